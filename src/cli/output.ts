import { fstatSync, readSync, writeSync } from "node:fs";
import { errorCode } from "../files/file-error.js";
import { pause } from "../files/pause.js";

/**
 * Retries a read or write for as long as it fails with `EAGAIN`. That happens if another process that shares the file
 * descriptor has made it non-blocking.
 */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      pause(2);
    }
  }
}

/**
 * An output is standard output or standard error. It writes to the descriptor, because Node's streams are slow to set
 * up.
 */
class Output {
  /**
   * The output is closed once its reader has gone, as in `| head`. Standard error is also closed by any other failure
   * to write. Later writes are dropped.
   */
  closed = false;
  private terminal: boolean | undefined;

  constructor(private readonly fd: 1 | 2) {}

  get isTerminal(): boolean {
    this.terminal ??= fstatSync(this.fd).isCharacterDevice() && this.stream.isTTY === true;
    return this.terminal;
  }

  get hasColor(): boolean {
    return !process.env.NO_COLOR && process.env.TERM !== "dumb" && this.isTerminal;
  }

  private get stream(): NodeJS.WriteStream {
    return this.fd === 1 ? process.stdout : process.stderr;
  }

  write(data: string | Uint8Array): void {
    if (this.closed || data.length === 0) return;
    // On a Windows console, only Node's stream writes Unicode correctly.
    if (process.platform === "win32" && this.isTerminal) {
      this.stream.write(data);
      return;
    }
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    try {
      for (let at = 0; at < bytes.length; ) at += patiently(() => writeSync(this.fd, bytes, at));
    } catch (error) {
      if (errorCode(error) !== "EPIPE" && this.fd === 1) throw error;
      this.closed = true;
    }
  }
}

export const stdout = new Output(1);
export const stderr = new Output(2);

export function readStdin(): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(1 << 18);
    let length = 0;
    try {
      length = patiently(() => readSync(0, chunk));
    } catch (error) {
      if (errorCode(error) !== "EOF") throw error; // Windows reports the end of a pipe as the error EOF.
    }
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
  }
}

/** Tells the person something about the run as a whole. */
export function note(message: string): void {
  stderr.write(`zig-autofix: note: ${message}\n`);
}
