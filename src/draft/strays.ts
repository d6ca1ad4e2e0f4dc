// A stray is a change that somebody else made in the mirror (our copy of the project): a build step, or a user whose
// debugger opened a file there. So that no work is lost, a new or changed file is either carried over, which means
// written to the real project, or moved to the folder `mirror.slot.kept`. A deletion is never carried over, and what a
// dry run wrote is thrown away (see `Writer`).

import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { digestOf } from "../files/digest.js";
import { attempt } from "../files/file-error.js";
import { below } from "../files/paths.js";
import { save } from "../files/save.js";
import { ownStatOf, stampOf, trustedStamp } from "../files/stamps.js";
import type { Mirror } from "./mirror.js";
import type { Placed } from "./slot.js";

export type Stray =
  /** The change has been carried over to the real file. */
  | { readonly fate: "carried"; readonly real: string }
  /** The file was deleted in the mirror, and the real one is left alone. */
  | { readonly fate: "deleted"; readonly real: string }
  /** The changed file could not be carried over, and has been moved to `at`. */
  | { readonly fate: "kept"; readonly real: string; readonly at: string };

/**
 * Who may have written in the mirror since the last check: the command that this process ran, anyone at all, or a
 * `--verify` build that must change no file. What such a `dry-run` wrote is thrown away.
 */
export type Writer = "our-command" | "unknown" | "dry-run";

/**
 * Finds the strays and deals with each, so that the mirror again agrees with `mirror.placed`, our record of what it
 * holds. Changes are carried over only if `writer` is `our-command`. An earlier run may have been killed after it wrote
 * a copy with fixes but before it recorded that, and such a copy must not replace the user's file.
 */
export function collectStrays(mirror: Mirror, writer: Writer): Stray[] {
  const strays: Stray[] = [];
  mirror.placed.forEach((placed, real) => {
    const path = mirror.pathOf(real);
    const stats = ownStatOf(path);
    const isFile = placed.digest !== undefined;
    if (!stats) {
      if (writer === "our-command" && mirror.placed.has(dirname(real))) strays.push({ fate: "deleted", real });
      mirror.placed.delete(real);
    } else if (placed.kind === "folder" && stats.isDirectory()) {
      if (stampOf(stats) === placed.stamp) return;
      mirror.placed.set(real, { kind: "folder", stamp: trustedStamp(stats) });
      for (const name of readdirSync(path))
        if (!mirror.placed.has(below(real, name))) strays.push(...collectNew(mirror, below(real, name), writer));
    } else if (isFile && stats.isFile()) {
      if (stampOf(stats) !== placed.stamp) strays.push(...collectChanged(mirror, real, placed, writer));
    } else if (placed.kind !== "link" || !(stats.isSymbolicLink() || placed.origin)) {
      // Somebody has replaced the entry by one of another kind, such as a file by a folder. The condition above passes
      // over a link that has an `origin`: only hard links on Windows have one, and they always look like plain files.
      mirror.placed.delete(real);
      strays.push(...collectNew(mirror, real, writer));
    }
  });
  return strays;
}

function collectChanged(mirror: Mirror, real: string, placed: Placed, writer: Writer): Stray[] {
  const bytes = readFileSync(mirror.pathOf(real));
  const digest = digestOf(bytes);
  const original = attempt(() => readFileSync(real));
  if (digest === placed.digest || original?.equals(bytes)) {
    mirror.record(real, { kind: placed.kind, digest });
    return [];
  }
  const isFaithfulCopy = placed.kind === "copy" && original && digestOf(original) === placed.digest;
  if (writer === "our-command" && isFaithfulCopy && succeeds(() => save(real, original, bytes))) {
    mirror.record(real, { kind: "copy", digest });
    return [{ fate: "carried", real }];
  }
  return setAside(mirror, real, writer);
}

function collectNew(mirror: Mirror, real: string, writer: Writer): Stray[] {
  const path = mirror.pathOf(real);
  const stats = ownStatOf(path);
  if (stats?.isDirectory() && ownStatOf(real)?.isDirectory()) {
    const strays = readdirSync(path).flatMap((name) => collectNew(mirror, below(real, name), writer));
    mirror.remove(real);
    return strays;
  }
  if (writer === "our-command" && !ownStatOf(real) && succeeds(() => move(path, real)))
    return [{ fate: "carried", real }];
  const holdsNothingNew = stats?.isSymbolicLink() || attempt(() => readFileSync(path).equals(readFileSync(real)));
  if (!holdsNothingNew) return setAside(mirror, real, writer);
  mirror.remove(real);
  return [];
}

function setAside(mirror: Mirror, real: string, writer: Writer): Stray[] {
  if (writer === "dry-run") {
    mirror.remove(real);
    return [];
  }
  mkdirSync(mirror.slot.kept, { recursive: true });
  let at = join(mirror.slot.kept, basename(real));
  for (let number = 2; ownStatOf(at); number++) at = join(mirror.slot.kept, `${number}-${basename(real)}`);
  move(mirror.pathOf(real), at);
  mirror.placed.delete(real);
  return [{ fate: "kept", real, at }];
}

/** Moves a file or folder, also from one file system to another. */
function move(from: string, to: string): void {
  if (succeeds(() => renameSync(from, to))) return;
  cpSync(from, to, { recursive: true, verbatimSymlinks: true });
  rmSync(from, { recursive: true });
}

function succeeds(action: () => void): boolean {
  return attempt(() => [action()]) !== undefined;
}
