// Finds code that reads a vector's memory as another type, or other memory as a vector. From 0.17 on, a vector has no
// defined layout, and the compiler refuses such a read if it happens at compile time.

import type { Run } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { elementOfVector, vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { optionsOf, type Type } from "../../../src/project/types/types.js";
import type { BuiltinCall } from "../../../src/syntax/ast.js";
import { builtinCalls, withoutAmpersand } from "../../../src/syntax/queries.js";
import { isComptimeKnown } from "../matching/comptime-values.js";
import { typesOf } from "../matching/instantiations.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName } from "../matching/meaning-change.js";

export function readsOfVectorMemory(unit: Unit): Run[] {
  const { tokens, nodeIndex } = unit.file;
  const casts = builtinCalls(tokens, nodeIndex, "@ptrCast").filter(
    (call) => call.args.length === 1 && castsVector(unit, call),
  );
  const views = libraryCalls(unit, /^std\.mem$/, "asBytes toBytes").filter(({ args }) =>
    args.some((value) => holdsVectors(unit.typeOf(withoutAmpersand(value))) && isComptimeKnown(unit, value)),
  );
  return [...casts.map(({ first }) => ({ first, last: first })), ...views.map(calledName)];
}

/**
 * Tells whether a `@ptrCast` is from or to a pointer to vectors. A cast to vectors counts only if its operand is known
 * at compile time, since loading a vector from run-time memory is common and still works.
 */
function castsVector(unit: Unit, call: BuiltinCall): boolean {
  const pointsAtVectors = (type: Type): boolean => type.kind === "pointer" && holdsVectors(type.child);
  const [operand] = call.args;
  if (typesOf(unit, operand).some(pointsAtVectors)) return true;
  return pointsAtVectors(expectedType(unit.frame, call)) && isComptimeKnown(unit, operand);
}

/** Tells whether a type may be a vector, or an array of any depth whose elements are vectors. */
export function holdsVectors(type: Type): boolean {
  return optionsOf(type).some((one) =>
    one.kind === "array" ? holdsVectors(one.child) : vectorLength(one) !== undefined,
  );
}

/** Returns the array type with the layout that `vector` had before 0.17, if known: `[4]f32` for `@Vector(4, f32)`. */
export function arrayLike(vector: Type): string | undefined {
  const [length, element] = [vectorLength(vector) ?? "", elementOfVector(vector)];
  const hasWholeBytes = element.kind === "primitive" && /^[iuf](?:8|16|32|64)$/.test(element.name);
  return hasWholeBytes && /^\d+$/.test(length) ? `[${length}]${element.name}` : undefined;
}
