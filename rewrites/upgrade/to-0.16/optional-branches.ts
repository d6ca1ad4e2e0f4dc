// From 0.16, Zig reads the field or element in `(a orelse b).x` through a pointer to each branch. A pointer to `T` and
// a pointer to `?T` or to `null` have no common type, so branches that mix those no longer compile there.

import { insertAfter, insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isRuntimeKnown } from "../../../src/project/types/runtime.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { hasFallback, isOrelse, isWord, ungrouped } from "../../../src/syntax/queries.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";

const FAULT = "these branches need one type in 0.16";

/** Whether Zig may compile just one branch of `choice`, in which case the types of its branches need not agree. */
export function mayBeDecidedEarly(unit: Unit, choice: Node): boolean {
  return (choice.kind === Kind.If || choice.kind === Kind.Switch) && !isRuntimeKnown(unit, choice.condition);
}

/**
 * `@as(@TypeOf(code), code)` repeats the code. Code with more characters than this, or on several lines, gets no fix.
 */
const MOST_REPEATED = 80;

/**
 * Reports the parentheses `group`, with a fix that turns `(code)` into `@as(type, code)`. Without `type`, the fix uses
 * `@TypeOf(code)`, and there is no fix if the code is too long to repeat.
 */
export function givenOneType(file: SourceFile, group: Node, type?: string): Finding {
  const code = codeOf(file, ungrouped(group));
  const written = type ?? (code.length > MOST_REPEATED || code.includes("\n") ? undefined : `@TypeOf(${code})`);
  const open = { first: group.first, last: group.first };
  const edits = written
    ? replaceRun(file, open, `@as(${written},${file.tokens.endsLine(group.first) ? "" : " "}`)
    : undefined;
  return changed(file, open, `${FAULT}: put them into @as, or their value into a constant`, edits);
}

/**
 * Reports the parentheses `group`, whose field or element is read, if their branches no longer have a common type.
 * Examples are `(if (c) a else null)` and `(a orelse b orelse c)`, where the first `orelse` joins a `T` and a `?T`.
 */
export function optionalBranches(unit: Unit, group: Node): Finding | undefined {
  const { file } = unit;
  const choice = ungrouped(group);
  if (mixesOptionals(unit, choice)) return givenOneType(file, group);
  const left = isOrelse(choice) ? choice.left : undefined;
  if (!left || !isOrelse(left) || alternativesOf(file, left).length < 2) return undefined;
  // In `a orelse (b orelse c)`, neither `orelse` has an optional branch.
  const edits = [insertBefore(file, left.right.first, "("), insertAfter(file, choice.last, ")")];
  return changed(file, choice, `${FAULT}: write a orelse (b orelse c)`, edits);
}

/**
 * Whether `choice` has several branches and `hasTypeOfItsOwn` accepts one, or starts with `(a orelse b) orelse c`. If
 * `choice` is an `if` or a `switch`, its condition also has to be known only at run time.
 */
function mixesOptionals(unit: Unit, choice: Node): boolean {
  const branches = alternativesOf(unit.file, choice);
  if (branches.length > 1 && branches.some((branch) => hasTypeOfItsOwn(unit.file, branch)))
    return !mayBeDecidedEarly(unit, choice);
  if (!hasFallback(choice)) return false;
  const left = ungrouped(choice.left);
  const isGroupedChain =
    left !== choice.left && isOrelse(choice) && isOrelse(left) && alternativesOf(unit.file, left).length > 1;
  return isGroupedChain || mixesOptionals(unit, left);
}

/**
 * Whether `branch` is `null`, `undefined`, an `error.Name` or a tuple such as `.{ a, b }`. Each of these has a type of
 * its own, and has to be coerced to the type of the other branches.
 */
function hasTypeOfItsOwn({ tokens }: SourceFile, branch: Node): boolean {
  if (branch.kind === Kind.Init) return !branch.type && !branch.named && branch.elements.length > 0;
  return branch.kind === Kind.ErrorValue || isWord(tokens, branch, "null") || isWord(tokens, branch, "undefined");
}
