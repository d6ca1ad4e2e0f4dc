import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Copies } from "../compiler/command.js";
import { digestOf } from "../files/digest.js";
import { encode } from "../files/encoding.js";
import { attempt, causeOf, FileError } from "../files/file-error.js";
import { portablePath } from "../files/paths.js";
import { ownStatOf, stampOf, trustedStamp } from "../files/stamps.js";
import { mirroredPath } from "./mirror-paths.js";
import type { Entry, Plan } from "./plan.js";
import type { Placed, Slot } from "./slot.js";

const READ_ONLY = 0o444;

/**
 * A mirror is a copy of the project, with some sources fixed, for the compiler to build. This class writes its files
 * and links. It never writes outside `slot`, the folder that is reserved for it.
 */
export class Mirror implements Copies {
  constructor(
    readonly slot: Slot,
    /** What the mirror holds, by real path. */
    readonly placed: Map<string, Placed>,
  ) {
    // `placed` is empty if no earlier run left a record of what it wrote. Whatever is in the mirror is then unknown,
    // and is deleted.
    if (placed.size === 0) rmSync(slot.tree, { recursive: true, force: true });
  }

  get responseFile(): string {
    return join(this.slot.folder, "arguments.rsp");
  }

  pathOf(real: string): string {
    return mirroredPath(this.slot.tree, real);
  }

  /**
   * Changes the mirror on disk so that it holds exactly `entries`. Whatever `placed` shows to be up to date already is
   * not touched.
   */
  update({ entries }: Plan): void {
    this.placed.forEach(({ kind }, real) => {
      const wanted = entries.get(real)?.kind;
      const staysFile = (kind === "copy" || kind === "fixed") && (wanted === "copy" || wanted === "fixed");
      if (wanted !== kind && !staysFile) this.remove(real);
    });
    entries.forEach((entry, real) => {
      if ("stats" in entry) this.placeFile(real, entry);
      else if (entry.kind === "link") this.placeLink(real, entry.isFolder);
      else if (!this.placed.has(real)) {
        mkdirSync(this.pathOf(real), { recursive: true });
        this.placed.set(real, entry);
      }
    });
  }

  /**
   * Removes the mirror's entry for `real`, a path in the user's project. If the entry is a link, its target is left
   * alone.
   */
  remove(real: string): void {
    rmSync(this.pathOf(real), { recursive: true, force: true });
    this.placed.delete(real);
  }

  private placeFile(real: string, entry: Entry & { kind: "copy" | "fixed" }): void {
    const { kind, stats } = entry;
    const substitute = entry.kind === "fixed" ? entry.substitute : undefined;
    const basis = substitute?.basis ?? "";
    const before = this.placed.get(real);
    if (before?.kind === kind && before.origin === stampOf(stats) + basis) return;
    const origin = trustedStamp(stats) + basis;
    const text = substitute?.text();
    const bytes = text === undefined ? attempt(() => readFileSync(real)) : encode(text);
    if (!bytes) {
      this.remove(real);
      return;
    }
    const [path, digest] = [this.pathOf(real), digestOf(bytes)];
    const mode = kind === "fixed" ? READ_ONLY : stats.mode & 0o777;
    if (before?.digest !== digest) {
      // The copy is written elsewhere and renamed, so that `zig build --watch` never sees half a file.
      const spare = join(this.slot.folder, "copy.tmp");
      rmSync(spare, { force: true });
      writeFileSync(spare, bytes);
      chmodSync(spare, mode);
      // Windows refuses to rename over a file that is read-only.
      if (before && process.platform === "win32") chmodSync(path, 0o666);
      renameSync(spare, path);
    } else if (((ownStatOf(path)?.mode ?? 0) & 0o777) !== mode) chmodSync(path, mode);
    this.record(real, { kind, origin, digest });
  }

  /**
   * Links a real file or folder into the mirror. Windows gets a junction or a hard link, since a symbolic link needs
   * special rights there.
   */
  private placeLink(real: string, isFolder: boolean): void {
    const path = this.pathOf(real);
    if (isFolder || process.platform !== "win32") {
      if (this.placed.has(real)) return;
      symlinkSync(real, path, "junction");
      this.placed.set(real, { kind: "link" });
      return;
    }
    const stats = ownStatOf(real);
    const origin = `${stats?.size} ${stats?.mtimeMs} ${stats?.ino}`;
    if (this.placed.get(real)?.origin === origin) return;
    this.remove(real);
    try {
      linkSync(real, path);
    } catch {
      copyFileSync(real, path);
    }
    this.placed.set(real, { kind: "link", origin });
  }

  /**
   * Remembers an entry that has just been put in the mirror. Its stamp (size, inode and time) is stored with it, so
   * that a later change by someone else can be noticed.
   */
  record(real: string, placed: Placed): void {
    const stats = ownStatOf(this.pathOf(real));
    this.placed.set(real, { ...placed, stamp: stats && stampOf(stats) });
  }
}

/** Runs `action`, and rethrows any file system error with a message for the user that names the path. */
export function explained<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { path } = error as NodeJS.ErrnoException;
    if (path === undefined) throw error;
    const what = error instanceof FileError ? "" : "cannot keep the draft's mirror here: ";
    throw new Error(`${portablePath(path)}: ${what}${causeOf(error)}`);
  }
}
