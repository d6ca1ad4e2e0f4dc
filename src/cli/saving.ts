import { constants } from "node:os";
import { encode } from "../files/encoding.js";
import { save } from "../files/save.js";
import { failedOutcome, type Outcome } from "./job.js";

let deferring = false;

/** With a handler, a signal waits for the event loop, and so cannot cut a save short. */
function deferSignals(): void {
  if (deferring) return;
  deferring = true;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

/** Saves an outcome's change, if it has one. Returns the outcome, or the failure that took its place. */
export function saveOutcome(outcome: Outcome): Outcome {
  if (!outcome.change) return outcome;
  deferSignals();
  try {
    save(outcome.path, encode(outcome.change.source), encode(outcome.change.text));
    return outcome;
  } catch (error) {
    return failedOutcome(outcome.path, error);
  }
}
