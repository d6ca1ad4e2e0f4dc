// Makes the edits that take captures, such as the `i` of `|item, i|`, out of a construct.

import { BLANK } from "../../lexer/names.js";
import { remembered } from "../base/collections.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Branch, type For, Kind, type Node, type Payload } from "../syntax/ast.js";
import type { Edit } from "./edits.js";
import { insertBefore, type Run, removeItems, replaceRun } from "./splices.js";

/** Returns the first and last token of each capture in a payload such as `|a, *b|`. A capture includes its `*`. */
export function runsOf(payload: Payload | undefined): Run[] {
  return payload?.captures.map(({ name, byPointer }) => ({ first: byPointer ? name - 1 : name, last: name })) ?? [];
}

/**
 * Returns the `start` expression if input `index` of a `for` is a counter, which is a range without an end, such as
 * `0..`. Counters need special care because Zig does not allow their capture to be `_`.
 */
export function counterStart(node: Node, index: number): Node | undefined {
  const input = node.kind === Kind.For ? node.inputs[index] : undefined;
  return input?.kind === Kind.Range && !input.end ? input.start : undefined;
}

const hasBoundedInput = remembered((loop: For) => loop.inputs.some((_, index) => !counterStart(loop, index)));

/**
 * Tells whether capture `index` can be removed or made `_`. Only a counter's capture may be refused: removing it also
 * removes its input `start..`, so `start` must be safe to drop, and the loop must have some input that is not a
 * counter.
 */
export function canOmitCapture(node: Node, index: number, isDispensable: (start: Node) => boolean): boolean {
  const start = counterStart(node, index);
  if (!start || node.kind !== Kind.For) return true;
  return isDispensable(start) && hasBoundedInput(node);
}

/**
 * Takes out the captures at the `omitted` positions. The capture of a counter such as `0..` is deleted, together with
 * that counter. The second capture of a switch prong is deleted too. A `catch`, `errdefer` or prong that has no named
 * capture left loses its whole `|…|`. Any other omitted capture becomes `_`.
 */
export function omitCaptures(file: SourceFile, node: Node, branch: Branch, omitted: ReadonlySet<number>): Edit[] {
  const { payload } = branch;
  if (!payload) return [];
  const runs = runsOf(payload);
  const isOut = (index: number): boolean => omitted.has(index) || file.tokens.nameIds[runs[index].last] === BLANK;
  const needsPayload = node.kind === Kind.If || node.kind === Kind.While || node.kind === Kind.For;
  if (!needsPayload && runs.every((_, index) => isOut(index))) return removePayload(file, node, branch, payload);
  const goes = (index: number): boolean =>
    omitted.has(index) && (node.kind === Kind.Prong ? index === 1 : counterStart(node, index) !== undefined);
  return [
    ...(node.kind === Kind.For ? removeItems(file, node.inputs, goes) : []),
    ...removeItems(file, runs, goes),
    ...runs.flatMap((run, index) => (omitted.has(index) && !goes(index) ? replaceRun(file, run, "_") : [])),
  ];
}

function removePayload(file: SourceFile, node: Node, { lead }: Branch, payload: Payload): Edit[] {
  const { tokens } = file;
  // `catch` is a binary operator, which must have white space on both sides or on none.
  const before = node.kind === Kind.Catch && tokens.gapAfter(lead - 1) === "" ? [insertBefore(file, lead, " ")] : [];
  const gap = tokens.line(lead) === tokens.line(payload.last) ? "before" : undefined;
  return [...before, ...replaceRun(file, payload, tokens.gapAfter(payload.last) === "" ? " " : "", gap)];
}
