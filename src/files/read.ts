import {
  closeSync,
  constants,
  type Dirent,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
} from "node:fs";
import { MAX_SOURCE_SIZE } from "../index.js";
import { decode } from "./encoding.js";
import { attempt, causeOf, errorCode, FileError } from "./file-error.js";

export function checkSize(size: number): void {
  if (size > MAX_SOURCE_SIZE) throw new FileError(`the file is larger than the limit of ${MAX_SOURCE_SIZE >> 20} MiB`);
}

const scratch = Buffer.allocUnsafeSlow(1 << 20);

/**
 * Reads a file from its start until it ends or `buffer` is full, and returns the number of bytes read. Returns 0 if
 * reading fails, as it does for a pipe.
 */
function readAll(fd: number, buffer: Buffer): number {
  let size = 0;
  try {
    for (let more = 1; more > 0 && size < buffer.length; size += more)
      more = readSync(fd, buffer, size, buffer.length - size, size);
    return size;
  } catch {
    return 0;
  }
}

/**
 * Reads a source file, or throws a `FileError`. The result is valid only until the next call of this function or of
 * `textIfReadable`, because one buffer is reused to save the cost of fresh memory.
 */
export function readBytes(path: string): Buffer {
  let fd: number | undefined;
  try {
    // Without `O_NONBLOCK`, opening a named pipe would wait for a writer.
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const size = readAll(fd, scratch);
    if (size > 0 && size < scratch.length) return scratch.subarray(0, size);
    const stats = fstatSync(fd);
    if (!stats.isFile()) throw new FileError("not a regular file");
    checkSize(stats.size);
    if (size === 0 && stats.size === 0) return scratch.subarray(0, 0);
    return readFileSync(fd);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`cannot read: ${causeOf(error)}`);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Reads a file that need not exist, such as a `.gitignore`. Returns `undefined` if it is absent. */
export function readIfPresent(path: string): Buffer | undefined {
  // Most such files are absent, and checking first is cheaper than catching an exception.
  if (!existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error) ?? "")) return undefined;
    throw new FileError(`cannot read: ${causeOf(error)}`, path);
  }
}

/** Returns the text of a file, or `undefined` if it is absent or cannot be read for any other reason. */
export function textIfReadable(path: string): string | undefined {
  return existsSync(path) ? attempt(() => decode(readBytes(path))) : undefined;
}

/** Lists a folder's entries. The list is empty if the folder cannot be read. */
export function entriesIn(folder: string): Dirent[] {
  return attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}
