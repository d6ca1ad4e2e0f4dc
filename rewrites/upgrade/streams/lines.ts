// Formats new code of several lines to match the place where it is inserted.

import type { Token } from "../../../lexer/tokens.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { linesAt } from "../matching/new-code.js";

/**
 * Gives `code` the line endings and indentation of the line that `token` is on. Each tab in `code` becomes one more
 * level of indentation.
 */
export function laidOut(file: SourceFile, token: Token, code: string): string {
  const level = layoutOf(file).indentAt(token).includes("\t") ? "\t" : "    ";
  return linesAt(file, token, code.replaceAll("\t", level));
}
