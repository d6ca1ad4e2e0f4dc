import { BLANK } from "../../lexer/names.js";
import { groupBy, remembered } from "../collections.js";
import { type Branch, type For, Kind, type Node, type Payload } from "../syntax/ast.js";
import type { Edit } from "./edits.js";
import type { Slot } from "./record-grammar.js";
import type { SourceFile } from "./source-file.js";
import { insertAfter, insertBefore, insertItems, type Run, removeItems, replaceRun } from "./splices.js";

function runsOf(payload: Payload | undefined): Run[] {
  return payload?.captures.map(({ name, byPointer }) => ({ first: byPointer ? name - 1 : name, last: name })) ?? [];
}

export function slotsOf({ tokens }: SourceFile, branch: Branch): Slot[] {
  const captures = branch.payload?.captures ?? [];
  return captures.map(({ name, byPointer }) => ({ capture: (byPointer ? "*" : "") + tokens.slice(name) }));
}

/** The start of a loop's `start..` input, whose capture cannot be `_`. */
export function counterStart(node: Node, index: number): Node | undefined {
  const input = node.kind === Kind.For ? node.inputs[index] : undefined;
  return input?.kind === Kind.Range && !input.end ? input.start : undefined;
}

const hasBoundedInput = remembered((loop: For) => loop.inputs.some((_, index) => !counterStart(loop, index)));

/** A counter goes with its `start..`, so that must be dispensable, and not the loop's last input. */
export function canOmitCapture(node: Node, index: number, isDispensable: (start: Node) => boolean): boolean {
  const start = counterStart(node, index);
  if (!start || node.kind !== Kind.For) return true;
  return isDispensable(start) && hasBoundedInput(node);
}

/** Takes captures out, in the way that each construct allows. */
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

/** A recorded slot, matched with the code as it is now. */
export interface Restoration extends Slot {
  /** Its place among the present captures, or the place before which it goes. */
  readonly index: number;
  readonly action: "keep" | "name" | "insert";
}

/** How to get from the present captures to the recorded ones; nothing if they do not match up. */
export function planRestore(
  file: SourceFile,
  node: Node,
  branch: Branch,
  recorded: readonly Slot[],
): Restoration[] | undefined {
  const present = slotsOf(file, branch);
  const plan: Restoration[] = [];
  let index = 0;
  for (const [place, slot] of recorded.entries()) {
    // A counter in this place, with inputs enough for the other slots, has been put back by hand.
    const isBack = counterStart(node, index) && present.length - index >= recorded.length - place;
    if (node.kind === Kind.For ? slot.counter && !isBack : index >= present.length) {
      plan.push({ ...slot, index, action: "insert" });
      continue;
    }
    if (index >= present.length) return undefined;
    const names = present[index].capture === "_" && slot.capture !== "_";
    plan.push({ capture: (names ? slot : present[index]).capture, index: index++, action: names ? "name" : "keep" });
  }
  for (; index < present.length; index++) plan.push({ ...present[index], index, action: "keep" });
  return plan;
}

export function restoreCaptures(file: SourceFile, node: Node, branch: Branch, plan: readonly Restoration[]): Edit[] {
  if (!branch.payload) return [insertAfter(file, branch.lead, ` |${plan.map(({ capture }) => capture).join(", ")}|`)];
  const runs = runsOf(branch.payload);
  const named = plan.flatMap(({ capture, index, action }) =>
    action === "name" ? replaceRun(file, runs[index], capture) : [],
  );
  // One edit for each place: the table would take two equal insertions for one.
  const places = groupBy(
    plan.filter(({ action }) => action === "insert"),
    ({ index }) => index,
  );
  const inserted = [...places].flatMap(([index, slots]) => [
    ...(node.kind === Kind.For
      ? [
          insertItems(
            file,
            node.inputs,
            index,
            slots.flatMap(({ counter }) => counter ?? []),
          ),
        ]
      : []),
    insertItems(
      file,
      runs,
      index,
      slots.map(({ capture }) => capture),
    ),
  ]);
  return [...named, ...inserted];
}
