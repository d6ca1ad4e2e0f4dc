// Keeps the columns of a list aligned. Where a list literal has several elements on each line, `zig fmt` pads every
// element to the width of its column, so an edit that changes a width moves the padding on other lines too.

import { groupBy } from "../base/collections.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Init, Kind, type Node } from "../syntax/ast.js";
import { type Edit, offsetsAfter } from "./edits.js";

/**
 * Returns `edits` plus the edits that realign the columns of each list they touch. A list is realigned only if it was
 * aligned before, each edit in it lies within one element, and its elements are single lines of ASCII.
 */
export function withColumnsAligned(file: SourceFile, edits: readonly Edit[]): readonly Edit[] {
  const { tokens, nodeIndex } = file;
  const lists = new Set<Init>();
  for (const { start } of edits)
    for (const list of nodeIndex.allEnclosing(nodeIndex.nodeAt(Math.max(tokens.at(start), 0)), Kind.Init))
      if (!list.named && list.elements.length > 2 && tokens.endsLine(list.open)) lists.add(list);
  const paddings = [...lists].flatMap((list) => realigned(file, list, edits));
  return paddings.length > 0 ? [...edits, ...paddings].sort((a, b) => a.start - b.start || a.end - b.end) : edits;
}

type ListRow = readonly Node[];

function realigned(file: SourceFile, list: Init, all: readonly Edit[]): Edit[] {
  const { tokens, text } = file;
  const rows = [...groupBy(list.elements, ({ first }) => tokens.line(first)).values()];
  if (rows.length < 2 || rows.length === list.elements.length) return [];
  const whole = tokens.span(list.open, list.last);
  const edits = all.filter(({ start, end }) => whole.start < end && start < whole.end);
  const isInElement = ({ start, end }: Edit): boolean =>
    list.elements.some(({ first, last }) => tokens.starts[first] <= start && end <= tokens.ends[last]);
  // `zig fmt` has further rules for elements of several lines and for text that is not ASCII, so a list with either is
  // left alone.
  const isPlain = (code: string): boolean => !/[^ -~]/.test(code);
  if (!edits.every((edit) => isPlain(edit.text) && isInElement(edit))) return [];
  if (!list.elements.every(({ first, last }) => isPlain(tokens.slice(first, last)))) return [];
  const moved = offsetsAfter(edits);
  const oldWidth = ({ first, last }: Node): number => tokens.ends[last] - tokens.starts[first];
  // The width is measured from one character before the element. An edit may insert text at the element's very start,
  // and that text has to count as part of the element.
  const newWidth = ({ first, last }: Node): number => moved(tokens.ends[last]) - moved(tokens.starts[first] - 1) - 1;
  const sections = sectionsOf(file, rows);
  const changesFor = (width: (element: Node) => number): Edit[] =>
    sections
      .flatMap((section) => paddingsOf(file, section, width))
      .filter((padding) => padding.text !== text.slice(padding.start, padding.end));
  return changesFor(oldWidth).length === 0 ? changesFor(newWidth) : [];
}

/**
 * Splits the rows into the groups that `zig fmt` aligns together. A row is the elements on one line. A row that ends in
 * a comment is the first of a new group.
 */
function sectionsOf({ tokens }: SourceFile, rows: readonly ListRow[]): ListRow[][] {
  const sections: ListRow[][] = [];
  for (const row of rows) {
    if (sections.length === 0 || tokens.trailingComment(row[row.length - 1].last + 1)) sections.push([]);
    sections[sections.length - 1].push(row);
  }
  return sections;
}

/**
 * Returns an edit for each element but the last of its row, which pads the space after its comma to the column's width.
 */
function paddingsOf({ tokens }: SourceFile, rows: readonly ListRow[], width: (element: Node) => number): Edit[] {
  const columns: number[] = [];
  for (const row of rows)
    for (const [column, element] of row.entries()) columns[column] = Math.max(columns[column] ?? 0, width(element));
  return rows.flatMap((row) =>
    row.slice(0, -1).map((element, column) => ({
      start: tokens.ends[element.last + 1],
      end: tokens.starts[element.last + 2],
      text: " ".repeat(columns[column] - width(element) + 1),
    })),
  );
}
