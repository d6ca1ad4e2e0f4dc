// Handles Ctrl-C and the other signals that end a process, for the runs that change files and for `--verify`.

import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** `pauseIfDue` lets work go on for this long before it looks for a signal again. */
const SLICE_MS = 20;

let isDeferring = false;

/**
 * Installs signal handlers that exit the process. Node runs a handler only between turns of the event loop, and a save
 * is synchronous, so a signal can no longer end the process in the middle of one.
 */
export function deferSignals(): void {
  if (isDeferring) return;
  isDeferring = true;
  for (const signal of SIGNALS) process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** The error that a signal becomes. `event` is its message without the claim that no file was changed. */
export class Interrupted extends Error {
  constructor(readonly event: string) {
    super(`${event}; no file was changed`);
  }
}

/** Turns a signal into an error at the next `pause`, so that a run can undo its partial work before it exits. */
export class Interruption {
  private readonly controller = new AbortController();
  /**
   * Is aborted by the first signal. Pass it to asynchronous work, such as a child process, that cannot call `pause`.
   */
  readonly signal: AbortSignal = this.controller.signal;
  private due = 0;

  constructor() {
    for (const name of SIGNALS)
      process.on(name, () => this.controller.abort(new Interrupted(`interrupted by ${name}`)));
  }

  /** Yields to the event loop so that a signal can be handled, and throws if one has come. */
  async pause(): Promise<void> {
    await new Promise(setImmediate);
    this.due = performance.now() + SLICE_MS;
    this.signal.throwIfAborted();
  }

  /** Calls `pause` only if the last one was a while ago, which makes it cheap enough for a tight loop. */
  async pauseIfDue(): Promise<void> {
    if (performance.now() >= this.due) await this.pause();
  }
}
