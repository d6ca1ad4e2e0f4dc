import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../base/collections.js";
import type { SourceFile } from "../semantic/source-file.js";
import { Kind, type Node } from "../syntax/ast.js";
import { docStart, statementEnd } from "../syntax/queries.js";
import { isFormatDirective, rewriteComment } from "./comments.js";
import type { Edit } from "./edits.js";
import { layoutOf } from "./layout.js";
import { type Run, replaceRun } from "./splices.js";
import type { TextFixupOf } from "./table.js";

type Removal = TextFixupOf<"remove"> & Run;

/** Deletes statements and declarations, and leaves the lines around them as `zig fmt` would. */
export function renderRemovals(file: SourceFile, fixups: readonly TextFixupOf<"remove">[]): Edit[] {
  const { tokens, nodeIndex } = file;
  const removals = fixups
    .map((fixup) => ({ ...fixup, first: docStart(tokens, fixup.node), last: statementEnd(tokens, fixup.node) }))
    .sort((a, b) => a.first - b.first || b.last - a.last);
  const edits: Edit[][] = [];
  const rows: Removal[][] = [];
  let reached: Token = Number.NEGATIVE_INFINITY;
  for (const removal of removals) {
    if (removal.first <= reached) continue; // This node lies inside one that is already removed.
    const parent = nodeIndex.parentOf(removal.node)?.kind;
    if (parent !== Kind.Block && parent !== Kind.Container) edits.push(emptyBody(file, removal));
    else if (rows.at(-1)?.at(-1)?.last === removal.first - 1) rows[rows.length - 1].push(removal);
    else rows.push([removal]);
    reached = removal.last;
  }
  return [...edits.flat(), ...rows.map((row) => closeUp(file, row))];
}

/**
 * Replaces a statement that is the whole body of a branch with `{}`, since a branch needs a body. The line break before
 * it, and those around an `else` after it, become spaces, because `zig fmt` writes `if (c) {} else x` on one line.
 */
function emptyBody(file: SourceFile, removal: Removal): Edit[] {
  const { tokens, nodeIndex } = file;
  const join = (after: Token): Edit[] => {
    const gap = tokens.gapAfter(after);
    return /^\s*\n\s*$/.test(gap) ? [{ start: tokens.ends[after], end: tokens.starts[after + 1], text: " " }] : [];
  };
  const parent: Node | undefined = nodeIndex.parentOf(removal.node);
  const otherwise = parent && "otherwise" in parent && parent.otherwise?.lead === removal.last + 1 && parent.otherwise;
  const joinsElse = otherwise && tokens.tags[otherwise.body.first] !== Tag.StringLine;
  return [
    ...join(removal.first - 1),
    ...replaceRun(file, removal, "{}"),
    ...(joinsElse ? [...join(removal.last), ...join(otherwise.body.first - 1)] : []),
  ];
}

/**
 * A `Line` is the white space and comments that are left of one source line, between the last token before the removed
 * code and the first token after it.
 */
interface Line {
  text: string;
  newline: string;
  /** Whether removed code stood on this line. */
  cut: boolean;
}

/**
 * Makes one edit for a sequence of adjacent removals. It rewrites everything between the token before them and the
 * token after them.
 */
function closeUp(file: SourceFile, row: readonly Removal[]): Edit {
  const { tokens, text } = file;
  const before = row[0].first - 1;
  const after = row[row.length - 1].last + 1;
  const start = before >= 0 ? tokens.ends[before] : Number(text.startsWith("\ufeff"));
  const lines = remainingLines(file, row, start);
  const opens = before < 0 || tokens.tags[before] === Tag.LBrace;
  const closes = tokens.tags[after] === Tag.RBrace || tokens.tags[after] === Tag.Eof;
  const hasComment = lines.some((line) => line.text.includes("//"));
  const edit = (kept: readonly Line[]): Edit => {
    return { start, end: tokens.starts[after], text: kept.map((line) => line.text + line.newline).join("") };
  };
  if (opens && closes && !hasComment) return edit([]);
  if (lines.length === 1) return edit(lines);

  const last = lines[lines.length - 1];
  const kept = before < 0 ? [] : [{ ...lines[0], text: lines[0].cut ? lines[0].text.trimEnd() : lines[0].text }];
  let justDropped = false;
  for (const line of lines.slice(kept.length, -1)) {
    const blank = line.text.trim() === "";
    const followsBlank = kept.length > (before < 0 ? 0 : 1) ? kept[kept.length - 1].text.trim() === "" : before < 0;
    // `zig fmt` never keeps two blank lines in a row, and keeps none beside a brace unless a comment remains there.
    const unwanted: boolean = line.cut || (justDropped && followsBlank) || (!hasComment && (opens || closes));
    justDropped = blank && unwanted;
    if (!justDropped) kept.push(line);
  }
  if (tokens.tags[after] === Tag.Eof) while (kept.length > 1 && kept[kept.length - 1].text.trim() === "") kept.pop();
  return edit([...kept, last]);
}

function remainingLines(file: SourceFile, row: readonly Removal[], start: number): Line[] {
  const { tokens, text } = file;
  const layout = layoutOf(file);
  const lines: Line[] = [{ text: "", newline: "", cut: false }];
  const append = (gap: string): void => {
    gap.split(/(\r?\n)/).forEach((piece, index) => {
      const line = lines[lines.length - 1];
      if (index % 2 === 0) line.text += piece;
      else {
        line.newline = piece;
        lines.push({ text: "", newline: "", cut: false });
      }
    });
  };
  append(text.slice(start, tokens.starts[row[0].first]));
  for (const { first, last, dropped = [], leaving, takesComments } of row) {
    const droppedAfter = groupBy(dropped, ({ after }) => after);
    const indent = layout.indentAt(first);
    for (let token = first; token < last; token++) {
      for (const inner of tokens.commentsAfter(token)) {
        if (takesComments && !isFormatDirective(text.slice(inner.start, inner.end))) continue;
        const isTrailing = inner.start === tokens.trailingComment(token)?.start;
        const theirs = rewriteComment(text, inner, (isTrailing && droppedAfter.get(token)) || [], [], "");
        if (theirs) append(theirs + layout.newlineAt(token) + indent);
      }
    }
    lines[lines.length - 1].cut = true;
    const comment = tokens.trailingComment(last);
    const kept = rewriteComment(
      text,
      comment,
      droppedAfter.get(last) ?? [],
      leaving ? [leaving] : [],
      layout.newlineAt(last) + indent,
    );
    const rest = text.slice(comment?.end ?? tokens.ends[last], tokens.starts[last + 1]).replace(/^[ \t]+/, "");
    append(kept + (kept && !tokens.endsLine(last) ? layout.newlineAt(last) + indent : "") + rest);
  }
  return lines;
}
