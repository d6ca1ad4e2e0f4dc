import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { Kind, type Node } from "../syntax/ast.js";
import { deprecationOf } from "./deprecations.js";
import {
  constantValue,
  type Declaration,
  importedName,
  isSameNamespace,
  type Module,
  type Namespace,
  type Resolver,
} from "./resolver.js";

/** New text for a use, from `first` to its end. What comes before `first` is the user's own prefix. */
export interface Replacement {
  readonly first: Token;
  readonly text: string;
}

/** Where a way to a declaration can start: a namespace, and how the use's place spells it. */
interface Start {
  readonly namespace: Namespace;
  readonly first: Token;
  readonly prefix: string;
}

/** A way to a declaration, from a namespace through its members. */
interface Route {
  readonly from: Namespace;
  readonly steps: readonly Declaration[];
  /** A field after the last step: an enum's tag, or a part of a struct value. Fields are always public. */
  readonly field?: string;
}

/** Bounds the recursion through aliases of aliases, and ends cycles. */
const MAX_DEPTH = 16;

/** Spells the value of a deprecated alias from the place of a use. The doc comment's advice is never consulted. */
export class Replacer {
  constructor(
    private readonly resolver: Resolver,
    private readonly module: Module,
  ) {}

  /** `declaration` is what `use` resolves to. Nothing if it is no alias, or no public path leads to its value. */
  replace(use: Node, declaration: Declaration): Replacement | undefined {
    const routes = this.routesThrough(declaration, 0);
    if (routes.length === 0) return undefined;
    for (const starts of [this.ownPrefixes(use), this.namesInScope(use)]) {
      const spelled = this.spell(starts, routes, use);
      if (spelled) return spelled;
    }
    return undefined;
  }

  /** The routes to a declaration that pass only through members which this file may name, shortest first. */
  private routesTo(module: Module, path: Node, depth: number): Route[] {
    const declaration = depth < MAX_DEPTH ? this.resolver.declarationOf(module, path) : undefined;
    if (!declaration) return [];
    const { owner } = declaration;
    if (!owner || !this.isUsable(declaration)) return this.routesThrough(declaration, depth + 1);
    const longer = path.kind === Kind.Field ? this.routesToNamespace(module, path.object, depth + 1) : [];
    const own = { from: { module: declaration.module, container: owner }, steps: [] };
    return [own, ...longer].map(({ from, steps }) => ({ from, steps: [...steps, declaration] }));
  }

  /** Its own name first; then, as `const mem = std.mem;` may be private, the name it stands for. */
  private routesToNamespace(module: Module, path: Node, depth: number): Route[] {
    const declaration = this.resolver.declarationOf(module, path);
    const behind = declaration && this.isUsable(declaration) ? this.routesThrough(declaration, depth + 1) : [];
    return [...this.routesTo(module, path, depth), ...behind];
  }

  /** The routes to what an alias stands for. A declared type could coerce the value, so that is no alias. */
  private routesThrough(alias: Declaration, depth: number): Route[] {
    const value = constantValue(alias);
    const type = alias.node.kind === Kind.VarDecl ? alias.node.type : undefined;
    const { module } = alias;
    const { tokens } = module.file;
    if (!value) return [];
    if (type && tokens.slice(type.first, type.last) !== "type") {
      const isTag = value.kind === Kind.Literal && tokens.tags[value.first] === Tag.Dot;
      return isTag ? this.routesToField(module, type, value.last, depth) : [];
    }
    const routes = this.routesTo(module, value, depth);
    return routes.length === 0 && value.kind === Kind.Field
      ? this.routesToField(module, value.object, value.last, depth)
      : routes;
  }

  /** `Enum.tag`, or `value.field` where `value` is plainly a struct. */
  private routesToField(module: Module, object: Node, name: Token, depth: number): Route[] {
    const { tokens } = module.file;
    const namespace = this.resolver.namespaceOf(module, object);
    const declaration = this.resolver.declarationOf(module, object);
    const isField = namespace
      ? namespace.container.members.some(
          (member) =>
            member.kind === Kind.ContainerField &&
            namespace.module.file.tokens.slice(member.name) === tokens.slice(name),
        )
      : declaration && constantValue(declaration)?.kind === Kind.Init;
    if (!isField) return [];
    const routes = [
      ...(namespace ? [{ from: namespace, steps: [] }] : []),
      ...this.routesToNamespace(module, object, depth + 1),
    ];
    return routes.map((route) => ({ ...route, field: tokens.slice(name) }));
  }

  /** A `var` is not usable: an alias of one is a copy. */
  private isUsable({ module, node }: Declaration): boolean {
    const { tags } = module.file.tokens;
    const isVisible = module.path === this.module.path || tags[node.first] === Tag.Pub;
    return isVisible && tags[node.name - 1] !== Tag.Var && deprecationOf(module.file, node) === undefined;
  }

  /** For `a.b.old`: `a.b`, then `a`. For a bare name: the containers around it. */
  private ownPrefixes(use: Node): Start[] {
    if (use.kind !== Kind.Field)
      return this.enclosing(use).map((namespace) => ({ namespace, first: use.first, prefix: "" }));
    const starts: Start[] = [];
    for (let path: Node = use; path.kind === Kind.Field; path = path.object) {
      const namespace = this.resolver.namespaceOf(this.module, path.object);
      if (namespace) starts.push({ namespace, first: path.last, prefix: "" });
    }
    return starts;
  }

  /** The namespaces that the declarations around a use name, and `@import("std")` if one of them starts so. */
  private namesInScope(use: Node): Start[] {
    const { module, resolver } = this;
    const { tokens } = module.file;
    const named: Start[] = [];
    const imported: Start[] = [];
    for (const scope of this.enclosing(use)) {
      for (const node of resolver.membersOf(scope).values()) {
        const declaration = { module, node, owner: scope.container };
        const value = constantValue(declaration);
        const isAroundUse = node.first <= use.first && use.last <= node.last && value?.kind !== Kind.Container;
        if (!value || isAroundUse || !this.isUsable(declaration) || !this.isUnambiguous(use, declaration)) continue;
        let root: Node = value;
        while (root.kind === Kind.Field) root = root.object;
        const add = (starts: Start[], path: Node, prefix: string): void => {
          const namespace = resolver.namespaceOf(module, path);
          if (namespace) starts.push({ namespace, first: use.first, prefix: `${prefix}.` });
        };
        add(named, value, tokens.slice(node.name));
        if (root !== value && importedName(module, root) !== undefined)
          add(imported, root, tokens.slice(root.first, root.last));
      }
    }
    return [...named, ...imported];
  }

  private enclosing(use: Node): Namespace[] {
    const { module } = this;
    return Array.from(module.file.locator.allEnclosing(use, Kind.Container), (container) => ({ module, container }));
  }

  private isUnambiguous(use: Node, { module, node }: Declaration): boolean {
    const name = module.file.tokens.name(node.name);
    return this.enclosing(use).filter((scope) => this.resolver.member(scope, name)).length === 1;
  }

  /** A route that begins at one of the starts; failing that, one step from it. */
  private spell(starts: readonly Start[], routes: readonly Route[], use: Node): Replacement | undefined {
    for (const bridged of [false, true]) {
      for (const { namespace, first, prefix } of starts) {
        for (const route of routes) {
          const lead = bridged ? this.bridge(namespace, route.from) : isSameNamespace(namespace, route.from) && [];
          if (!lead) continue;
          const steps = [...lead, ...route.steps];
          if (first === use.first && prefix === "" && !(steps[0] && this.isUnambiguous(use, steps[0]))) continue;
          if (steps.some(({ node, module }) => module === this.module && isValueOf(node, use))) continue;
          const names = steps.map(({ module, node }) => module.file.tokens.slice(node.name));
          return { first, text: prefix + names.concat(route.field ?? []).join(".") };
        }
      }
    }
    return undefined;
  }

  /** A usable member of `from` that is `to` itself. Looks only at what needs no further file to be read. */
  private bridge(from: Namespace, to: Namespace): Declaration[] | undefined {
    const { module, container } = from;
    for (const node of this.resolver.membersOf(from).values()) {
      const declaration = { module, node, owner: container };
      const value = constantValue(declaration);
      const leads =
        value?.kind === Kind.Container
          ? isSameNamespace({ module, container: value }, to)
          : value &&
            to.container === to.module.file.tree.root &&
            this.resolver.importedPath(module, value) === to.module.path;
      if (leads && this.isUsable(declaration)) return [declaration];
    }
    return undefined;
  }
}

/** `const x = x;` would be a dependency loop. */
function isValueOf(declaration: Node, use: Node): boolean {
  return declaration.kind === Kind.VarDecl && declaration.value?.first === use.first;
}
