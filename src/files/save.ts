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

/** Windows renames over no file that is open, and a virus scanner or an indexer opens each new one for a moment. */
const RENAME_TRIES = 5;
const RENAME_PAUSE_MS = 25;

/** Somebody else has written the file since it was read. */
export class ChangedError extends FileError {}

/**
 * Replaces a file that still holds `before`, or throws a `FileError` and leaves it as it is.
 *
 * The atomic-write packages do not serve here: they part hard links, and give no chance to
 * compare the file just before the rename.
 */
export function save(path: string, before: Uint8Array, after: Uint8Array): void {
  try {
    const target = realpathSync(path);
    const stats = statSync(target);
    // The mode is checked by itself because root may write to anything.
    if ((stats.mode & 0o222) === 0) throw new FileError("cannot save: the file is read-only");
    accessSync(target, constants.W_OK);
    const spare = join(dirname(target), `.zig-autofix-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    try {
      const sameOwner = writeSpare(spare, after, stats);
      for (let tries = process.platform === "win32" ? RENAME_TRIES : 1; ; pause(RENAME_PAUSE_MS)) {
        const present = readFileSync(target);
        // Another run has got there first.
        if (present.equals(after)) return;
        if (!present.equals(before)) throw new ChangedError("not saved: the file changed on disk after it was read");
        if (!sameOwner || stats.nlink > 1) break;
        if (tryRename(spare, target)) return;
        if (--tries === 0) break;
      }
      overwrite(target, before, after);
    } finally {
      attempt(() => rmSync(spare, { force: true }));
    }
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`cannot save: ${causeOf(error)}`);
  }
}

function isDenied(error: unknown): boolean {
  return ["EACCES", "EPERM", "EINVAL", "ENOTSUP", "EBUSY"].includes(errorCode(error) ?? "");
}

/** Writes the new text beside the file. False if the copy cannot have the file's mode and owner. */
function writeSpare(spare: string, bytes: Uint8Array, { mode, uid, gid }: Stats): boolean {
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

/** Fails for a file that is a mount point, or that Windows holds open. */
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
 * For a file that a rename would harm. The space is claimed first, and the text goes in with one
 * write; until the length is set, either version is only followed by blank lines.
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
