// Before 0.17, `@typeInfo` gave lists of structs, such as `fields`. Now it gives parallel arrays, such as `field_names`
// and `field_types`. To split a list is to rewrite it and all its uses to those arrays. This file decides which lists
// of a file can be split, and gives the fixes for those.

import { Tag } from "../../../lexer/tags.js";
import { remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import type { Unit } from "../../../src/project/types/project.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node, type Param } from "../../../src/syntax/ast.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { type OldList, oldListsIn } from "./old-lists.js";
import { type Column, ColumnTracer, type Flow, type Origin } from "./record-lists.js";

export interface SplitLists {
  readonly splits: readonly Finding[];
  /**
   * The lists that got no fix, except those that may be right as they are (`isUnchanged`). If `splits` is not empty,
   * some of these may get one when the rewritten file is checked again.
   */
  readonly unsplit: readonly OldList[];
}

export const splitLists = remembered((unit: Unit): SplitLists => {
  const lists = oldListsIn(unit);
  const newTracer = (fixed: Iterable<Param>): ColumnTracer =>
    new ColumnTracer(unit, (node) => lists.find((list) => list.node === node)?.origin([]), fixed);
  const { fixed, passed } = trialRun(unit, lists, newTracer);
  const tracer = newTracer(fixed);
  const splits: Finding[] = [];
  const unsplit: OldList[] = [];
  // All the lists that are passed to functions or joined with `++` share one fix, because a parameter and all the calls
  // of its function have to change together.
  const groups = [...lists.flatMap((list) => (passed.includes(list) ? [] : [[list]])), passed];
  for (const group of groups) {
    const edits = group.map((list) => flowOf(unit, tracer, list)?.edits());
    if (edits.includes(undefined)) unsplit.push(...group.filter(({ isUnchanged }) => !isUnchanged));
    else if (group.length > 0) {
      const made = (edits.flat() as Edit[]).filter(({ start, end, text }) => start < end || text);
      const { fix } = findingAt(unit, group[0], made);
      splits.push(...group.map((list) => ({ ...findingAt(unit, list), fix })));
    }
  }
  return { splits, unsplit };
});

export function findingAt({ file }: Unit, { node, what }: OldList, edits?: readonly Edit[]): Finding {
  const parent = file.nodeIndex.parentOf(node);
  // The list on the right of `++` is changed along with the one on the left.
  const place = parent?.kind === Kind.Binary && parent.operator === Tag.PlusPlus ? parent : node;
  const message = `'${what}' changed in 0.17: it is now parallel arrays, such as field_names and field_types`;
  return changed(file, place, message, edits);
}

/**
 * Follows all the lists without making edits. `fixed` are the parameters that have to stay as they are, because some
 * call passes them a value that cannot be split. `passed` are the lists that are passed to a parameter which is not in
 * `fixed`, or that have another list appended with `++`.
 */
function trialRun(
  unit: Unit,
  lists: readonly OldList[],
  newTracer: (fixed: Iterable<Param>) => ColumnTracer,
): { readonly fixed: ReadonlySet<Param>; readonly passed: readonly OldList[] } {
  const fixed = new Set<Param>();
  for (;;) {
    const tracer = newTracer(fixed);
    const flows = lists.map((list) => flowOf(unit, tracer, list));
    const reached = new Set(flows.flatMap((flow) => flow?.reached ?? []));
    const doubtful = [...tracer.parameters].filter(([param, flow]) => flow && !isAlwaysGiven(unit, param, reached));
    if (doubtful.length === 0) return { fixed, passed: lists.filter((_, index) => flows[index]?.reached?.length) };
    for (const [param] of doubtful) fixed.add(param);
  }
}

/**
 * Tells whether every use of the function that has `param` is a direct call which passes one of `reached` for `param`.
 * `reached` are the arguments that will be rewritten to parallel arrays.
 */
function isAlwaysGiven(unit: Unit, param: Param, reached: ReadonlySet<Node>): boolean {
  const fn = unit.file.nodeIndex.enclosing(param, Kind.Function);
  const binding = fn && unit.file.references.bindingAt(fn.name);
  if (!fn || !binding) return false;
  const { calls, values, doubts } = callersOf({ unit, binding }, fn);
  const index = fn.params.indexOf(param);
  return values.length + doubts.length === 0 && calls.every(({ args, skipped }) => reached.has(args[index - skipped]));
}

/**
 * Follows one list to all its uses. Returns undefined if the list cannot be followed or split, or if it is a call of
 * `std.meta.declarations` from whose elements nothing reads `.name`, which may be right for 0.17 already.
 */
function flowOf({ file }: Unit, tracer: ColumnTracer, list: OldList): Flow | undefined {
  if (list.columns.length === 0) return undefined;
  let wanted: readonly Column[] = [];
  const origin: Origin = {
    copy: (column) => list.origin(wanted).copy(column),
    edit: (column) => list.origin(wanted).edit(column),
  };
  const flow = followList(file, tracer, list.node, origin);
  wanted = flow?.columns ?? [];
  if (list.isUnchanged && wanted.length === 0) return undefined;
  return wanted.every((column) => list.columns.includes(column)) ? flow : undefined;
}

/**
 * Follows the list `node` to its uses. An error set's list is optional, so it may first pass through `.?` or
 * `if (list) |x|`.
 */
function followList(file: SourceFile, tracer: ColumnTracer, node: Node, origin: Origin): Flow | undefined {
  const parent = file.nodeIndex.parentOf(node);
  if (parent?.kind === Kind.Unwrap)
    return tracer.follow(parent, "list", { ...origin, copy: (column) => `${origin.copy(column)}.?` });
  const capture =
    parent?.kind === Kind.If && parent.condition === node ? parent.branch.payload?.captures[0] : undefined;
  if (!capture) return tracer.follow(node, "list", origin);
  const binding = file.references.bindingAt(capture.name);
  const flow = binding
    ? tracer.followName(binding, "list", () => file.tokens.slice(capture.name))
    : { columns: [], edits: () => [] };
  return flow && { ...flow, edits: () => [...origin.edit(undefined), ...flow.edits()] };
}
