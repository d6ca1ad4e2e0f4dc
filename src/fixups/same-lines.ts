import { lex } from "../../lexer/lex.js";
import { LineIndex } from "../../lexer/lines.js";
import { Tag, takesRestOfLine } from "../../lexer/tags.js";
import { applyEdits, type Edit, offsetsBefore } from "./edits.js";

/**
 * Applies `edits` to `source` so that the original tokens keep their line numbers, and the line numbers in a compiler's
 * errors about the result are right for `source` too. All new text of an edit is put on the line where that edit
 * starts, and the comments next to an edit may be lost, even those on lines of their own. Nothing can follow a doc
 * comment or a line of a multiline string, so inserting one may push the tokens just after it down.
 */
export function applyOnSameLines(source: string, edits: readonly Edit[]): string {
  const edited = applyEdits(source, edits);
  const tokens = lex(edited);
  const lines = new LineIndex(source);
  const before = offsetsBefore(edits);
  const pieces: string[] = [];
  let line = 0;
  for (let token = 0; token < tokens.count; token++) {
    const gap = tokens.gapAfter(token - 1);
    const origin = before(tokens.starts[token]);
    const fewest = takesRestOfLine(tokens.tags[token - 1]) && tokens.tags[token] !== Tag.Eof ? 1 : 0;
    const breaks = Math.max(lines.lineAt(origin) - line, fewest);
    line += breaks;
    if (gap.split("\n").length - 1 === breaks && source.endsWith(gap, origin)) pieces.push(gap);
    else if (breaks === 0) pieces.push(gap && " ");
    else pieces.push("\n".repeat(breaks), /^[ \t]*/.exec(source.slice(lines.start(line), origin))?.[0] ?? "");
    pieces.push(tokens.slice(token));
  }
  tokens.release();
  return pieces.join("");
}
