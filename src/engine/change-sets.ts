// Turns change sets into text edits. A change set is one fix that spans files, and is applied to all of them or to
// none.

import type { ChangeSet } from "../../rewrites/shared/rule.js";
import { addTo, remembered } from "../base/collections.js";
import type { Fixup } from "../markers/fixup.js";
import { renderFixups } from "../markers/render-fixups.js";
import type { Unit } from "../project/types/project.js";
import type { NamedFinding } from "./blockers.js";
import type { FileEdits } from "./types.js";

/**
 * Returns the edits of all `changeSets` together, file by file, or undefined if any of those edits overlap, even within
 * one change set.
 */
export function renderChangeSets(changeSets: readonly ChangeSet[]): FileEdits[] | undefined {
  const byUnit = new Map<Unit, Fixup[]>();
  for (const changeSet of changeSets)
    for (const [unit, fixups] of changeSet) for (const fixup of fixups) addTo(byUnit, unit, fixup);
  const changes: FileEdits[] = [];
  for (const [{ path, file }, fixups] of byUnit) {
    const edits = renderFixups(file, fixups);
    if (!edits) return undefined;
    changes.push({ path, source: file.text, edits });
  }
  return changes;
}

/**
 * Returns the edits of one change set, or none if they overlap. The result is cached, because many findings may share a
 * change set.
 */
export const renderChangeSet = remembered((changeSet: ChangeSet) => renderChangeSets([changeSet]) ?? []);

/**
 * Returns a finding without its multi-file fix, for a run that may not change the file at `path`. A new note tells the
 * user that the fix would have to change that file.
 */
export function withoutChangeSet({ fix, ...finding }: NamedFinding, path: string): NamedFinding {
  const unit = [...(fix?.changeSet?.keys() ?? [])].find((one) => one.path === path);
  const message = "the fix would change this file too, which this run does not or cannot rewrite";
  return { ...finding, notes: [...(finding.notes ?? []), { message, span: { start: 0, end: 0 }, unit }] };
}

/**
 * Returns `finding` without its fix if that fix has no changes of its own, but relies on the fix of another finding
 * (`isMadeByAnother`). Call it on the findings that remain at the end of a run: since they remain, that other fix was
 * never applied.
 */
export function withoutBorrowedFix(finding: NamedFinding): NamedFinding {
  return finding.fix?.isMadeByAnother ? { ...finding, fix: undefined } : finding;
}
