import type { Edit } from "../../../../src/fixups/edits.js";
import { layoutOf } from "../../../../src/fixups/layout.js";
import type { SourceFile } from "../../../../src/semantic/source-file.js";
import type { Block } from "../../../../src/syntax/ast.js";

/** Inserts `statement`, which has its `;`, before the other statements of a block. */
export function atStartOf(file: SourceFile, { open }: Block, statement: string): Edit {
  const { tokens } = file;
  const layout = layoutOf(file);
  const lineBreak = tokens.endsLine(open) ? layout.newlineAt(open) + layout.indentAt(open + 1) : " ";
  const end = tokens.endWithComment(open);
  return { start: end, end, text: lineBreak + statement };
}
