import MagicString from "magic-string";
import type { Span } from "../../lexer/tokens.js";
import { countUpTo } from "../base/sorted.js";

/** An edit replaces `start..end` of a source with `text`. In a list, edits are in source order and do not overlap. */
export interface Edit extends Span {
  readonly text: string;
}

export function applyEdits(source: string, edits: readonly Edit[]): string {
  const result = new MagicString(source);
  for (const { start, end, text } of edits) {
    if (start === end) result.appendLeft(start, text);
    else result.update(start, end, text);
  }
  return result.toString();
}

const growth = (edit: Edit): number => edit.text.length - (edit.end - edit.start);

/**
 * Returns a function that maps an offset in the edited text to the original. New text maps to the start of its edit.
 */
export function offsetsBefore(edits: readonly Edit[]): (offset: number) => number {
  let grown = 0;
  const starts = edits.map((edit) => {
    const start = edit.start + grown;
    grown += growth(edit);
    return start;
  });
  return (offset) => {
    const index = countUpTo(starts, offset) - 1;
    if (index < 0) return offset;
    const past = offset - starts[index] - edits[index].text.length;
    return past < 0 ? edits[index].start : edits[index].end + past;
  };
}

/**
 * Returns a function that maps an offset in the original text to the edited one. An offset at which text is inserted
 * maps to the end of that text. An offset inside replaced text is moved only by the earlier edits.
 */
export function offsetsAfter(edits: readonly Edit[]): (offset: number) => number {
  const ends = edits.map(({ end }) => end);
  let total = 0;
  const grown = edits.map((edit) => {
    total += growth(edit);
    return total;
  });
  return (offset) => offset + (grown[countUpTo(ends, offset) - 1] ?? 0);
}

/**
 * Combines two lists of edits into one. `second` applies to the text that `first` made, and `result` is the final text.
 */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], result: string): Edit[] {
  const composed: Edit[] = [];
  // Both lists are compared in offsets of the middle text, which is the one after `first` and before `second`.
  let [a, b, grownByFirst, grownBySecond] = [0, 0, 0, 0];
  const nextOfFirst = (): number => (a < first.length ? first[a].start + grownByFirst : Number.POSITIVE_INFINITY);
  const nextOfSecond = (): number => (b < second.length ? second[b].start : Number.POSITIVE_INFINITY);
  while (a < first.length || b < second.length) {
    let end = Math.min(nextOfFirst(), nextOfSecond());
    const [start, resultStart] = [end - grownByFirst, end + grownBySecond];
    while (Math.min(nextOfFirst(), nextOfSecond()) <= end) {
      if (nextOfFirst() <= end) {
        end = Math.max(end, nextOfFirst() + first[a].text.length);
        grownByFirst += growth(first[a++]);
      } else {
        end = Math.max(end, second[b].end);
        grownBySecond += growth(second[b++]);
      }
    }
    composed.push({ start, end: end - grownByFirst, text: result.slice(resultStart, end + grownBySecond) });
  }
  return composed;
}

/**
 * Trims from each edit the start and end that its old and new text share, and drops an edit that changes nothing. An
 * editor then does not move a cursor or bookmark that is in the unchanged text.
 */
export function minimizeEdits(source: string, edits: readonly Edit[]): Edit[] {
  return edits.flatMap(({ start, end, text }) => {
    const most = Math.min(end - start, text.length);
    let head = 0;
    while (head < most && source[start + head] === text[head]) head++;
    if (head === end - start && head === text.length) return [];
    if (head > 0 && isInseparable(source, start + head)) head--;
    let tail = 0;
    while (head + tail < most && source[end - 1 - tail] === text[text.length - 1 - tail]) tail++;
    if (tail > 0 && isInseparable(source, end - tail)) tail--;
    return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
  });
}

/** Tells whether `offset` is inside a CRLF or a surrogate pair, where an editor cannot start or end an edit. */
function isInseparable(text: string, offset: number): boolean {
  return offset > 0 && (text.startsWith("\r\n", offset - 1) || (text.codePointAt(offset - 1) ?? 0) > 0xffff);
}
