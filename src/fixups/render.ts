import { groupBy } from "../base/collections.js";
import type { SourceFile } from "../semantic/source-file.js";
import { omitCaptures } from "./captures.js";
import { type Edit, minimizeEdits } from "./edits.js";
import { Gaps } from "./gaps.js";
import { renderRemovals } from "./render-removals.js";
import { FixupTable, type TextFixup, type TextFixupOf } from "./table.js";

/**
 * Turns fixups, which are the changes that rules propose, into edits of the original text, in source order. Returns
 * `undefined` if two edits would overlap.
 */
export function render(file: SourceFile, fixups: readonly TextFixup[]): Edit[] | undefined {
  const table = new FixupTable(fixups);
  const gaps = new Gaps(file);
  for (const { part } of table.all("uncomment")) gaps.after(part.after).dropped.push(part);
  for (const { after, text } of table.all("comment")) gaps.after(after).added.push(text);
  for (const line of table.all("line")) gaps.after(line.after).lines.push(line);
  for (const { after, indent } of table.all("break")) gaps.after(after).breakIndent = indent;
  const omissions = [...groupBy(table.all("omit"), ({ branch }) => branch)];
  const codeEdits = [
    ...table.all("splice").map(({ edit }) => edit),
    ...omissions.flatMap(([branch, omits]) =>
      omitCaptures(file, omits[0].node, branch, new Set(omits.map(({ index }) => index))),
    ),
    ...[...groupBy(table.all("declare"), ({ at }) => at.offset).values()].map(insertDeclarations),
    ...renderRemovals(file, table.all("remove")),
  ];
  // Insertions at one offset keep this order, as the sort is stable: text appended to a token, then changes to the gap
  // after it, then text put in front of the next token.
  const gapEdits = minimizeEdits(file.text, gaps.edits());
  const startsToken = ({ start }: Edit): boolean => file.tokens.starts[file.tokens.at(start)] === start;
  const edits = [...codeEdits.filter((edit) => !startsToken(edit)), ...gapEdits, ...codeEdits.filter(startsToken)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  const overlaps = edits.some((edit, index) => index > 0 && edit.start < edits[index - 1].end);
  return overlaps ? undefined : minimizeEdits(file.text, edits);
}

function insertDeclarations(lines: readonly TextFixupOf<"declare">[]): Edit {
  const { offset, before, between, after } = lines[0].at;
  const texts = lines.toSorted((a, b) => (a.rank < b.rank ? -1 : 1)).map(({ text }) => text);
  return { start: offset, end: offset, text: before + texts.join(between) + after };
}
