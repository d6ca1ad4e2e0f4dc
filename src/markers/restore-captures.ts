// Puts back the captures that a record, such as `// autofix: was for (_, 0..) |item, index|`, says a construct had.

import { groupBy } from "../base/collections.js";
import { counterStart, runsOf } from "../fixups/captures.js";
import type { Edit } from "../fixups/edits.js";
import { insertAfter, insertItems, replaceRun } from "../fixups/splices.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Branch, Kind, type Node } from "../syntax/ast.js";
import type { RecordedCapture } from "./record-grammar.js";

export function presentCaptures({ tokens }: SourceFile, branch: Branch): RecordedCapture[] {
  const captures = branch.payload?.captures ?? [];
  return captures.map(({ name, byPointer }) => ({ capture: (byPointer ? "*" : "") + tokens.slice(name) }));
}

/** A restoration says what to do for one capture: keep it, give a `_` its name back, or insert it. */
export interface Restoration extends RecordedCapture {
  /**
   * The index is the capture's position among the present ones. For an insertion, it is the position to insert before.
   */
  readonly index: number;
  readonly action: "keep" | "name" | "insert";
}

/**
 * Plans how to turn the present captures into the recorded ones. Returns `undefined` if a `for` now has too few inputs
 * for the recorded captures. Only an input that is a counter, such as `0..`, can be put back.
 */
export function planRestore(
  file: SourceFile,
  node: Node,
  branch: Branch,
  recorded: readonly RecordedCapture[],
): Restoration[] | undefined {
  const present = presentCaptures(file, branch);
  const plan: Restoration[] = [];
  let index = 0;
  for (const [place, entry] of recorded.entries()) {
    // The user has already restored a counter such as `0..` if the loop has one at this position, and has enough inputs
    // left for the remaining recorded captures.
    const isBack = counterStart(node, index) && present.length - index >= recorded.length - place;
    if (node.kind === Kind.For ? entry.counter && !isBack : index >= present.length) {
      plan.push({ ...entry, index, action: "insert" });
      continue;
    }
    if (index >= present.length) return undefined;
    const names = present[index].capture === "_" && entry.capture !== "_";
    plan.push({ capture: (names ? entry : present[index]).capture, index: index++, action: names ? "name" : "keep" });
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
  // Insertions at one position are joined into one edit. Otherwise two equal ones, such as `, 0..` twice, would be
  // taken for duplicates and applied only once.
  const places = groupBy(
    plan.filter(({ action }) => action === "insert"),
    ({ index }) => index,
  );
  const inserted = [...places].flatMap(([index, captures]) => [
    ...(node.kind === Kind.For
      ? [
          insertItems(
            file,
            node.inputs,
            index,
            captures.flatMap(({ counter }) => counter ?? []),
          ),
        ]
      : []),
    insertItems(
      file,
      runs,
      index,
      captures.map(({ capture }) => capture),
    ),
  ]);
  return [...named, ...inserted];
}
