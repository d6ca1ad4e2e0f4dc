import { encode } from "../../files/encoding.js";
import { withReceipt } from "../../files/receipts.js";
import { ChangedError, save } from "../../files/save.js";
import type { Invocation } from "../flags/invocation.js";
import { deferSignals } from "./interruption.js";
import { failedOutcome, type Outcome, quietOutcome } from "./job.js";

/** Saves an outcome's change, if it has one. Returns the same outcome, or a failed one if the save failed. */
export function saveOutcome(outcome: Outcome, { task, mode }: Invocation): Outcome {
  const { path, change } = outcome;
  if (!change) return outcome;
  deferSignals();
  const after = encode(change.text);
  const write = (): void => save(path, encode(change.source), after);
  try {
    // A receipt is a file in the cache that tells a running `--watch` not to fix the saved file again. A plain
    // `--write` needs no receipt, because `--watch` makes the same fixes and so finds nothing left to change.
    if (task === "fix" && mode !== "interactive") write();
    else withReceipt(path, after, write);
    return outcome;
  } catch (error) {
    // If the file changed on disk meanwhile, `--watch` will be told of that and fix it again, so nothing is reported.
    return mode === "watch" && error instanceof ChangedError ? quietOutcome(path) : failedOutcome(path, error);
  }
}
