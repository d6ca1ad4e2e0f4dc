import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { stringOf } from "../../../src/syntax/queries.js";

/** Returns the text of a string literal, or of a constant whose value is a string literal. */
export function constantText(unit: Unit, value: Node | undefined): string | undefined {
  const declaration = value && value.kind !== Kind.Literal ? unit.resolve(value) : undefined;
  if (!declaration) return stringOf(unit.file.tokens, value);
  return stringOf(declaration.frame.unit.file.tokens, constantValue(declaration));
}
