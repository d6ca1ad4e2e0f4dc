import { closeSync, constants, existsSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { MAX_SOURCE_SIZE } from "../index.js";
import { causeOf, errorCode, FileError } from "./file-error.js";

export function checkSize(size: number): void {
  if (size > MAX_SOURCE_SIZE) throw new FileError(`the file is larger than the limit of ${MAX_SOURCE_SIZE >> 20} MiB`);
}

const scratch = Buffer.allocUnsafeSlow(1 << 20);

/** The result is valid until the next call: fresh memory is slow to touch. Throws a `FileError`. */
export function readBytes(path: string): Buffer {
  let fd: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for a writer.
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(fd);
    if (!stats.isFile()) throw new FileError("not a regular file");
    checkSize(stats.size);
    // One byte more than there should be shows whether the file has grown meanwhile.
    const bytes = stats.size < scratch.length ? scratch : Buffer.allocUnsafe(stats.size + 1);
    if (readSync(fd, bytes, 0, stats.size + 1, 0) !== stats.size) return readFileSync(fd);
    return bytes.subarray(0, stats.size);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`cannot read: ${causeOf(error)}`);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** The bytes of a file that need not exist, such as a `.gitignore`. */
export function readIfPresent(path: string): Buffer | undefined {
  // Most are absent, and asking is cheaper than an exception.
  if (!existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error) ?? "")) return undefined;
    throw new FileError(`cannot read: ${causeOf(error)}`, path);
  }
}
