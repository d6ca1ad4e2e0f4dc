// When a member of the standard library changes its type, this file tells whether the code that uses it was written for
// the old type or for the new one. Types are passed as "codes", the short notation of `LibraryTable`: `?[u8` is an
// optional slice of `u8`, and `.mem.Alignment` is `std.mem.Alignment`.

import { Tag, tagSet } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import { optionsOf, ownersOf, type Type } from "../../../src/project/types/types.js";
import { alternativesOf, resultsOf } from "../../../src/semantic/results.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node, type Switch } from "../../../src/syntax/ast.js";
import {
  isBuiltin,
  isConstant,
  isDiscard,
  isDotLiteral,
  isTry,
  isWord,
  ungrouped,
} from "../../../src/syntax/queries.js";
import { derived, entryFor } from "./derived.js";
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
export function typeCodeOf(type: Type): string {
  if (type.kind === "library") return type.path.replace(/^std/, "");
  if (type.kind === "primitive") return type.name === "literal" ? "_" : type.name;
  const prefix = { optional: "?", errorUnion: "!", pointer: "*", slice: "[", array: "]" }[type.kind as string];
  return prefix && "child" in type ? prefix + typeCodeOf(type.child) : "_";
}

/**
 * Writes a type's code roughly as Zig does. A code has no `const`, length or type arguments, so an array is written as
 * a slice, and a type that a caller chooses as `T`.
 */
export function spelledType(code: string): string {
  return code
    .replace(/[[\]]/g, "[]")
    .replace(/(?<!\w)\./, "std.")
    .replace(/[#$]\d/, "T");
}

const ARITHMETIC = tagSet("+ +% +| - -% -| * *% *| / % << <<| >> & | ^ < > <= >=");
const MAKES_NUMBER = /^@(?:alignOf|sizeOf|bitSizeOf|intCast|truncate|min|max|intFrom\w+|div\w+|mod|rem|returnAddress)$/;
const TAKES_NUMBER = /^@(?:intCast|truncate|min|max|abs|floatFromInt|div\w+|mod|rem)$/;

/**
 * Tells whether the value `written` fits the member's old type, `was`, and not its new type, `now`. The types are
 * compared by `shapeOf`, so any number fits any numeric type. `null` counts as old whenever `now` is not optional, and
 * a literal such as `.name` whenever `now` is a number.
 */
export function isOldValue(unit: Unit, written: Node, { was, now }: TypeChange): boolean {
  const { tokens } = unit.file;
  const value = ungrouped(written);
  if (isWord(tokens, value, "null")) return !wrappersOf(now).includes("?");
  if (alternativesOf(unit.file, value).some((one) => isDotLiteral(tokens, one)))
    return shapeOf(coreOf(now)) === "number";
  const isNumber =
    (value.kind === Kind.Literal && tokens.tags[value.first] === Tag.Number) ||
    (value.kind === Kind.Binary && ARITHMETIC[value.operator] === 1 && YIELDS_BOOL[value.operator] !== 1) ||
    (value.kind === Kind.BuiltinCall && MAKES_NUMBER.test(tokens.slice(value.first)));
  const constant = value.kind === Kind.Identifier ? unit.resolve(value) : undefined;
  const { node } = constant ?? {};
  const initial = node?.kind === Kind.VarDecl && !node.type && node.value ? ungrouped(node.value) : undefined;
  if (constant && initial && initial.kind !== Kind.Identifier)
    return isOldValue(constant.frame.unit, initial, { was, now });
  const own = isNumber ? "u8" : typeCodeOf(unit.typeOf(value));
  // If the value is optional and the new type is not, the value cannot coerce to the new type. It then counts as
  // written for the old type exactly if that type was optional.
  const shape = shapeOf(wrappersOf(own) === wrappersOf(now) ? own : coreOf(own));
  if (wrappersOf(own).includes("?") && !wrappersOf(now).includes("?")) return wrappersOf(was).includes("?");
  return shape === shapeOf(coreOf(was)) && shape !== shapeOf(coreOf(now));
}

/**
 * For a member that was an integer or the like and is now a container of `std`, tells whether the value `written` can
 * be seen to have that new type, or would get it from its context, as `.INT`, `undefined` and `@enumFromInt(2)` do.
 */
export function isNewValue(unit: Unit, written: Node, change: TypeChange): boolean {
  const { file } = unit;
  const value = ungrouped(written);
  if (value.kind === Kind.If || value.kind === Kind.Switch)
    return resultsOf(file, value).every((result) => isNewValue(unit, result, change));
  if (/^(?:\.|null|undefined|@enumFromInt|@fromBackingInt|@bitCast)$/.test(file.tokens.slice(value.first))) return true;
  // The container is looked for by its last name, because `std.posix.SIG` and `std.os.linux.SIG` are one type. The name
  // may be followed by that of a member, as in `SIG.INT`.
  const name = change.now.slice(change.now.lastIndexOf(".") + 1);
  const member = value.kind === Kind.Call ? value.callee : value;
  if (yieldsNow(unit, member, name)) return true;
  const type = unit.typeOf(isMadeBy(unit, member, name) ? member : value);
  return optionsOf(type).some((option) => (namedPath(option) ?? typeCodeOf(option)).split(".").includes(name));
}

/** Whether `access` names a field or a function of `std` whose type or result has become the named `container`. */
function yieldsNow(unit: Unit, access: Node, container: string): boolean {
  if (access.kind !== Kind.Field) return false;
  const member = unit.file.tokens.name(access.last);
  const changes = ownersOf(unit.typeOf(access.object))
    .flatMap((owner) => (owner.kind === "library" && derived().byOwner.get(owner.path)) || [])
    .flatMap(({ retyped }) => entryFor(retyped, member) ?? []);
  return changes.some(({ now, parameter }) => parameter === undefined && now.endsWith(`.${container}`));
}

/**
 * The path in `std` that `node` names. If that depends on the target, as with `if (is_linux) std.os.linux else …`, it
 * is the path of the first choice that is in `std`.
 */
function libraryPathNamedBy(unit: Unit, node: Node): string | undefined {
  return optionsOf(unit.typeOf(node)).map(namedPath).find(Boolean);
}

function isMadeBy(unit: Unit, callee: Node, container: string): boolean {
  return libraryPathNamedBy(unit, callee)?.split(".").at(-2) === container;
}

/**
 * For a member that was an integer or the like and is now a container of `std`, tells whether the code around its value
 * `node` seems to accept the new type. The test is rough: `node.name` counts, and so does a place that expects any type
 * of `std`. An argument of a function of `std` counts as accepted unless that function is a raw system call, since a
 * parameter that changed has a check of its own.
 */
export function isNewUse(unit: Unit, node: Node, change: TypeChange, followed = new Set<Token>()): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  const parent = nodeIndex.parentOf(node);
  if (!parent || isDiscard(tokens, parent)) return true;
  const isNew = (other: Node): boolean => isNewValue(unit, other, change);
  const isUsedAsNew = (other: Node): boolean => isNewUse(unit, other, change, followed);
  const hasOnlyNewUses = (name: Token): boolean => {
    // The value of a constant can mention that constant, so each name is followed once.
    if (followed.has(name)) return true;
    followed.add(name);
    const binding = references.bindingAt(name);
    return mentionNodes(unit.file, binding).every((use) => isUsedAsNew(use));
  };
  switch (parent.kind) {
    case Kind.Group:
    case Kind.If:
    case Kind.Catch:
      return isUsedAsNew(parent);
    case Kind.Prefix:
      if (isTry(parent)) return isUsedAsNew(parent);
      break;
    case Kind.Prong: {
      const choice = nodeIndex.parentOf(parent) as Switch;
      return parent.branch.body === node ? isUsedAsNew(choice) : isNew(choice.condition);
    }
    case Kind.Field:
      return true;
    case Kind.VarDecl:
      if (!parent.type) return hasOnlyNewUses(parent.name);
      break;
    case Kind.Init: {
      // In `inline for (.{ a, b }) |x|`, the uses of `x` are those of each element.
      const loop = parent.type ? undefined : nodeIndex.parentOf(parent);
      const capture = loop?.kind === Kind.For && loop.branch.payload?.captures[loop.inputs.indexOf(parent)];
      if (capture) return hasOnlyNewUses(capture.name);
      break;
    }
    case Kind.BuiltinCall:
      if (/^@(?:intFromEnum|backingInt|tagName|bitCast|TypeOf)$/.test(tokens.slice(parent.first))) return true;
      break;
    case Kind.Call: {
      const path = libraryPathNamedBy(unit, parent.callee);
      if (path) return !/\.syscall\d$/.test(path);
      break;
    }
    case Kind.Binary:
      return !ARITHMETIC[parent.operator] && isNew(parent.left === node ? parent.right : parent.left);
    case Kind.Switch:
      return parent.prongs.every(({ items }) => items.every(isNew));
  }
  return coreOf(typeCodeOf(expectedType(unit.frame, node))).startsWith(".");
}

export type Age = "old" | "new" | "unclear";

/**
 * Whether the code around `node` was written for the old type or for the new one, or does not show which. Code that
 * fits both types, such as `_ = node;`, counts as "new".
 */
export function ageOfUse(unit: Unit, node: Node, change: TypeChange): Age {
  const { tokens, nodeIndex, references } = unit.file;
  const { was, now } = change;
  const parent = nodeIndex.parentOf(node);
  if (was === now) return "new";
  if (!parent || node.kind === Kind.Init) return "unclear";
  const whole = parent.kind === Kind.Group ? parent : choiceYielding(unit.file, parent, node);
  if (whole) return ageOfUse(unit, whole, change);
  if (parent.kind === Kind.VarDecl && !parent.type && isConstant(tokens, parent)) {
    const binding = references.bindingAt(parent.name);
    const uses = binding?.checked ? mentionNodes(unit.file, binding) : [];
    const ages = uses.map((use) => ageOfUse(unit, use, change));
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

/** Returns the `if`, `switch` or block of which `node` is one possible result. `parent` is the parent of `node`. */
function choiceYielding({ tokens, nodeIndex, liveness }: SourceFile, parent: Node, node: Node): Node | undefined {
  if (parent.kind === Kind.If) return parent.condition === node ? undefined : parent;
  if (parent.kind === Kind.Prong) return parent.branch.body === node ? nodeIndex.parentOf(parent) : undefined;
  const isBreak = parent.kind === Kind.Jump && tokens.tags[parent.first] === Tag.Break;
  return isBreak ? liveness.valueTargets.get(parent) : undefined;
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
      if (parent.operator === Tag.Orelse) return parent.left === node ? "?" : undefined;
      return [parent.left, parent.right].some((side) => isWord(tokens, side, "null")) ? "?" : undefined;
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
 * slice or array will do, as for `node.len`, `[u8`.
 */
function wantedBy(unit: Unit, parent: Node, node: Node): string {
  const { tokens } = unit.file;
  switch (parent.kind) {
    case Kind.Field:
      return /^(?:len|ptr)$/.test(tokens.name(parent.last)) ? "[u8" : "member";
    case Kind.Index:
    case Kind.Slice:
      return parent.object === node ? "[u8" : "usize";
    case Kind.For:
      return parent.inputs.includes(node) ? "[u8" : "_";
    case Kind.If:
    case Kind.While:
      if (parent.condition === node) return "bool";
      break;
    case Kind.Assign:
      if (parent.operator !== Tag.Equal) return "usize";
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
