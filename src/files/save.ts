import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { attempt, causeOf, errorCode, FileError } from "./file-error.js";
import { pause } from "./pause.js";

/**
 * A rename is tried several times on Windows, which refuses it while a virus scanner or an indexer has the file open.
 */
const RENAME_TRIES = 5;
const RENAME_PAUSE_MS = 25;

/** The error for a file that somebody else has written since we read it. */
export class ChangedError extends FileError {
  constructor() {
    super("not saved: the file changed on disk after it was read");
  }
}

/**
 * A file that is ready to be replaced: `target` is its real path, and `spare` is the temporary file with its new text.
 */
export interface Staged {
  readonly target: string;
  readonly spare: string;
  /** False if the file has to be overwritten in place. */
  readonly mayRename: boolean;
}

/**
 * Replaces a file that still holds `before`, or throws a `FileError` and leaves it as it is. It is no error if the file
 * holds `after` already.
 *
 * The atomic-write packages on npm are not used, because they break hard links and give no chance to compare the file
 * just before the rename.
 */
export function save(path: string, before: Uint8Array, after: Uint8Array): void {
  try {
    const { target, stats } = writableFile(path);
    const spare = join(dirname(target), `.zig-autofix-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    try {
      install({ target, spare, mayRename: writeSpare(spare, after, stats) && mayRenameOver(stats) }, before, after);
    } finally {
      attempt(() => rmSync(spare, { force: true }));
    }
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`cannot save: ${causeOf(error)}`);
  }
}

/** The real path and the status of a file. Throws if we may not write to it. */
export function writableFile(path: string): { readonly target: string; readonly stats: Stats } {
  // `realpathSync` is tried twice. The single-file executable runs on Bun, where the call fails for a file that another
  // program is replacing at that very moment.
  const target = attempt(() => realpathSync(path)) ?? realpathSync(path);
  const stats = statSync(target);
  // The permission bits are checked here because `accessSync` lets root write even to a read-only file.
  if ((stats.mode & 0o222) === 0) throw new FileError("cannot save: the file is read-only");
  accessSync(target, constants.W_OK);
  return { target, stats };
}

/**
 * Tells whether a file can be replaced by renaming a copy over it. It cannot if it has hard links, which a rename
 * breaks, or if it belongs to another user and we are not root, since the copy could not be given that owner.
 */
export function mayRenameOver({ nlink, uid }: Stats): boolean {
  return nlink <= 1 && [undefined, 0, uid].includes(process.geteuid?.());
}

/**
 * Renames `spare`, which holds `after`, over `target`. If that is not allowed or fails, `after` is written into
 * `target` in place. Throws a `ChangedError` if `target` holds neither `before` nor `after`.
 */
export function install({ target, spare, mayRename }: Staged, before: Uint8Array, after: Uint8Array): void {
  for (let tries = process.platform === "win32" ? RENAME_TRIES : 1; ; pause(RENAME_PAUSE_MS)) {
    const present = readFileSync(target);
    // The file already has the new text, because another run saved it first.
    if (present.equals(after)) return;
    if (!present.equals(before)) throw new ChangedError();
    if (!mayRename) break;
    if (tryRename(spare, target)) return;
    if (--tries === 0) break;
  }
  overwrite(target, before, after);
}

function isDenied(error: unknown): boolean {
  return ["EACCES", "EPERM", "EINVAL", "ENOTSUP", "EBUSY"].includes(errorCode(error) ?? "");
}

/** Writes `bytes` to a new file at `spare`. Returns false if that cannot be made with the given mode and owner. */
export function writeSpare(spare: string, bytes: Uint8Array, { mode, uid, gid }: Stats): boolean {
  let fd: number | undefined;
  try {
    fd = openSync(spare, "wx", 0o600);
    writeFileSync(fd, bytes);
    const own = fstatSync(fd);
    if (own.uid !== uid || own.gid !== gid) fchownSync(fd, uid, gid);
    fchmodSync(fd, mode & 0o7777);
    fsyncSync(fd);
    return true;
  } catch (error) {
    if (isDenied(error)) return false;
    throw error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Renames a file. Returns false if the system refuses, as when `to` is a mount point or is held open on Windows. */
function tryRename(from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch (error) {
    if (isDenied(error)) return false;
    throw error;
  }
}

/**
 * Overwrites a file in place, for when it cannot be replaced by a rename. The file is first padded with newlines to
 * claim the disk space, and the new text then goes in with one write. If the process is killed before the final
 * truncation, the file holds the old or the new text, followed by blank lines.
 */
function overwrite(target: string, before: Uint8Array, after: Uint8Array): void {
  const padded = (bytes: Uint8Array): Buffer =>
    Buffer.concat([bytes, Buffer.alloc(Math.max(before.length, after.length) - bytes.length, "\n")]);
  const fd = openSync(target, "r+");
  const writeFrom = (bytes: Uint8Array, from: number): void => {
    for (let at = from; at < bytes.length; ) at += writeSync(fd, bytes, at, bytes.length - at, at);
  };
  try {
    writeFrom(padded(before), before.length);
    writeFrom(padded(after), 0);
    ftruncateSync(fd, after.length);
    fsyncSync(fd);
  } catch (error) {
    ftruncateSync(fd, before.length);
    writeFrom(before, 0);
    throw error;
  } finally {
    closeSync(fd);
  }
}
