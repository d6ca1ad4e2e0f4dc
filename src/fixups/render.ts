import { type Edit, minimizeEdits } from "./edits.js";
import { Gaps } from "./gaps.js";
import { insertGuard, insertMarker } from "./render-markers.js";
import { renderRecords } from "./render-records.js";
import { renderRemovals } from "./render-removals.js";
import type { SourceFile } from "./source-file.js";
import type { FixupTable } from "./table.js";

/** Turns a table into edits of the original text, in order. Nothing if two of them would overlap. */
export function render(file: SourceFile, table: FixupTable): Edit[] | undefined {
  const gaps = new Gaps(file);
  for (const { part } of table.all("uncomment")) gaps.after(part.after).dropped.push(part);
  for (const { after, text } of table.all("comment")) gaps.after(after).added.push(text);
  for (const insertion of table.all("insert")) insertMarker(file, gaps, insertion);
  const codeEdits = [
    ...table.all("splice").map(({ edit }) => edit),
    ...table.all("guard").map((guard) => insertGuard(file, gaps, guard)),
    ...renderRecords(file, gaps, table),
    ...renderRemovals(file, table.all("remove")),
  ];
  // The sort is stable: what is added to a token comes before what is added to the gap after it,
  // and a line break before what is put in front of the next token.
  const gapEdits = minimizeEdits(file.text, gaps.edits());
  const startsToken = ({ start }: Edit): boolean => file.tokens.starts[file.tokens.at(start)] === start;
  const edits = [...codeEdits.filter((edit) => !startsToken(edit)), ...gapEdits, ...codeEdits.filter(startsToken)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  const overlaps = edits.some((edit, index) => index > 0 && edit.start < edits[index - 1].end);
  return overlaps ? undefined : minimizeEdits(file.text, edits);
}
