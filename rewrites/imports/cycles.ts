import { Kind } from "../../src/syntax/ast.js";
import type { Candidate, Missing } from "./candidates.js";
import type { Importer } from "./importer.js";
import { keyOfDeclaration, originOf } from "./origins.js";

/**
 * Tells whether declaring an undeclared name as the import `path` would make a constant depend on itself. That is so
 * for `const A = lib.A;` with `lib` undeclared, if the `A` of the file at `path` is only a re-export of this very
 * constant.
 */
export function closesCycle(importer: Importer, { uses }: Missing, { path }: Candidate): boolean {
  const { tokens, nodeIndex } = importer.unit.file;
  return uses.some((use) => {
    const member = nodeIndex.parentOf(nodeIndex.nodeAt(use));
    const constant = member?.kind === Kind.Field ? nodeIndex.parentOf(member) : undefined;
    if (!member || constant?.kind !== Kind.VarDecl || constant.value !== member) return false;
    const whole = [...path, tokens.name(member.last)] as const;
    const type = importer.typeAt(whole);
    return type && originOf(importer, whole, type)?.key === keyOfDeclaration(importer.path, constant);
  });
}
