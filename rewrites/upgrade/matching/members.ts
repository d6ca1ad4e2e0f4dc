// Finds the container of `std` that a member belongs to, also where that shows only behind an alias, or in the calls of
// the generic function around the member.

import type { Token } from "../../../lexer/tokens.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { either, isKnown, isSameType, ownersOf, type Type } from "../../../src/project/types/types.js";
import { type Field, Kind, type Node } from "../../../src/syntax/ast.js";
import { type Member, typedMemberAt } from "../../shared/receivers.js";
import { genericAround, isInExportedGeneric, ownersInProject, typesAtCalls } from "./instantiations.js";

export interface InferredMember extends Member {
  /**
   * Set if `owner` was taken from the calls of a generic function, and the code cannot be rewritten for that type
   * alone. The calls may pass other types too, or there may be calls that were not seen, or the code names the type by
   * a parameter, as `T.init()` does.
   */
  readonly isGuess?: boolean;
}

/**
 * Returns the member that an expression names. For an initializer, `name` says which of its fields is meant. If the
 * type before the dot is unknown inside a generic function, it is looked for in the calls of that function.
 */
export function memberAt(unit: Unit, node: Node, name: Token = node.last): InferredMember | undefined {
  const member = typedMemberAt(unit, node, name);
  const isOnUnknown = member && node.kind === Kind.Field && !isKnown(member.owner);
  return isOnUnknown && genericAround(unit, node) ? memberAtCalls(unit, node, member) : member;
}

/**
 * Matches the paths of the reader, writer and stream types of `std`. `memberAtCalls` ignores these types, because a
 * separate upgrade rule rewrites the generic functions that are given one.
 */
const STREAM = /Reader|Writer|Stream$/;

/** Gives `member` the types of `std` that the project's calls of the generic code pass for what is before the dot. */
function memberAtCalls(unit: Unit, node: Field, member: Member): InferredMember {
  const isOnType = member.form === "path";
  const given = typesAtCalls(unit, node.object).filter(({ kind }) => (kind === "type") === isOnType);
  const owner = either(given.flatMap(ownersOf).filter((type) => type.kind === "library" && !STREAM.test(type.path)));
  if (owner.kind !== "library" && owner.kind !== "either") return member;
  const isOwner = (type: Type): boolean => isSameType(type, owner);
  const isSure =
    !isOnType && !isInExportedGeneric(unit, node) && ownersInProject({ unit, node, isSure: false })?.every(isOwner);
  return { ...member, owner, isGuess: !isSure };
}

const MOST_ALIASES = 8;

/** The member that a constant is an alias of: `std.debug.print` for `print`, after `const print = std.debug.print;`. */
export function memberBehindAlias(unit: Unit, alias: Node): InferredMember | undefined {
  let [home, node] = [unit, alias];
  for (let hops = 0; hops < MOST_ALIASES; hops++) {
    const declaration = home.resolve(node);
    const value = declaration && constantValue(declaration);
    if (!value) return hops > 0 && node.kind === Kind.Field ? memberAt(home, node) : undefined;
    [home, node] = [declaration.frame.unit, value];
  }
  return undefined;
}
