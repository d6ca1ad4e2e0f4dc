import { lstatSync, type Stats, statSync } from "node:fs";
import { attempt } from "./file-error.js";

/** A file's size, identity and time of last change. No program can set that time, so every edit shows. */
export type Stamp = string;

/** Equal to no stamp of a file. */
export const UNSURE: Stamp = "unsure";

/** Within this time of a change, a second one may leave the file's times as they are. */
const CLOCK_STEP_MS = 2000;

export function stampOf({ size, ctimeMs, ino }: Stats): Stamp {
  return `${size} ${ino} ${ctimeMs}`;
}

/** The stamp to remember for a file or folder that is read after `stats` was taken. */
export function trustedStamp(stats: Stats): Stamp {
  const isCoarse = stats.ctimeMs % 10 === 0;
  return Date.now() - stats.ctimeMs < (isCoarse ? CLOCK_STEP_MS : 50) ? UNSURE : stampOf(stats);
}

export function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** Of a link itself. */
export function ownStatOf(path: string): Stats | undefined {
  return attempt(() => lstatSync(path, { throwIfNoEntry: false }));
}
