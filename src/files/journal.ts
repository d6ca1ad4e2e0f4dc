// The journal is a file that exists only while several files are being saved together. If the run is killed, a later
// run uses it either to clear up, if every file was saved, or to restore the old texts.

import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { digestOf } from "./digest.js";
import { attempt, causeOf, errorCode, FileError } from "./file-error.js";
import { below, canonicalPath, isWithin } from "./paths.js";
import { isRunning } from "./processes.js";
import { install, writeSpare } from "./save.js";

const JOURNAL_NAME = ".zig-autofix-saving.json";

/** A run is taken to need at most this many milliseconds between creating its journal and writing it. */
const LONGEST_WRITE = 10_000;

/** One of the files that are being saved together. */
export interface JournalEntry {
  /** The real path of the file. */
  readonly target: string;
  /** The digests of the file's old and new bytes. */
  readonly before: string;
  readonly after: string;
  /**
   * False if the file has to be overwritten in place, because a rename would change its owner or break its hard links.
   */
  readonly mayRename: boolean;
}

export class Journal {
  private constructor(
    readonly path: string,
    private readonly pid: number,
    readonly entries: readonly JournalEntry[],
  ) {}

  /** Writes a journal into the deepest folder that holds all the files. Throws a `FileError`. */
  static begin(entries: readonly JournalEntry[]): Journal {
    let folder = dirname(entries[0].target);
    for (const { target } of entries)
      while (!isWithin(folder, target) && dirname(folder) !== folder) folder = dirname(folder);
    const journal = new Journal(join(folder, JOURNAL_NAME), process.pid, entries);
    const files = entries.map((entry) => ({ ...entry, target: relative(folder, entry.target) }));
    let fd: number | undefined;
    try {
      fd = openSync(journal.path, "wx");
      writeFileSync(fd, JSON.stringify({ version: 1, pid: process.pid, files }));
      fsyncSync(fd);
      return journal;
    } catch (error) {
      if (fd !== undefined) attempt(() => rmSync(journal.path));
      const cause = errorCode(error) === "EEXIST" ? "another run is saving files here" : causeOf(error);
      throw new FileError(`cannot save: ${cause}`, folder);
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
  }

  /** The journals that killed runs have left in the folders of `paths`, or above them. */
  static abandonedAround(paths: readonly string[]): Journal[] {
    const folders = new Set([...new Set(paths.map(dirname))].map(canonicalPath));
    // The loop also visits the parent folders that it adds, up to the root.
    for (const folder of folders) folders.add(dirname(folder));
    return [...folders]
      .map((folder) => below(folder, JOURNAL_NAME))
      .filter((path) => existsSync(path))
      .flatMap((path) => Journal.read(path) ?? [])
      .filter(({ pid }) => pid <= 0 || pid === process.pid || !isRunning(pid));
  }

  /**
   * Reads a journal. One that cannot be parsed may still be being written, so the result is undefined while it is new,
   * as it is for one that has gone. After that it counts as empty, since no file is touched until the whole journal is
   * on disk.
   */
  private static read(path: string): Journal | undefined {
    const folder = dirname(path);
    const empty = new Journal(path, 0, []);
    const journal = attempt(() => {
      const { pid, files } = JSON.parse(readFileSync(path, "utf8")) as { pid: number; files: JournalEntry[] };
      const entries = files.map((entry) => ({ ...entry, target: canonicalPath(resolve(folder, entry.target)) }));
      // A journal may have come with a checkout of someone else's files, so one that names a file outside its folder is
      // not trusted.
      const isSound = Number.isInteger(pid) && entries.every(({ target }) => isWithin(folder, target));
      return isSound ? new Journal(path, pid, entries) : empty;
    });
    if (journal) return journal;
    const isOld = attempt(() => Math.abs(Date.now() - statSync(path).mtimeMs) > LONGEST_WRITE);
    return isOld ? empty : undefined;
  }

  /** Returns the path of the temporary copy that holds the new or the old text of the file at `index`. */
  copyOf(index: number, side: "new" | "old"): string {
    return join(dirname(this.entries[index].target), `.zig-autofix-${this.pid}-${index}.${side}.tmp`);
  }

  /**
   * Stores the old text of the file at `index` in a copy beside that file, with the same mode and owner. If that is
   * impossible, as in a folder that we may not write to, the text goes in a "reserve" file beside the journal.
   * `takeBack` restores a file from a reserve by overwriting the file, and from an ordinary copy by renaming the copy
   * if it may.
   */
  keepOldText(index: number, text: Uint8Array, stats: Stats): void {
    if (writeSpare(this.copyOf(index, "old"), text, stats)) return;
    rmSync(this.copyOf(index, "old"), { force: true });
    writeFileSync(this.reserveOf(index), text, { flag: "wx", mode: 0o600, flush: true });
  }

  private reserveOf(index: number): string {
    return join(dirname(this.path), `.zig-autofix-${this.pid}-${index}.reserve.tmp`);
  }

  /** Whether every file has its new text, so that only the clearing up is left. */
  isComplete(): boolean {
    const hasNewText = ({ target, after }: JournalEntry): boolean =>
      attempt(() => digestOf(readFileSync(target))) === after;
    return this.entries.length > 0 && this.entries.every(hasNewText);
  }

  /**
   * Restores the old text of each file that has been replaced. A file that somebody has edited since is left alone, and
   * the copy of its old text is kept. Returns a `FileError` for each file that could not be restored.
   */
  takeBack(): FileError[] {
    const kept = new Map<number, FileError>();
    this.entries.forEach((entry, index) => {
      const { target, before, after } = entry;
      const isInReserve = existsSync(this.reserveOf(index));
      const copy = isInReserve ? this.reserveOf(index) : this.copyOf(index, "old");
      const mayRename = entry.mayRename && !isInReserve;
      const [present, old] = [target, copy].map((path) => attempt(() => readFileSync(path)));
      const wasReplaced = !existsSync(this.copyOf(index, "new")) || !mayRename;
      if (!old || digestOf(old) !== before || present?.equals(old)) return;
      try {
        if (present && digestOf(present) === after) install({ target, spare: copy, mayRename }, present, old);
        else if (wasReplaced) throw new Error("it has changed since");
      } catch (error) {
        kept.set(index, new FileError(`cannot be restored: ${causeOf(error)}; its old text is in ${copy}`, target));
      }
    });
    this.end(new Set(kept.keys()));
    return [...kept.values()];
  }

  /**
   * Deletes the temporary copies and then the journal itself. The old texts of the entries whose index is in `kept`
   * stay.
   */
  end(kept: ReadonlySet<number> = new Set()): void {
    this.entries.forEach((_, index) => {
      const oldTexts = kept.has(index) ? [] : [this.copyOf(index, "old"), this.reserveOf(index)];
      for (const copy of [...oldTexts, this.copyOf(index, "new")]) attempt(() => rmSync(copy, { force: true }));
    });
    attempt(() => rmSync(this.path, { force: true }));
  }
}
