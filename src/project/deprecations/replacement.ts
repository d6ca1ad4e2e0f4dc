import type { Token } from "../../../lexer/tokens.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { importedName, pathRoot } from "../../syntax/queries.js";
import { isUnconditional } from "../types/aliases.js";
import {
  constantValue,
  type Declaration,
  isSameContainer,
  memberOf,
  membersOf,
  namedContainer,
  nameOf,
} from "../types/declarations.js";
import { identityOf } from "../types/identity.js";
import type { Unit } from "../types/project.js";
import { candidatesFor } from "../types/resolve.js";
import type { Namespace } from "../types/types.js";
import { type MemberRoute, Routes } from "./routes.js";

/**
 * The text that replaces a use of a deprecated name, from the token `first` to the end of the use. To turn
 * `std.mem.old` into `std.mem.new`, `first` is the token `old` and `text` is "new".
 */
export interface NewSpelling {
  readonly first: Token;
  readonly text: string;
  /**
   * The existing expression in which the first of `steps` is looked up. That is the part of the use before `first`,
   * such as `std.mem`. If `text` begins with a constant or an `@import` instead, it is that constant's value or that
   * `@import`, elsewhere in the file. It is undefined if `steps` begins with a bare name or a literal such as `.new`.
   */
  readonly start: Node | undefined;
  /** The declarations that the new path goes through, one for each name after `start`. */
  readonly steps: readonly Declaration[];
}

/**
 * A namespace in which the new path can begin. The use is replaced from the token `first` on, by `prefix` and the path.
 */
interface Start {
  readonly namespace: Namespace;
  readonly first: Token;
  readonly prefix: string;
  /** An expression that evaluates to the namespace. There is none for a container that encloses the use. */
  readonly code?: Node;
}

/** Rewrites a use of a deprecated alias, such as `pub const old = new;`, to a path that reaches `new` from that use. */
export class Replacer {
  private readonly routes: Routes;

  constructor(private readonly unit: Unit) {
    this.routes = new Routes(unit);
  }

  /**
   * Returns the new text for `use`, which resolves to `declaration`. Returns undefined if `declaration` is not an
   * alias, or if its target cannot be named from this file.
   */
  replace(use: Node, declaration: Declaration): NewSpelling | undefined {
    const routes = this.routes.insteadOf(declaration);
    if (routes.length === 0) return undefined;
    const isPath = use.kind === Kind.Identifier || (use.kind === Kind.Field && this.namespaceOf(use.object));
    if (!isPath || declaration.frame.call) return sibling(use, declaration, routes);
    return this.spell(this.ownPrefixes(use), routes, use) ?? this.spell(this.namesInScope(use), routes, use);
  }

  /**
   * The container that a node names, unless a generic function made it. A path of plain names cannot say which type
   * arguments such a container has.
   */
  private namespaceOf(node: Node): Namespace | undefined {
    const namespace = namedContainer(this.unit.typeOf(node));
    return namespace?.frame.call ? undefined : namespace;
  }

  /**
   * Returns the namespaces in which the new path can begin without more text before it: `a.b` and then `a` for the use
   * `a.b.old`, and the enclosing containers for a bare `old`.
   */
  private ownPrefixes(use: Node): Start[] {
    if (use.kind !== Kind.Field)
      return this.enclosing(use).map((namespace) => ({ namespace, first: use.first, prefix: "" }));
    const starts: Start[] = [];
    for (let path: Node = use; path.kind === Kind.Field; path = path.object) {
      const namespace = this.namespaceOf(path.object);
      if (namespace) starts.push({ namespace, first: path.last, prefix: "", code: path.object });
    }
    return starts;
  }

  /**
   * Returns the namespaces that the container-level constants around `use` stand for on all targets. For a constant
   * such as `const mem = @import("std").mem;`, the `@import("std")` itself is included too, after the named ones.
   */
  private namesInScope(use: Node): Start[] {
    const { tokens } = this.unit.file;
    const named: Start[] = [];
    const imported: Start[] = [];
    for (const declaration of this.enclosing(use).flatMap(declarationsOf)) {
      const value = constantValue(declaration);
      if (
        !value ||
        this.restsOn(declaration, use) ||
        !this.routes.isUsable(declaration) ||
        !this.isUnambiguous(use, declaration)
      )
        continue;
      const root = pathRoot(value);
      const add = (starts: Start[], path: Node, prefix: string): void => {
        const namespace = this.namespaceOf(path);
        if (namespace) starts.push({ namespace, first: use.first, prefix: `${prefix}.`, code: path });
      };
      if (isUnconditional(declaration)) add(named, value, spelled(declaration));
      if (root !== value && importedName(tokens, root) !== undefined)
        add(imported, root, tokens.slice(root.first, root.last));
    }
    return [...named, ...imported];
  }

  /**
   * Tells whether `use` lies in the value of `constant`, or in the value of another constant, in any file, that
   * `constant` is an alias of or into. Writing the name of `constant` at `use` would then make a constant depend on
   * itself, as in `const a = a.new;`.
   */
  private restsOn(constant: Declaration, use: Node): boolean {
    const { unit } = this;
    const holders = [...unit.file.nodeIndex.allEnclosing(use, Kind.VarDecl)]
      .filter(({ value }) => value && value.kind !== Kind.Container && value.first <= use.first)
      .map((holder) => identityOf(unit, holder));
    const chain = new Map(holders.length > 0 ? [[constant.node, constant]] : []);
    // The loop also visits the constants that it adds.
    for (const declaration of chain.values()) {
      const { frame, node } = declaration;
      let path = constantValue(declaration);
      if (path && holders.includes(identityOf(frame.unit, node))) return true;
      for (; path; path = path.kind === Kind.Field ? path.object : undefined)
        for (const next of candidatesFor(frame, path)) chain.set(next.node, next);
    }
    return false;
  }

  private enclosing(use: Node): Namespace[] {
    const { file, frame } = this.unit;
    return Array.from(file.nodeIndex.allEnclosing(use, Kind.Container), (node) => ({ kind: "container", frame, node }));
  }

  private isUnambiguous(use: Node, declaration: Declaration): boolean {
    const name = nameOf(declaration);
    return this.enclosing(use).filter((scope) => membersOf(scope).declarations.has(name)).length === 1;
  }

  /**
   * Writes out the first of `routes`, the paths to the alias's target, that begins at one of `starts`. If none does, it
   * takes a route that begins at a direct member of a start: for the start `std`, the route `find` from the namespace
   * `mem` is written as `mem.find`.
   */
  private spell(starts: readonly Start[], routes: readonly MemberRoute[], use: Node): NewSpelling | undefined {
    for (const bridged of [false, true]) {
      for (const { namespace, first, prefix, code } of starts) {
        for (const route of routes) {
          const lead = bridged ? this.bridge(namespace, route.from) : isSameContainer(namespace, route.from) && [];
          if (!lead) continue;
          const steps = [...lead, ...route.steps];
          const isBareName = first === use.first && prefix === "";
          if (isBareName && (steps[0].node.kind === Kind.ContainerField || !this.isUnambiguous(use, steps[0])))
            continue;
          if (steps.some((step) => this.restsOn(step, use))) continue;
          return { first, text: prefix + steps.map(spelled).join("."), start: code, steps };
        }
      }
    }
    return undefined;
  }

  /**
   * Finds a member of `from` that declares or imports the namespace `to`. Aliases are not followed, so no file is read.
   */
  private bridge(from: Namespace, to: Namespace): Declaration[] | undefined {
    const { unit } = to.frame;
    const bridge = declarationsOf(from).find((declaration) => {
      const value = constantValue(declaration);
      const leads =
        value?.kind === Kind.Container
          ? isSameContainer({ ...from, node: value }, to)
          : value && to.node === unit.root.node && from.frame.unit.importedPath(value) === unit.path;
      return leads && this.routes.isUsable(declaration);
    });
    return bridge && [bridge];
  }
}

/**
 * Replaces just the last name of `use` with another member of the same container. No other replacement is possible for
 * `value.old()`, for the literal `.old`, or for a member of a generic type.
 */
function sibling(use: Node, { frame, owner }: Declaration, routes: readonly MemberRoute[]): NewSpelling | undefined {
  const route = routes.find(({ from, steps }) => steps.length === 1 && from.node === owner && from.frame === frame);
  const start = use.kind === Kind.Field ? use.object : undefined;
  // Before Zig 0.14 a field may have the name of a function, and `value.name` then means the field.
  const isField = (one: Declaration): boolean => one.node.kind === Kind.ContainerField;
  const isHidden = route && !isField(route.steps[0]) && membersOf(route.from).fields.has(nameOf(route.steps[0]));
  if (isHidden) return undefined;
  return route && { first: use.last, text: spelled(route.steps[0]), start, steps: route.steps };
}

function declarationsOf(namespace: Namespace): Declaration[] {
  return [...membersOf(namespace).declarations.values()].flatMap((node) => memberOf(namespace, node) ?? []);
}

/**
 * The name of a declaration as a use has to write it. A declaration may be named `_`, which a use has to write as
 * `@"_"`.
 */
function spelled({ frame, node }: Declaration): string {
  return frame.unit.file.tokens.slice(node.name).replace(/^_$/, '@"_"');
}
