// Finds the routes to what a deprecated alias stands for. A route is a path of member names: for
// `pub const old = text.find;`, the routes are `find` from the namespace `text`, and `text.find` from the namespace
// that declares `text`.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { isDotLiteral, isWord } from "../../syntax/queries.js";
import { isUnconditional } from "../types/aliases.js";
import {
  constantValue,
  type Declaration,
  isSameContainer,
  namedContainer,
  ownerOf,
  staticMember,
} from "../types/declarations.js";
import type { Frame } from "../types/frame.js";
import type { Unit } from "../types/project.js";
import { candidatesFor } from "../types/resolve.js";
import { typeIn } from "../types/type-of.js";
import { typeOfBinding, typeOfDeclaration } from "../types/type-of-names.js";
import type { Namespace } from "../types/types.js";
import { deprecationOf } from "./deprecations.js";

/**
 * A path to a declaration: `from` is the namespace where it starts, and `steps` are the declarations that its names
 * refer to, in order. The last step may be a field.
 */
export interface MemberRoute {
  readonly from: Namespace;
  readonly steps: readonly Declaration[];
}

/** Bounds the recursion through aliases of aliases, and ends cycles. */
const MAX_DEPTH = 16;

/** Finds the paths to the target of a deprecated alias, using only members that the file `user` may name. */
export class Routes {
  constructor(private readonly user: Unit) {}

  /**
   * Returns the paths that can replace `alias`. The first is the shortest, but the others are not sorted by length.
   * They come from the alias's value. If that gives none, they come from a path that the alias's deprecation message
   * recommends, provided that this path and the alias name the same container.
   */
  insteadOf(alias: Declaration): MemberRoute[] {
    const routes = this.through(alias, 0);
    return routes.length > 0 ? routes : this.advised(alias);
  }

  /**
   * Tells whether a path may go through a declaration. The declaration must be visible to the file `user` and not
   * deprecated. It must not be a `var`, since `const old = variable;` is a copy and not an alias.
   */
  isUsable({ frame: { unit }, node }: Declaration): boolean {
    const { tags } = unit.file.tokens;
    const isVisible = unit.path === this.user.path || tags[node.first] === Tag.Pub || node.kind === Kind.ContainerField;
    return isVisible && tags[node.name - 1] !== Tag.Var && deprecationOf(unit.file, node) === undefined;
  }

  private to(frame: Frame, path: Node, depth: number): MemberRoute[] {
    const candidates = depth < MAX_DEPTH ? candidatesFor(frame, path) : [];
    if (candidates.length !== 1) return [];
    const [declaration] = candidates;
    const from = ownerOf(declaration);
    if (!from || !this.isUsable(declaration)) return this.through(declaration, depth + 1);
    if (path.kind !== Kind.Field) return [{ from, steps: [declaration] }];
    const isStatic = namedContainer(typeIn(frame, path.object)) !== undefined;
    if (!isStatic && !this.isPlainStruct(frame, path.object)) return [];
    // A route cannot start at an instance of a generic type, such as `List(u8)`, since its arguments would be lost. The
    // exception is the instance that the alias itself is declared in.
    const own = isStatic && (!from.frame.call || from.frame === frame) ? [{ from, steps: [] }] : [];
    return extended([...own, ...this.toNamespace(frame, path.object, depth + 1)], declaration);
  }

  private isPlainStruct(frame: Frame, path: Node): boolean {
    const [declaration] = candidatesFor(frame, path);
    return declaration !== undefined && constantValue(declaration)?.kind === Kind.Init;
  }

  /**
   * Returns the routes to the namespace that `path` names, and then, if that name is an alias, the routes to its
   * target. Both are needed, since the file `user` may be able to reach only the alias or only its target.
   */
  private toNamespace(frame: Frame, path: Node, depth: number): MemberRoute[] {
    const [declaration] = candidatesFor(frame, path);
    const behind = declaration && this.isUsable(declaration) ? this.through(declaration, depth + 1) : [];
    return [...this.to(frame, path, depth), ...behind];
  }

  /**
   * Returns the routes to the target of `alias`. `const a: T = b;` may coerce `b`, so it counts as an alias only if `T`
   * is `type` or `b` is an enum's tag that is written as `.tag`. A constant with an `align` or a `linksection` of its
   * own is a copy and not an alias, so it has no routes.
   */
  private through(alias: Declaration, depth: number): MemberRoute[] {
    const value = constantValue(alias);
    const { frame, node } = alias;
    const { tokens } = frame.unit.file;
    if (!value || node.kind !== Kind.VarDecl || node.modifiers.length > 0) return [];
    if (!node.type || isWord(tokens, node.type, "type")) return this.to(frame, value, depth);
    return isDotLiteral(tokens, value) ? this.toTag(frame, node.type, value.last, depth) : [];
  }

  /**
   * Returns the routes to `Enum.tag` for an alias `const old: Enum = .tag;`. A union has none, because `Union.tag` is a
   * value of its tag enum and not of the union.
   */
  private toTag(frame: Frame, type: Node, name: Token, depth: number): MemberRoute[] {
    const from = namedContainer(typeIn(frame, type));
    const tag = from?.node.keyword === Tag.Enum && staticMember(from, frame.unit.file.tokens.name(name));
    if (!tag || tag.node.kind !== Kind.ContainerField || from.frame.call || !this.isUsable(tag)) return [];
    return extended([{ from, steps: [] }, ...this.toNamespace(frame, type, depth + 1)], tag);
  }

  /**
   * Returns the routes for a path that the deprecation message gives in backticks, such as `std.a.B`. A message can be
   * wrong, so the path counts only if it names the same container as `alias` does, and each of its names after the
   * first means the same on all targets.
   */
  private advised(alias: Declaration): MemberRoute[] {
    const { frame, node } = alias;
    const { file } = frame.unit;
    const meant = namedContainer(typeOfDeclaration(alias));
    if (!meant || meant.frame.call) return [];
    for (const [, path] of deprecationOf(file, node)?.matchAll(/`(\w+(?:\.\w+)+)`/g) ?? []) {
      const [head, ...names] = path.split(".");
      const binding = file.references.lookUp(head, node.name);
      let namespace = binding && namedContainer(typeOfBinding(frame, binding));
      let routes: MemberRoute[] = [];
      for (const name of names) {
        const step: Declaration | undefined = namespace && staticMember(namespace, name);
        const isUsable = namespace && step && this.isUsable(step) && isUnconditional(step);
        routes = isUsable ? extended([{ from: namespace as Namespace, steps: [] }, ...routes], step) : [];
        namespace = isUsable ? namedContainer(typeOfDeclaration(step)) : undefined;
      }
      if (namespace && isSameContainer(namespace, meant)) return routes;
    }
    return [];
  }
}

function extended(routes: readonly MemberRoute[], step: Declaration): MemberRoute[] {
  return routes.map(({ from, steps }) => ({ from, steps: [...steps, step] }));
}
