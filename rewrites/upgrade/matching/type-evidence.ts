// When a member of the standard library changes its type, this file tells whether the code that uses it was written for
// the old type or for the new one. Types are passed as "codes", the short notation of `LibraryTable`: `?[u8` is an
// optional slice of `u8`, and `.mem.Alignment` is `std.mem.Alignment`.

import { Tag, tagSet } from "../../../lexer/tags.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import type { Type } from "../../../src/project/types/types.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isBuiltin, isConstant, isDiscard, isWord, ungrouped } from "../../../src/syntax/queries.js";
import type { TypeChange } from "./tables.js";

/** Returns the leading `!` and `?` of a type's code, which mark an error union and an optional. */
export function wrappersOf(code: string): string {
  return /^[!?]*/.exec(code)?.[0] ?? "";
}

export function coreOf(code: string): string {
  return code.slice(wrappersOf(code).length);
}

/**
 * Reduces a type's code for a rough comparison. Every numeric type becomes `number`, every slice, array or pointer to
 * an array becomes `[`, and other codes stay as they are.
 */
function shapeOf(code: string): string {
  if (/^\*?[[\]]/.test(code)) return "[";
  return /^(?:[iuf]\d+|[iu]size|c_\w+|comptime_\w+)$/.test(code) ? "number" : code;
}

/** Returns the code for a type, with `_` for any part that is unknown or has no code. */
function typeCodeOf(type: Type): string {
  if (type.kind === "library") return type.path.replace(/^std/, "");
  if (type.kind === "primitive") return type.name === "literal" ? "_" : type.name;
  const prefix = { optional: "?", errorUnion: "!", pointer: "*", slice: "[", array: "]" }[type.kind as string];
  return prefix && "child" in type ? prefix + typeCodeOf(type.child) : "_";
}

const ARITHMETIC = tagSet("+ +% +| - -% -| * *% *| / % << <<| >> & | ^ < > <= >=");
const MAKES_NUMBER = /^@(?:alignOf|sizeOf|bitSizeOf|intCast|truncate|min|max|intFrom\w+|div\w+|mod|rem|returnAddress)$/;
const TAKES_NUMBER = /^@(?:intCast|truncate|min|max|abs|floatFromInt|div\w+|mod|rem)$/;

/**
 * Tells whether the value `written` has the member's old type, `was`, and surely does not coerce to its new type,
 * `now`.
 */
export function isOldValue(unit: Unit, written: Node, { was, now }: TypeChange): boolean {
  const { tokens } = unit.file;
  const value = ungrouped(written);
  if (isWord(tokens, value, "null")) return !wrappersOf(now).includes("?");
  const isNumber =
    (value.kind === Kind.Literal && tokens.tags[value.first] === Tag.Number) ||
    (value.kind === Kind.Binary && ARITHMETIC[value.operator] === 1 && YIELDS_BOOL[value.operator] !== 1) ||
    (value.kind === Kind.BuiltinCall && MAKES_NUMBER.test(tokens.slice(value.first)));
  const constant = value.kind === Kind.Identifier ? unit.resolve(value) : undefined;
  const { node } = constant ?? {};
  if (constant && node?.kind === Kind.VarDecl && node.value && !node.type && node.value.kind !== Kind.Identifier)
    return isOldValue(constant.frame.unit, node.value, { was, now });
  const own = isNumber ? "u8" : typeCodeOf(unit.typeOf(value));
  // If the value is optional and the new type is not, the value cannot coerce to the new type. It then counts as
  // written for the old type exactly if that type was optional.
  const shape = shapeOf(wrappersOf(own) === wrappersOf(now) ? own : coreOf(own));
  if (wrappersOf(own).includes("?") && !wrappersOf(now).includes("?")) return wrappersOf(was).includes("?");
  return shape === shapeOf(coreOf(was)) && shape !== shapeOf(coreOf(now));
}

export type Age = "old" | "new" | "unclear";

/** Whether the code around `node` was written for the old type or for the new one, or does not show which. */
export function ageOfUse(unit: Unit, node: Node, change: TypeChange): Age {
  const { tokens, nodeIndex, references } = unit.file;
  const { was, now } = change;
  const parent = nodeIndex.parentOf(node);
  if (was === now) return "new";
  if (!parent || node.kind === Kind.Init) return "unclear";
  if (parent.kind === Kind.Group) return ageOfUse(unit, parent, change);
  if (parent.kind === Kind.VarDecl && !parent.type && isConstant(tokens, parent)) {
    const binding = references.bindingAt(parent.name);
    const uses = binding?.checked ? references.mentionsOf(binding) : [];
    const ages = uses.map((token) => ageOfUse(unit, nodeIndex.nodeAt(token), change));
    return ages.includes("new") ? "new" : ages.includes("old") ? "old" : "unclear";
  }
  const wrapper = wrapperTakenOff(unit, parent, node);
  if (wrapper) {
    if (now[0] !== wrapper) return was[0] === wrapper ? "old" : "unclear";
    if (was[0] !== wrapper) return "new";
    const yieldsRest = parent.kind === Kind.Prefix || parent.kind === Kind.Unwrap || parent.kind === Kind.Catch;
    return yieldsRest ? ageOfUse(unit, parent, { was: was.slice(1), now: now.slice(1) }) : "unclear";
  }
  const isDropped = parent.kind === Kind.Block || isDiscard(tokens, parent);
  if (isDropped) return now[0] === "!" && was[0] !== "!" ? "old" : "new";
  const wanted = wantedBy(unit, parent, node);
  const fits = (code: string): boolean =>
    wanted === "member"
      ? wrappersOf(code) === "" && shapeOf(code) !== "number"
      : wrappersOf(wanted).endsWith(wrappersOf(code)) && shapeOf(coreOf(wanted)) === shapeOf(coreOf(code));
  if (wanted.endsWith("_")) return "unclear";
  return fits(now) ? "new" : fits(was) ? "old" : "unclear";
}

/** Returns `!` if `parent` treats `node` as an error union, as `try` does, and `?` if it treats it as an optional. */
function wrapperTakenOff({ file: { tokens } }: Unit, parent: Node, node: Node): "!" | "?" | undefined {
  switch (parent.kind) {
    case Kind.Prefix:
      return parent.operator === Tag.Try ? "!" : undefined;
    case Kind.Catch:
      return parent.left === node ? "!" : undefined;
    case Kind.Unwrap:
      return "?";
    case Kind.Binary: {
      const isDefaulted = parent.operator === Tag.Orelse && parent.left === node;
      return isDefaulted || (parent.operator !== Tag.Orelse && isWord(tokens, parent.right, "null")) ? "?" : undefined;
    }
    case Kind.If:
    case Kind.While:
      if (parent.condition !== node) return undefined;
      return parent.otherwise?.payload ? "!" : parent.branch.payload ? "?" : undefined;
    default:
      return undefined;
  }
}

/**
 * Returns the code of the type that `parent` requires of `node`, or `_` if that is unknown. It returns `member` for
 * `node.name`, which only requires a type with members. Where any number will do it returns `usize`, and where any
 * slice or array will do, `[u8`.
 */
function wantedBy(unit: Unit, parent: Node, node: Node): string {
  const { tokens } = unit.file;
  switch (parent.kind) {
    case Kind.Field:
      return "member";
    case Kind.Index:
    case Kind.Slice:
      return parent.object === node ? "[u8" : "usize";
    case Kind.For:
      return parent.inputs.includes(node) ? "[u8" : "_";
    case Kind.If:
    case Kind.While:
      if (parent.condition === node) return "bool";
      break;
    case Kind.Prefix:
      return parent.operator === Tag.Bang ? "bool" : "_";
    case Kind.Binary: {
      if (ARITHMETIC[parent.operator] === 1) return "usize";
      if (parent.operator === Tag.And || parent.operator === Tag.Or) return "bool";
      // In `x == 0`, `x` may be a `usize` or a `?usize`. The result is `?usize`, since `ageOfUse` takes both of those
      // types to fit it.
      const other = parent.left === node ? parent.right : parent.left;
      return tokens.tags[other.first] === Tag.Number && parent.operator !== Tag.Orelse ? "?usize" : "_";
    }
    case Kind.BuiltinCall:
      if (!isBuiltin(tokens, parent, "@as")) return TAKES_NUMBER.test(tokens.slice(parent.first)) ? "usize" : "_";
  }
  return typeCodeOf(expectedType(unit.frame, node));
}
