// Runs a command without showing its output, and collects what it prints.

import { spawn, spawnSync } from "node:child_process";
import { attempt } from "../files/file-error.js";
import { type Ending, endingOf } from "./child.js";

/**
 * How many bytes are kept from each end of a long output. A test may print without limit, and the middle matters least,
 * since errors come first and summaries last.
 */
const KEPT_BYTES = 8 << 20;

/** How long a command may take to clear up after it has been asked to end. */
const GRACE_MS = 1000;

export interface Captured extends Ending {
  /** Standard output, and then standard error. */
  readonly output: string;
}

export interface CaptureOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /**
   * Aborting this signal ends the command and every process that the command started. `capture` then rejects with the
   * signal's reason.
   */
  readonly signal?: AbortSignal;
}

/** Runs a command to its end and gives its status and output. Rejects if the program cannot be started. */
export async function capture([program, ...args]: readonly string[], options: CaptureOptions): Promise<Captured> {
  const { cwd, env, signal } = options;
  signal?.throwIfAborted();
  // A child that can be aborted gets its own process group, so that we can also kill a descendant whose parent has
  // exited.
  const detached = signal !== undefined && process.platform !== "win32";
  const child = spawn(program, args, { cwd, env, detached, stdio: ["ignore", "pipe", "pipe"] });
  const outputs = [child.stdout, child.stderr].map((stream) => {
    const output = new BothEnds();
    stream.on("data", (chunk: Buffer) => output.add(chunk));
    return output;
  });
  let stopping: Promise<void> | undefined;
  const stop = (): void => {
    if (child.pid !== undefined) stopping = endAll(child.pid);
  };
  signal?.addEventListener("abort", stop);
  try {
    const ending = await endingOf(child);
    await stopping;
    signal?.throwIfAborted();
    return { ...ending, output: outputs.join("\n") };
  } finally {
    signal?.removeEventListener("abort", stop);
    child.stdout.destroy();
    child.stderr.destroy();
  }
}

/**
 * Asks a process, its group and its descendants to end, and kills those that have not done so after a moment. On
 * Windows they are killed at once.
 */
async function endAll(pid: number): Promise<void> {
  if (process.platform === "win32") {
    spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    return;
  }
  const { pidtree } = await import("pidtree");
  const targets = [-pid, ...(await pidtree(pid).catch((): number[] => []))];
  const send = (signal: NodeJS.Signals | 0): boolean =>
    targets.filter((target) => attempt(() => process.kill(target, signal))).length > 0;
  send("SIGTERM");
  for (const due = Date.now() + GRACE_MS; send(0) && Date.now() < due; ) await new Promise((go) => setTimeout(go, 20));
  send("SIGKILL");
}

/** Collects the output of a stream, and drops the middle of it if it grows too long. */
class BothEnds {
  private readonly chunks: Buffer[] = [];
  private size = 0;
  /** How many of the first chunks belong to the start of the output, and so are never dropped. */
  private head = 0;

  add(chunk: Buffer): void {
    if (this.size < KEPT_BYTES) this.head++;
    this.chunks.push(chunk);
    this.size += chunk.length;
    while (this.size > 2 * KEPT_BYTES) this.size -= this.chunks.splice(this.head, 1)[0].length;
  }

  toString(): string {
    return Buffer.concat(this.chunks).toString();
  }
}
