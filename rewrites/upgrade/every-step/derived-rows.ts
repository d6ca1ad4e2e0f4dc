// Makes rows from the tables that compare the standard libraries of the releases, and adds the advice that
// `writtenAdvice` has for a member of `std`. A row is one migration written as data: a pattern of old code, and the new
// code or advice for it.

import type { ZigVersion } from "../../../src/syntax/version.js";
import { derived, entryFor, type StepChanges } from "../matching/derived.js";
import { quotePath } from "../matching/pattern.js";
import type { Advice, Row, RowsByStep } from "../matching/row.js";
import { retypedRows } from "./retyped-rows.js";
import { writtenAdvice } from "./written-rows.js";

/** Returns the rows for every member of the standard library that is called `name` and that some release changed. */
export function derivedRows(name: string): RowsByStep {
  const rows: Record<ZigVersion, Row[]> = {};
  for (const changes of derived().byMember.get(name) ?? []) {
    const retyped = (entryFor(changes.retyped, name) ?? []).flatMap((change) =>
      retypedRows(changes.owner, name, change).map((row) => ({ ...row, keepsName: true })),
    );
    rows[changes.step] = [...(rows[changes.step] ?? []), ...renamedRows(changes, name), ...retyped];
  }
  return rows;
}

function renamedRows({ step, owner, rows, retyped }: StepChanges, name: string): readonly Row[] {
  const own = entryFor(rows, name) ?? (entryFor(retyped, name) ? [] : [{ match: quotePath(`${owner}.${name}`) }]);
  return own.map((row: Row) => {
    const [, names, advice] = row.write === undefined ? (adviceFor(step, owner, name) ?? []) : [];
    // Hand-written advice replaces the row's own, which comes from the standard library's deprecation notice. But the
    // row keeps its own if the other is for all members (`*`) of a container, and so is less precise.
    return advice && !(names === "*" && row.advice) ? { ...row, advice } : row;
  });
}

let advice: Readonly<Record<ZigVersion, readonly Advice[]>> | undefined;

/** The hand-written advice for a member that the release `step` removed from the container at the path `owner`. */
export function adviceFor(step: ZigVersion, owner: string, name: string): Advice | undefined {
  advice ??= writtenAdvice();
  return advice[step]?.find(([path, names]) => {
    const isOwner = path.includes("*") ? fitsGlobs(owner, path) : derived().library.canonical(path) === owner;
    return isOwner && fitsGlobs(name, names);
  });
}

const globPatterns = new Map<string, RegExp>();

function fitsGlobs(text: string, globs: string): boolean {
  const pattern = globPatterns.get(globs) ?? new RegExp(`^(?:${globs.replaceAll("*", ".*").replace(/\s+/g, "|")})$`);
  globPatterns.set(globs, pattern);
  return pattern.test(text);
}
