// Before Zig 0.17, a `@bitCast` between an array and a number went by the bytes in memory. From 0.17 the first element
// is always the lowest bits, which differs on a big-endian target.

import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import type { Run } from "../../../src/fixups/splices.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { elementOfVector, vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isRuntimeKnown } from "../../../src/project/types/runtime.js";
import {
  isKnown,
  isPrimitive,
  isSameType,
  isVolatile,
  optionsOf,
  type Type,
} from "../../../src/project/types/types.js";
import { type BuiltinCall, Kind, type Node } from "../../../src/syntax/ast.js";
import { isBuiltin } from "../../../src/syntax/queries.js";
import { codeOf } from "../matching/source-text.js";
import { isPath, spellAt } from "../matching/spelling.js";
import { isExtern } from "./extern-casts.js";

/**
 * Tells whether a `@bitCast` splits or joins the elements of an array or a vector, as one from `[4]u8` to `u32` does.
 * One from `[4]u8` to `[4]i8` does not, since each element keeps its width. If the other side's type is unknown, the
 * answer is true. A cast from or to an `extern` container is left to the rule `extern-casts`.
 */
export function castsElements(unit: Unit, call: BuiltinCall): boolean {
  const sides = [unit.typeOf(call.args[0]), expectedType(unit.frame, call)];
  const [from, to] = sides.map((side) => (side.kind === "array" ? side.child : elementOfVector(side)));
  const widthOf = (type: Type): string | undefined =>
    type.kind === "primitive" ? /^[iuf](\d+)$/.exec(type.name)?.[1] : undefined;
  const keepsElements = isKnown(from) && (isSameType(from, to) || (widthOf(from) ?? "") === widthOf(to));
  return sides.some(isSequence) && !sides.some(isExtern) && !keepsElements;
}

function isSequence(type: Type): boolean {
  return optionsOf(type).some((one) => one.kind === "array" || vectorLength(one) !== undefined);
}

/**
 * Rewrites the `@bitCast` at `first` so that it goes by memory again: from bytes to an integer as `mem.readInt` with
 * the native byte order, and from an integer to bytes as `mem.toBytes`. Any other cast gets no edits.
 */
export function keepByteOrder(unit: Unit, { first }: Run): Edit[] | undefined {
  const { file } = unit;
  const call = file.nodeIndex.nodeAt(first) as BuiltinCall;
  const [value] = call.args;
  const [from, to] = [unit.typeOf(value), expectedType(unit.frame, call)];
  const parent = file.nodeIndex.parentOf(call) as Node;
  const whole = isBuiltin(file.tokens, parent, "@as") ? (parent as BuiltinCall) : call;
  if (layoutOf(file).hasComment(whole.first, whole.last) || codeOf(file, whole).includes("\n")) return undefined;
  // The result of `toBytes` is not comptime-known, so it replaces only a cast whose result was not either.
  if (isBytes(to) && isWholeInteger(from) && isRuntimeKnown(unit, value))
    return replaceRun(file, { first, last: first }, spellAt(unit, call, "std.mem.toBytes"));
  const type = whole !== call ? codeOf(file, whole.args[0]) : to.kind === "primitive" ? to.name : undefined;
  const pointer = value.kind === Kind.Deref ? value.object : undefined;
  // A cast of `"abc".*` reads the string's sentinel too, which `readInt` would not be given.
  const isReadable = pointer ? pointer.kind !== Kind.Literal && !isVolatile(unit.typeOf(pointer)) : isPath(file, value);
  if (!type || !isReadable || !isBytes(from) || !isWholeInteger(to)) return undefined;
  const opening = `${spellAt(unit, call, "std.mem.readInt")}(${type}, ${pointer ? "" : "&"}`;
  return [
    ...replaceRun(file, { first: whole.first, last: value.first - 1 }, opening, "after"),
    ...replaceRun(file, { first: (pointer ?? value).last + 1, last: whole.last }, ", .native)", "before"),
  ];
}

function isBytes(type: Type): boolean {
  return type.kind === "array" && isPrimitive(type.child, "u8");
}

/** Whether a type is an integer of 2, 4, 8 or 16 bytes, or a `usize` or `isize`. Those have no padding in memory. */
function isWholeInteger(type: Type): boolean {
  return optionsOf(type).every((one) => one.kind === "primitive" && /^[iu](?:16|32|64|128|size)$/.test(one.name));
}
