import { integerValue } from "../../src/project/types/integers.js";
import type { Unit } from "../../src/project/types/project.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { isBlank } from "../../src/syntax/queries.js";

/**
 * The length of the array that `array` names, if its declaration gives the length, as `[3]u8` and `[_]u8{ 1, 2, 3 }`
 * do.
 */
export function declaredLength(unit: Unit, array: Node): bigint | undefined {
  const declaration = unit.file.references.namedBy(array)?.node;
  if (declaration?.kind !== Kind.VarDecl && declaration?.kind !== Kind.Param) return undefined;
  const value =
    declaration.kind === Kind.VarDecl && declaration.value?.kind === Kind.Init ? declaration.value : undefined;
  const type = declaration.type ?? value?.type;
  if (type?.kind !== Kind.ArrayType) return undefined;
  return value && isBlank(unit.file.tokens, type.length)
    ? BigInt(value.elements.length)
    : integerValue(unit, type.length);
}
