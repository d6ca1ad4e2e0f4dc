import { lstatSync, type Stats, statSync } from "node:fs";
import { attempt } from "./file-error.js";

/**
 * A stamp is a file's size, inode and time of last status change. No program can set that time, so an edit shows unless
 * it comes within the same tick of the file system's clock (see `trustedStamp`).
 */
export type Stamp = string;

/** `UNSURE` equals no real stamp, so a file that is remembered with it always counts as changed. */
export const UNSURE: Stamp = "unsure";

/**
 * On a file system with coarse times, a second change within this time of the first may leave the file's times the
 * same.
 */
const CLOCK_STEP_MS = 2000;

export function stampOf({ size, ctimeMs, ino }: Stats): Stamp {
  return `${size} ${ino} ${ctimeMs}`;
}

/**
 * Returns the stamp to remember for a file or folder that is read after `stats` was taken. It is `UNSURE` if the last
 * change was so recent that the file system's clock may not have moved on yet. A further change could then leave the
 * stamp the same, and go unnoticed.
 */
export function trustedStamp(stats: Stats): Stamp {
  // A time that is a whole multiple of 10 ms most likely comes from a file system with coarse times, such as FAT.
  const isCoarse = stats.ctimeMs % 10 === 0;
  return Date.now() - stats.ctimeMs < (isCoarse ? CLOCK_STEP_MS : 50) ? UNSURE : stampOf(stats);
}

export function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** Returns the status of `path` without following a link, or `undefined` if it cannot be read. */
export function ownStatOf(path: string): Stats | undefined {
  return attempt(() => lstatSync(path, { throwIfNoEntry: false }));
}
