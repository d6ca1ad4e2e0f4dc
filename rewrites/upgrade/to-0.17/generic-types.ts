import type { Unit } from "../../../src/project/types/project.js";
import { optionsOf, type Type } from "../../../src/project/types/types.js";
import type { Node } from "../../../src/syntax/ast.js";
import { possibleTypesOf } from "../streams/generation.js";

/** The types that a type expression may name. In generic code, those are the known ones that its callers give it. */
export function typesNamedBy(unit: Unit, type: Node): Type[] {
  return possibleTypesOf(unit, type).flatMap((one) => optionsOf(one.kind === "type" ? one.child : one));
}
