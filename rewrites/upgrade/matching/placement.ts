// Turns new code into edits that leave as much of the old code in place as they can, with its comments and layout.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { addItems, dropItems, itemsOf } from "../../../src/fixups/item-lists.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { insertAfter, insertBefore, type Run, replaceRun, surrounds } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { Node } from "../../../src/syntax/ast.js";
import { type Piece, runsIn, textOf } from "./replacement.js";

/**
 * Returns the edits that turn the old code `whole` into the new code `pieces`. A piece is new text, a range of old
 * tokens to reuse, or a list of arguments or elements. `lists` are the calls and initializers in `whole` that may be
 * edited item by item. The result is undefined if the edits would corrupt a multiline string.
 */
export function editsFor(
  file: SourceFile,
  whole: Run,
  lists: readonly Node[],
  pieces: readonly Piece[],
): Edit[] | undefined {
  const placement = new Placement(file, whole, lists);
  placement.place(pieces, whole, whole);
  if (placement.breaksString) return undefined;
  const merged: Edit[] = [];
  for (const edit of placement.edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const previous = merged.at(-1);
    if (previous?.end === edit.start)
      merged[merged.length - 1] = { ...previous, end: edit.end, text: previous.text + edit.text };
    else merged.push(edit);
  }
  return merged;
}

class Placement {
  readonly edits: Edit[] = [];
  /** Set if code would be put on the last line of a multiline string, where it would become part of the string. */
  breaksString = false;

  constructor(
    private readonly file: SourceFile,
    private readonly whole: Run,
    private readonly lists: readonly Node[],
  ) {}

  /**
   * Adds the edits that turn the tokens of `run`, which may be empty, into `pieces`. `outer` is the expression or list
   * item that contains `run`. The white space before and after `outer` is left as it is.
   */
  place(pieces: readonly Piece[], run: Run, outer: Run): void {
    const around = (index: number, kept: Run, brackets = 0): void => {
      this.place(pieces.slice(0, index - brackets), { first: run.first, last: kept.first - 1 }, outer);
      this.place(pieces.slice(index + 1 + brackets), { first: kept.last + 1, last: run.last }, outer);
    };
    const index = pieces.findIndex((piece) => typeof piece === "object" && "items" in piece);
    if (index >= 0) {
      const { items } = pieces[index] as { items: readonly (readonly Piece[])[] };
      const list = this.listFor(items, pieces[index - 1] as string, run);
      if (!list) {
        const flat = items.flatMap((item, at) => (at > 0 ? [", ", ...item] : item));
        this.place(pieces.toSpliced(index, 1, ...flat), run, outer);
        return;
      }
      const old = itemsOf(list);
      this.placeItems(items, old);
      this.matchPadding(old, pieces[index - 1] as string);
      around(index, { first: old[0].first - 1, last: list.last }, 1);
      return;
    }
    const kept = pieces.findIndex((piece) => typeof piece === "object" && surrounds(run, piece as Run));
    if (kept >= 0) around(kept, pieces[kept] as Run);
    else this.replace(run, this.textOf(pieces), outer);
  }

  /**
   * Finds an old call or initializer that can be edited in place to hold the new `items`. At least one new item must
   * reuse code from an old item, and none may reuse code from two.
   */
  private listFor(items: readonly (readonly Piece[])[], opening: string, within: Run): Node | undefined {
    return this.lists.find((list) => {
      const old = itemsOf(list);
      if (old.length === 0 || list.last > within.last || old[0].first <= within.first) return false;
      const origins = items.map((item) => originsOf(item, old));
      const isAlike = this.file.tokens.spells(old[0].first - 1, opening.trim());
      return isAlike && origins.some(({ length }) => length > 0) && origins.every(({ length }) => length < 2);
    });
  }

  /**
   * Adjusts the spaces just inside the braces of an old one-line initializer to match `opening`, which is the new
   * code's `{` with or without a space. `zig fmt` writes `.{a}` but `.{ a, b }`, so the spaces depend on the number of
   * elements.
   */
  private matchPadding(old: readonly Run[], opening: string): void {
    const { tokens } = this.file;
    const [open, last] = [old[0].first - 1, old[old.length - 1].last];
    const padding = opening.slice(1);
    if (tokens.tags[open] !== Tag.LBrace || tokens.endsLine(open) || tokens.gapAfter(open) === padding) return;
    if (tokens.endsLine(last)) return;
    for (const token of [open, last])
      this.edits.push({ start: tokens.ends[token], end: tokens.starts[token + 1], text: padding });
  }

  private placeItems(items: readonly (readonly Piece[])[], old: readonly Run[]): void {
    const dropped = new Set<number>();
    let next = 0;
    let waiting: (readonly Piece[])[] = [];
    // New items overwrite old ones that are dropped, so commas are added or removed only if the number of items
    // changes.
    const fillUpTo = (end: number): void => {
      for (; next < end; next++) {
        const item = waiting.shift();
        if (item) this.place(item, old[next], old[next]);
        else dropped.add(next);
      }
      const added = waiting.map((item) => this.textOf(item));
      if (added.length > 0) this.edits.push(addItems(this.file, old, end, added));
      waiting = [];
    };
    for (const item of items) {
      const [origin = -1] = originsOf(item, old);
      if (origin < next) waiting.push(item);
      else {
        fillUpTo(origin);
        this.place(item, old[origin], old[origin]);
        next++;
      }
    }
    fillUpTo(old.length);
    this.edits.push(...dropItems(this.file, old, dropped));
  }

  private textOf(pieces: readonly Piece[]): string {
    const { file, whole } = this;
    const layout = layoutOf(file);
    const indented = pieces.map((piece) =>
      typeof piece === "string"
        ? piece.replaceAll("\n", layout.newlineAt(whole.first) + layout.indentAt(whole.first))
        : piece,
    );
    return textOf(indented, ({ first, last }) => {
      this.breaksString ||= file.tokens.tags[last] === Tag.StringLine;
      return file.tokens.slice(first, last);
    });
  }

  /**
   * Replaces the tokens of `run` with `newText`, but leaves in place the leading and trailing tokens that the old and
   * the new text share. From `a.b()` to `a.c()`, only `b` is replaced.
   */
  private replace(run: Run, newText: string, outer: Run): void {
    const { file } = this;
    const { tokens } = file;
    let { first, last } = run;
    let text = newText;
    for (; first <= last && this.isAtEdge(text.trimStart(), first, "start"); first++)
      text = text.trimStart().slice(tokens.slice(first).length);
    for (; first <= last && this.isAtEdge(text.trimEnd(), last, "end"); last--)
      text = text.trimEnd().slice(0, -tokens.slice(last).length);
    if (first > last && text.trim() === "") return;
    const [isFirst, isLast] = [first <= outer.first, last >= outer.last];
    this.breaksString ||= !isFirst && tokens.tags[first - 1] === Tag.StringLine;
    if (first > last) {
      // Nothing is left to replace, so the text is inserted between two tokens. If there is white space between those
      // tokens, the text normally goes before the white space. It goes after the white space in three cases: at the
      // start of `outer`, if the text starts with a space, or if it starts with a dot and does not end in a space, like
      // a `.method()` added to a chain of calls.
      const isSpaced = !isFirst && !isLast && tokens.gapAfter(last) !== "";
      const goesLast = isFirst || (isSpaced && /^\s|^\.(?!.*\s$)/s.test(text));
      const trimmed = !isSpaced ? text : goesLast ? text.trimStart() : text.trimEnd();
      this.edits.push(goesLast ? insertBefore(file, first, trimmed) : insertAfter(file, last, trimmed));
    } else if (layoutOf(file).hasComment(isFirst ? first : first - 1, isLast ? last : last + 1)) {
      this.edits.push(...replaceRun(file, { first, last }, text.trim()));
    } else {
      const start = isFirst ? tokens.starts[first] : tokens.ends[first - 1];
      const keepsGap = isLast || (tokens.endsLine(last) && tokens.tags[last + 1] === Tag.Dot);
      this.edits.push({ start, end: keepsGap ? tokens.ends[last] : tokens.starts[last + 1], text });
    }
  }

  /**
   * Tells whether `text` has the same token as `token` at the given edge. Part of a longer token does not count, so
   * `reader` does not start with `read`.
   */
  private isAtEdge(text: string, token: Token, edge: "start" | "end"): boolean {
    const word = this.file.tokens.slice(token);
    const beside = (edge === "start" ? text[word.length] : text.at(-word.length - 1)) ?? " ";
    const isWhole = /\w/.test(word) ? !/[\w@]/.test(beside) : /^[()[\]{},;]$/.test(word) || /[\w\s@(){]/.test(beside);
    return isWhole && (edge === "start" ? text.startsWith(word) : text.endsWith(word));
  }
}

/** Returns the indexes of the old items from which a new item reuses code. */
function originsOf(item: readonly Piece[], old: readonly Run[]): number[] {
  const runs = runsIn(item);
  return old.flatMap((one, index) => (runs.some((run) => surrounds(one, run)) ? index : []));
}
