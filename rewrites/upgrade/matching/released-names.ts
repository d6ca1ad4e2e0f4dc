// Keeps a file free of unused names when a rewrite deletes the code that used them.

import type { Token } from "../../../lexer/tokens.js";
import { type Run, replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import type { Binding } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind } from "../../../src/syntax/ast.js";
import { bindingsIn } from "./source-text.js";

/**
 * Returns the fixups that get rid of the locals and parameters that only the `deleted` code mentions, since Zig refuses
 * unused ones. A parameter or capture is renamed to `_`.
 */
export function releaseNames(file: SourceFile, deleted: readonly Run[]): Fixup[] {
  return namesLeftUnused(file, deleted).flatMap((binding) => release(file, binding));
}

/** Tells whether deleting the code in `deleted` would leave a local or parameter that is declared elsewhere unused. */
export function leavesUnused(file: SourceFile, deleted: readonly Run[]): boolean {
  return namesLeftUnused(file, deleted).length > 0;
}

function namesLeftUnused(file: SourceFile, deleted: readonly Run[]): Binding[] {
  const isDeleted = (token: Token): boolean => deleted.some(({ first, last }) => first <= token && token <= last);
  return [...new Set(deleted.flatMap((run) => bindingsIn(file, run)))].filter(
    (one) => one.checked && !isDeleted(one.name) && file.references.mentionsOf(one).every(isDeleted),
  );
}

function release(file: SourceFile, { name, node }: Binding): Fixup[] {
  if (node.kind !== Kind.VarDecl) return splices(replaceRun(file, { first: name, last: name }, "_"));
  const { value } = node;
  // A local is removed whole, unless its value has side effects or is the last use of another name. In those cases
  // `const x = value;` becomes `_ = value;`.
  if (value && !mayHaveEffects(file.tokens, value) && releaseNames(file, [value]).length === 0)
    return [{ kind: "remove", node }];
  return splices(replaceRun(file, { first: node.first, last: value ? value.first - 2 : name }, "_"));
}
