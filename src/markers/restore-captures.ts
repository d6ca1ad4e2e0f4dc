import { groupBy } from "../base/collections.js";
import { counterStart, runsOf } from "../fixups/captures.js";
import type { Edit } from "../fixups/edits.js";
import { insertAfter, insertItems, replaceRun } from "../fixups/splices.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Branch, Kind, type Node } from "../syntax/ast.js";
import type { Slot } from "./record-grammar.js";

export function slotsOf({ tokens }: SourceFile, branch: Branch): Slot[] {
  const captures = branch.payload?.captures ?? [];
  return captures.map(({ name, byPointer }) => ({ capture: (byPointer ? "*" : "") + tokens.slice(name) }));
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
