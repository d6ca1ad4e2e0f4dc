import { lex } from "../../lexer/lex.js";
import { LineIndex } from "../../lexer/lines.js";
import { Tag, takesRestOfLine } from "../../lexer/tags.js";
import { applyEdits, type Edit, offsetsBefore } from "./edits.js";

/**
 * Applies `edits` to `source` so that every original token keeps its line number. Inserted lines are appended to the
 * line before them. Lines that no edit touches stay exactly as they are, while edited lines may lose their comments.
 * The line numbers in a compiler's errors about the result are thus right for `source` too.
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
