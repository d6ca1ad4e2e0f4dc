// From Zig 0.16, clearing or shrinking an `ArrayList`, `pop` and `swapRemove` overwrite the places that fall out of it.
// Before, the items stayed in memory, so a slice or a pointer that was taken earlier could still read them. This file
// finds such reads.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { hasBetween } from "../../../src/base/sorted.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { type Run, replaceRun, surrounds } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, statementAround } from "../../../src/syntax/queries.js";
import { someNode } from "../../../src/syntax/walk.js";
import { calledOwner } from "../../shared/receivers.js";
import { bodyAround, namesOf } from "../matching/holders.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { ItemViews } from "./item-views.js";

const LIST = /^std\.(?:ArrayList|array_list\.\w+)$/;
const LIST_OR_UNKNOWN = new RegExp(`${LIST.source}|^unknown$`);

export const DROPPED_ITEMS: readonly MeaningChange[] = [
  {
    advice: "the items that it drops are now overwritten; lower items.len instead, or copy them first",
    find: (unit) =>
      libraryCalls(unit, LIST_OR_UNKNOWN, "clearRetainingCapacity shrinkRetainingCapacity pop swapRemove")
        .filter((call) => itemsOutlive(unit, call))
        .map(calledName),
    keep: lowerLength,
    isKeptInAnyRelease: true,
  },
];

/**
 * Rewrites the statement `list.shrinkRetainingCapacity(n);` as `list.items.len = n;`, which leaves the dropped items in
 * memory. `clearRetainingCapacity` gets the length 0. Returns undefined for `pop` and `swapRemove`, and if the list's
 * type is unknown.
 */
function lowerLength(unit: Unit, { last: name }: Run): Edit[] | undefined {
  const { file } = unit;
  const call = callOf(file.nodeIndex, file.nodeIndex.nodeAt(name)) as Call;
  const parent = file.nodeIndex.parentOf(call);
  const isStatement = parent?.kind === Kind.Block || parent?.kind === Kind.Defer;
  if (
    !isStatement ||
    !file.tokens.name(name).endsWith("RetainingCapacity") ||
    !LIST.test(calledOwner(unit, call) ?? "")
  )
    return undefined;
  const length = call.args.length > 0 ? codeOf(file, call.args[0]) : "0";
  return replaceRun(file, { first: name, last: call.last }, `items.len = ${length}`);
}

/**
 * Tells whether the items that `call` drops from a list may be read afterwards. Only the function around the call is
 * searched. A call in an `errdefer` never counts.
 */
function itemsOutlive(unit: Unit, call: Call): boolean {
  const { file } = unit;
  if (call.callee.kind !== Kind.Field) return false;
  const list = call.callee.object;
  const views = new ItemViews(unit, list);
  const deferral = file.nodeIndex.enclosing(call, Kind.Defer);
  if (deferral) return file.tokens.tags[deferral.first] === Tag.Defer && isReturnedPast(file, deferral, views);
  return (
    isReadThroughLocal(file, call, views) ||
    isInLoopOverItems(file, call, views) ||
    isStoredBefore(file, call, views) ||
    isReachedAgain(file, call, list)
  );
}

/** Whether a `return` after `deferral`, in the same block, returns something that points into the items. */
function isReturnedPast(file: SourceFile, deferral: Node, views: ItemViews): boolean {
  const scope = file.nodeIndex.parentOf(deferral) as Node;
  return nodesAt(file, Tag.Return).some(
    (jump) =>
      jump.kind === Kind.Jump && jump.first > deferral.last && surrounds(scope, jump) && views.pointsIn(jump.value),
  );
}

/**
 * Whether a local that points into the items is declared before `call` and is mentioned, other than for its `.len`,
 * further down or in a `defer`.
 */
function isReadThroughLocal(file: SourceFile, call: Call, views: ItemViews): boolean {
  const { tokens, nodeIndex, references } = file;
  const runsLater = (use: Token): boolean =>
    use > call.last || nodeIndex.enclosing(nodeIndex.nodeAt(use), Kind.Defer) !== undefined;
  const readsItems = (use: Token): boolean =>
    runsLater(use) && tokens.tags[use + 1] !== Tag.Equal && tokens.slice(use + 1, use + 2) !== ".len";
  return namesOf(file, bodyAround(file, call)).some(
    (local) =>
      local.name < call.first &&
      surrounds(local.scope, call) &&
      views.isView(local) &&
      references.mentionsOf(local).some(readsItems),
  );
}

/** Whether `call` is in the body of a loop over the items, and no `break` or `return` after it may end that loop. */
function isInLoopOverItems({ tokens, nodeIndex }: SourceFile, call: Call, views: ItemViews): boolean {
  const { first } = statementAround(nodeIndex, call) ?? call;
  return [...nodeIndex.allEnclosing(call, Kind.For)].some(
    ({ inputs, branch: { body } }) =>
      surrounds(body, call) &&
      inputs.some((input) => views.pointsIn(input)) &&
      ![Tag.Break, Tag.Return].some((tag) => hasBetween(tokens.withTag(tag), first - 1, body.last)),
  );
}

/** Matches the methods of containers that keep their argument itself, and not a copy of what it points to. */
const KEEPS_ARGUMENT = /^(?:append|put|insert|push)(?:AssumeCapacity|NoClobber)?$/;

/** Whether the function around `call` has put something that points into the items into a container or a field. */
function isStoredBefore(file: SourceFile, call: Call, views: ItemViews): boolean {
  const stores = (node: Node): boolean => {
    if (node.kind === Kind.Assign) return node.target.kind === Kind.Field && views.pointsIn(node.value);
    const isKeeping = node.kind === Kind.Call && KEEPS_ARGUMENT.test(file.tokens.name(node.callee.last));
    return isKeeping && node.args.some((argument) => views.pointsIn(argument));
  };
  return someNode(bodyAround(file, call) ?? call, (node) => node.last < call.first && stores(node));
}

/**
 * Matches what follows the dot after a list where code reaches past its length: a raised `len`, or a slice of the bare
 * pointer.
 */
const REACHES_PAST_END = /^(?:items\.(?:len (?:\+=|= (?!0;))|ptr\[)|allocatedSlice\(|expandToCapacity\()/;

/** Whether the function around `call` goes on to reach past the end of `list`. */
function isReachedAgain(file: SourceFile, call: Call, list: Node): boolean {
  const rest = codeOf(file, { first: call.last, last: (bodyAround(file, call) ?? call).last });
  return rest
    .split(`${codeOf(file, list)}.`)
    .slice(1)
    .some((after) => REACHES_PAST_END.test(after));
}
