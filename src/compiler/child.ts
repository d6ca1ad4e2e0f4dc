// Runs the compiler as a child process, so that to the user it seems to have been started directly: signals sent to us
// are passed on to it, and we end with its exit status.

import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { attempt } from "../files/file-error.js";

/**
 * How long an unfinished line of output, such as a prompt, is held back in case the rest follows. `AWAITED_LINE_MS`
 * applies instead if `LineSink.awaitsMore` returns true.
 */
const PARTIAL_LINE_MS = 30;
const AWAITED_LINE_MS = 1000;
const LONGEST_LINE = 1 << 16;

/** How long to wait for standard error to close after the command, since a daemon that it started may keep it open. */
const LINGER_MS = 1000;

const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"] as const;

export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/**
 * Receives the standard error of a child, in whole lines where possible. It is decoded as Latin-1, so no byte is lost.
 */
export interface LineSink {
  write(lines: readonly string[]): void;
  /** Whether an unfinished line should be held back longer, in the hope that its rest will come. */
  awaitsMore(partial: string): boolean;
}

/** Runs a program to its end, and rejects if it cannot be started. With `errorLines`, its standard error goes there. */
export function runChild(
  program: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  errorLines?: LineSink,
): Promise<Ending> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { env, stdio: ["inherit", "inherit", errorLines ? "pipe" : "inherit"] });
    const flush = errorLines && readLines(child, errorLines);
    const ending = endingOf(child);
    const signalling: Promise<void>[] = [];
    for (const signal of PASSED_ON.filter((name) => name in constants.signals))
      process.on(signal, () => signalling.push(passOn(child, signal)));
    void ending.then(async (result) => {
      await Promise.all(signalling);
      flush?.();
      resolve(result);
    }, reject);
  });
}

/**
 * Waits until a child has ended and its output has arrived, but at most `LINGER_MS` after its end. Rejects if it cannot
 * be started.
 */
export function endingOf(child: ChildProcess): Promise<Ending> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, signal) => resolve({ code, signal }));
    child.on("exit", (code, signal) => setTimeout(() => resolve({ code, signal }), LINGER_MS).unref());
  });
}

/** Sends standard error to `sink`. Returns a function that sends the unfinished line too. */
function readLines({ stderr }: ChildProcess, sink: LineSink): () => void {
  let partial = "";
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    sink.write(partial ? [partial] : []);
    partial = "";
  };
  const hold = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (sink.awaitsMore(partial)) timer = setTimeout(flush, AWAITED_LINE_MS);
      else flush();
    }, PARTIAL_LINE_MS);
  };
  stderr?.on("data", (chunk: Buffer) => {
    const wasHeld = partial !== "";
    const lines = (partial + chunk.toString("latin1")).split(/(?<=\n)/);
    partial = lines.at(-1)?.endsWith("\n") ? "" : (lines.pop() ?? "");
    sink.write(lines);
    // The timer runs from the start of a line, not from its latest chunk. Otherwise a progress display, which keeps
    // writing without ever ending its line, would never be shown.
    if (lines.length > 0 || !wasHeld) hold();
    if (partial.length > LONGEST_LINE) flush();
  });
  return flush;
}

async function passOn(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  // A terminal sends these signals to the child itself. So they are not passed on if one of our standard streams is a
  // terminal, since many programs take a second Ctrl-C as an order to stop at once.
  if ((signal === "SIGINT" || signal === "SIGQUIT") && [0, 1, 2].some(isatty)) return;
  const { pid } = child;
  if (pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  // The descendants get every signal but SIGUSR1 and SIGUSR2 too, because `zig build` would end and leave its steps
  // running.
  const { pidtree } = await import("pidtree");
  const descendants = signal.startsWith("SIGUSR") ? [] : await pidtree(pid).catch((): number[] => []);
  for (const one of [pid, ...descendants]) attempt(() => process.kill(one, signal));
}

/**
 * If a signal killed the child, this sends the same signal to our own process. If there was no signal, or our process
 * survives it, this returns the exit code to end with.
 */
export function endLike({ code, signal }: Ending): number {
  if (!signal) return code ?? 1;
  process.removeAllListeners(signal);
  // SIGUSR1 would start Node's debugger.
  if (signal !== "SIGUSR1") process.kill(process.pid, signal);
  return 128 + constants.signals[signal];
}
