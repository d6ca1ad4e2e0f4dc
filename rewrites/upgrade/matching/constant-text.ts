import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant, stringOf } from "../../../src/syntax/queries.js";

/** Returns the text of a string literal, or of a constant whose value is a string literal. */
export function constantText(unit: Unit, value: Node | undefined): string | undefined {
  const declaration = value && value.kind !== Kind.Literal ? unit.resolve(value) : undefined;
  if (!declaration) return stringOf(unit.file.tokens, value);
  return stringOf(declaration.frame.unit.file.tokens, constantValue(declaration));
}

/**
 * If `node` is the plain name of a constant in this file, returns the constant's value. Otherwise it returns `node`.
 */
export function behindConstant<Given extends Node | undefined>(
  { tokens, references }: SourceFile,
  node: Given,
): Node | Given {
  const declaration = references.namedBy(node)?.node;
  return (declaration?.kind === Kind.VarDecl && isConstant(tokens, declaration) && declaration.value) || node;
}
