// Decides which Zig release an upgrade starts from. It checks the release that is declared for the code against the
// "signs", the names in the code that compile in only some releases. A `step` is the change from one release to the
// next, and has the number of the later one: code has taken step 16 if it is written for 0.16 or later.

import { remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type WholeProject, wholeProjectAround } from "../../../src/project/workspace.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Standing } from "../../shared/journey.js";
import { type Sign, type Signs, signsIn } from "./signs.js";

/** The release that `build.zig.zon`, the configuration or the user says the code is written for. */
export interface DeclaredStart {
  readonly release: ZigVersion;
  /** Whether it is a development build such as 0.16.0-dev, which may have only some of the changes of `release`. */
  readonly isPartway: boolean;
}

/** The signs of all the files of a package. */
export interface PackageSigns extends Signs {
  /** For each file that uses removed names, the earliest release that removed one of them. */
  readonly stepsBehind: readonly ZigVersion[];
  /** For each file that uses newly added names, the latest release that added one of them. */
  readonly stepsTaken: readonly ZigVersion[];
}

/** The signs of one file, and those of its whole package. */
export interface SignsAround {
  readonly own: Signs;
  readonly all: PackageSigns;
}

/** A single file with removed names may just be dead code. If this many have them, the whole package counts as old. */
const CONVINCING_FILES = 2;

export function declaredStanding(declared: DeclaredStart | undefined, step: ZigVersion): Standing {
  if (!declared || (declared.isPartway && step === declared.release)) return "unsure";
  return step > declared.release ? "before" : "past";
}

/**
 * Tells whether a file is written for a release before `step`. The answer is "before", "past" or "unsure". If the
 * package has no signs about `step`, the declared release decides. If its signs all agree, they overrule the declared
 * release, except that removed names in just one file, which is not this one, only turn "past" into "unsure". If they
 * conflict, the file is "before" only if both its own signs and the declared release say so. It is "past" if its own
 * signs say so. If those show nothing or conflict too, it is "past" if the declared release says so, or if that is
 * unsure and more files have new names than removed ones.
 */
export function standingOf(declared: DeclaredStart | undefined, { own, all }: SignsAround, step: ZigVersion): Standing {
  const claimed = declaredStanding(declared, step);
  if (!isBehind(all, step)) return hasTaken(all, step) ? "past" : claimed;
  const filesBehind = all.stepsBehind.filter((behind) => behind <= step).length;
  const filesAhead = all.stepsTaken.filter((taken) => taken >= step).length;
  if (filesAhead === 0)
    return claimed === "before" || filesBehind >= CONVINCING_FILES || isBehind(own, step) ? "before" : "unsure";
  if (isBehind(own, step) === hasTaken(own, step))
    return claimed === "past" || (claimed === "unsure" && filesAhead > filesBehind) ? "past" : "unsure";
  if (hasTaken(own, step)) return "past";
  return claimed === "before" ? "before" : "unsure";
}

export function isBehind({ oldest }: Signs, step: ZigVersion): boolean {
  return oldest !== undefined && oldest.step <= step;
}

function hasTaken({ newest }: Signs, step: ZigVersion): boolean {
  return newest !== undefined && newest.step >= step;
}

/**
 * Returns the signs of a file and of its package. Call this before any file is rewritten. If the file's project is not
 * known, the file counts as the whole package.
 */
export function signsAround(unit: Unit): SignsAround {
  const own = signsOf(unit);
  const whole = wholeProjectAround(unit);
  if (!whole) return { own, all: together([own]) };
  const listing = packageOf(unit);
  const all =
    signsByListing(whole).get(listing) ??
    together(whole.units.filter((other) => packageOf(other) === listing).map(signsOf));
  signsByListing(whole).set(listing, all);
  return { own, all };
}

const signsByListing = remembered((_: WholeProject) => new Map<object | undefined, PackageSigns>());

const signsOf = remembered((unit: Unit): Signs => (unit.project.library ? signsIn(unit, unit.project.library) : {}));

function packageOf({ project, path }: Unit): object | undefined {
  return project.host?.listProject?.(path);
}

function together(files: readonly Signs[]): PackageSigns {
  const byStep = (a: Sign, b: Sign): number => a.step - b.step;
  const old = files.flatMap(({ oldest }) => oldest ?? []).sort(byStep);
  const recent = files.flatMap(({ newest }) => newest ?? []).sort((a, b) => byStep(b, a));
  const stepsOf = (signs: readonly Sign[]): ZigVersion[] => signs.map(({ step }) => step);
  return { oldest: old[0], newest: recent[0], stepsBehind: stepsOf(old), stepsTaken: stepsOf(recent) };
}
