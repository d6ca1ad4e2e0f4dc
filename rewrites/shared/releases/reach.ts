// Represents the set of Zig releases that can reach a place in code that has version checks.

import { NEWEST_ZIG, OLDEST_ZIG, type ZigVersion } from "../../../src/syntax/version.js";

/**
 * The releases that this tool supports, and a few earlier and later ones, so that a test like `minor < 12` is still
 * seen as a version check.
 */
export const RELEASES: readonly ZigVersion[] = Array.from(
  { length: NEWEST_ZIG - OLDEST_ZIG + 7 },
  (_, index) => OLDEST_ZIG - 4 + index,
);

/** The releases that can get to a place. Each field is a bit set, in which `1 << 15` stands for Zig 0.15, and so on. */
export interface Reach {
  /** The releases that may reach the place, including those for which a check's outcome could not be worked out. */
  readonly possible: number;
  /** The releases that are known to pass every version check on the way. They are a subset of `possible`. */
  readonly certain: number;
}

export function bitsOf(holds: (release: ZigVersion) => boolean): number {
  return RELEASES.reduce((bits, release) => (holds(release) ? bits | (1 << release) : bits), 0);
}

const ALL_BITS = bitsOf(() => true);

export const EVERY_RELEASE: Reach = { possible: ALL_BITS, certain: ALL_BITS };
export const NO_RELEASE: Reach = { possible: 0, certain: 0 };
/** The `Reach` of code behind a version check whose outcome cannot be worked out: any release may get there. */
export const SOME_RELEASES: Reach = { possible: ALL_BITS, certain: 0 };

export function intersection(a: Reach, b: Reach): Reach {
  return { possible: a.possible & b.possible, certain: a.certain & b.certain };
}

export function union(a: Reach, b: Reach): Reach {
  return { possible: a.possible | b.possible, certain: a.certain | b.certain };
}

/** Whether a check of the release may keep some release from getting to the place. */
export function isRestricted({ certain }: Reach): boolean {
  return certain !== ALL_BITS;
}

export function mayBeReachedBy({ possible }: Reach, release: ZigVersion): boolean {
  return (possible & (1 << release)) !== 0;
}

export function isSurelyReachedBy({ certain }: Reach, release: ZigVersion): boolean {
  return (certain & (1 << release)) !== 0;
}

/** Whether a release before `release` may reach the place. */
export function mayBeReachedBefore({ possible }: Reach, release: ZigVersion): boolean {
  return (possible & ((1 << release) - 1)) !== 0;
}

/** Tells whether it is possible that only one of `release` and the release before it reaches the place. */
export function mayChangeAt(reach: Reach, release: ZigVersion): boolean {
  const pair = [release - 1, release];
  return pair.some((one) => mayBeReachedBy(reach, one)) && !pair.every((one) => isSurelyReachedBy(reach, one));
}

/**
 * Tells whether the version checks are known to treat `release` differently from the release before it. A check whose
 * outcome could not be worked out for any release does not count.
 */
export function isKnownToChangeAt(reach: Reach, release: ZigVersion): boolean {
  return [mayBeReachedBy, isSurelyReachedBy].some((holds) => holds(reach, release - 1) !== holds(reach, release));
}
