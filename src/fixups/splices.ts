// Builds edits of the source text from tokens and nodes. A gap is the white space and comments between two tokens.

import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { BuiltinCall, Labeled } from "../syntax/ast.js";
import { isMisreadWithoutLabel } from "../syntax/queries.js";
import type { Edit } from "./edits.js";
import { layoutOf } from "./layout.js";

/** A run is the tokens from `first` through `last`. Every node is a run. */
export interface Run {
  readonly first: Token;
  readonly last: Token;
}

export function surrounds(outer: Run, inner: Run): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

export function insertBefore({ tokens }: SourceFile, token: Token, text: string): Edit {
  return { start: tokens.starts[token], end: tokens.starts[token], text };
}

export function insertAfter({ tokens }: SourceFile, token: Token, text: string): Edit {
  return { start: tokens.ends[token], end: tokens.ends[token], text };
}

/**
 * Replaces a run with `text`, and also removes the gap on the side that `gap` names, except a gap before the run that
 * holds a line break. A gap that holds a comment always stays, even inside the run, so no comment is lost.
 */
export function replaceRun(file: SourceFile, run: Run, text: string, gap?: "before" | "after"): Edit[] {
  const { tokens } = file;
  const takesBefore = gap === "before" && !tokens.endsLine(run.first - 1);
  const takesAfter = gap === "after" && !tokens.gapAfter(run.last).includes("//");
  const edits: Edit[] = [];
  let start = takesBefore ? tokens.ends[run.first - 1] : tokens.starts[run.first];
  for (let token = run.first; token < run.last; token++) {
    if (!tokens.gapAfter(token).includes("//")) continue;
    edits.push({ start, end: tokens.ends[token], text: edits.length === 0 ? text : "" });
    start = tokens.starts[token + 1];
  }
  const end = takesAfter ? tokens.starts[run.last + 1] : tokens.ends[run.last];
  return [...edits, { start, end, text: edits.length === 0 ? text : "" }];
}

/** Replaces `@builtin(x)` with its argument `x`. */
export function unwrapCall(file: SourceFile, { first, last, args: [argument] }: BuiltinCall): Edit[] {
  return [
    ...replaceRun(file, { first, last: argument.first - 1 }, "", "after"),
    ...replaceRun(file, { first: argument.last + 1, last }, "", "before"),
  ];
}

/**
 * Removes a label. The construct gets parentheses if Zig would otherwise parse it differently, as in
 * `const a: l: for (…)`, where `a:` would become the loop's label.
 */
export function removeLabel(file: SourceFile, node: Labeled): Edit[] {
  const label = { first: node.label, last: node.label + 1 };
  if (!isMisreadWithoutLabel(file.tokens, file.nodeIndex, node)) return replaceRun(file, label, "", "after");
  return [...replaceRun(file, label, "(", "after"), insertAfter(file, node.last, ")")];
}

/** Takes items out of a list that is separated by commas. At least one item must stay. */
export function removeItems(file: SourceFile, items: readonly Run[], removes: (index: number) => boolean): Edit[] {
  const { tokens } = file;
  const firstKept = items.findIndex((_, index) => !removes(index));
  return items.flatMap(({ first, last }, index) => {
    if (!removes(index)) return [];
    if (tokens.endsLine(first - 1) && tokens.tags[last + 1] === Tag.Comma && tokens.endsLine(last + 1)) {
      return removeLine(file, { first, last: last + 1 });
    }
    return index < firstKept
      ? replaceRun(file, { first, last: last + 1 }, "", "after")
      : replaceRun(file, { first: first - 1, last }, "");
  });
}

/**
 * Removes a run that has its lines to itself, together with those lines. A comment after it stays, in the run's place.
 * If there is a comment inside the run, only the code is removed, and its first and last lines stay.
 */
function removeLine(file: SourceFile, run: Run): Edit[] {
  const { tokens } = file;
  const edits = replaceRun(file, run, "");
  const comment = tokens.trailingComment(run.last);
  if (edits.length > 1) return edits;
  return [
    comment
      ? { ...edits[0], end: comment.start }
      : { ...edits[0], start: tokens.lines.end(tokens.line(run.first) - 1) },
  ];
}

/** Whether a list has a line break after its opening bracket, and a trailing comma. `items` must not be empty. */
export function isVertical({ tokens }: SourceFile, items: readonly Run[]): boolean {
  return tokens.endsLine(items[0].first - 1) && tokens.tags[items[items.length - 1].last + 1] === Tag.Comma;
}

/**
 * Adds items before `items[index]`, or at the end, each on a line of its own if the list `isVertical`. `items` must not
 * be empty.
 */
export function insertItems(file: SourceFile, items: readonly Run[], index: number, added: readonly string[]): Edit {
  const layout = layoutOf(file);
  const { first } = items[0];
  const separator = isVertical(file, items) ? `,${layout.newlineAt(first)}${layout.indentAt(first)}` : ", ";
  const text = added.join(separator);
  if (index === 0) return insertBefore(file, first, text + separator);
  return insertAfter(file, items[index - 1].last, separator + text);
}
