// Adds and removes the arguments of a call or the elements of an initializer, following the list's existing layout.

import { Tag } from "../../lexer/tags.js";
import type { SourceFile } from "../semantic/source-file.js";
import { Kind, type Node } from "../syntax/ast.js";
import type { Edit } from "./edits.js";
import { insertAfter, insertBefore, insertItems, isVertical, type Run, removeItems, replaceRun } from "./splices.js";

/**
 * Returns the token ranges of a call's arguments or an initializer's elements. The range of an element such as `.a = 1`
 * starts at its dot.
 */
export function itemsOf(list: Node): readonly Run[] {
  if (list.kind !== Kind.Init) return "args" in list ? list.args : [];
  return list.named ? list.elements.map(({ first, last }) => ({ first: first - 3, last })) : list.elements;
}

/**
 * Adds items before `items[index]`, or at the end. `items` must not be empty. If the list `isVertical`, a comment stays
 * on the line of the item that it follows.
 */
export function addItems(file: SourceFile, items: readonly Run[], index: number, added: readonly string[]): Edit {
  const { tokens } = file;
  const previous: Run | undefined = items[index - 1];
  const text = added.join(", ");
  // Nothing may follow a multiline string on its line, and `zig fmt` starts the next line with the comma.
  if (previous && tokens.tags[previous.last] === Tag.StringLine) {
    const isLast = index === items.length;
    return isLast
      ? insertBefore(file, previous.last + 1, `, ${text}`)
      : insertBefore(file, items[index].first, `${text}, `);
  }
  const hasTrailingComma = tokens.tags[items[items.length - 1].last + 1] === Tag.Comma;
  if (!previous && !hasTrailingComma && tokens.tags[items[0].first] === Tag.StringLine)
    return insertAfter(file, items[0].first - 1, `${text},`);
  const edit = insertItems(file, items, index, added);
  const comment = previous && isVertical(file, items) ? tokens.trailingComment(previous.last + 1) : undefined;
  return comment ? { start: comment.end, end: comment.end, text: `${edit.text.slice(1)},` } : edit;
}

/** Removes the items whose indexes are in `dropped`. At least one item must stay. */
export function dropItems(file: SourceFile, items: readonly Run[], dropped: ReadonlySet<number>): Edit[] {
  const { tokens } = file;
  const [{ first, last }] = items;
  // If the first item shares a line with the opening bracket and a line break follows it, that break is kept. The next
  // item may be a multiline string, which `zig fmt` starts on a line of its own.
  const keepsBreak = dropped.has(0) && dropped.size === 1 && !tokens.endsLine(first - 1) && tokens.endsLine(last + 1);
  if (keepsBreak) return replaceRun(file, { first, last: last + 1 }, "");
  return removeItems(file, items, (index) => dropped.has(index));
}
