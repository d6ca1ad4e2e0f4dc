// Runs plain fixing or `--undo`, where a fix never spans files. Each file is read, reported and saved by itself.

import { Cache } from "../../files/cache.js";
import { readBytes } from "../../files/read.js";
import type { TaskOptions } from "../../index.js";
import type { Invocation } from "../flags/invocation.js";
import { findInputs } from "../jobs/inputs.js";
import { hasNews, type Outcome, runJob } from "../jobs/job.js";
import { saveOutcome } from "../jobs/saving.js";
import { stderr, stdout } from "../output.js";
import { Progress } from "../reports/progress.js";
import { Reporter } from "../reports/reporter.js";

/** How `--interactive` and `--watch` take part in a run. */
export interface Hooks {
  /**
   * Is called with each outcome that is not a failure, before the file is saved. Returns the outcome to use instead.
   */
  review(outcome: Outcome, options: TaskOptions): Outcome | Promise<Outcome>;
  /** Whether the remaining files are to be left alone. */
  isOver?(): boolean;
}

export async function runFiles(invocation: Invocation, hooks?: Hooks): Promise<number> {
  const { paths, optionsFor, failures } = await findInputs(invocation);
  const reporter = new Reporter(invocation);
  for (const failure of failures) reporter.add(failure);
  const progress = new Progress();
  const cache = invocation.usesCache ? new Cache() : undefined;
  for (const [index, path] of paths.entries()) {
    let outcome = runJob(invocation, optionsFor, path, () => readBytes(path), cache);
    if (hasNews(outcome)) progress.clear();
    if (hooks && !outcome.failed) outcome = await hooks.review(outcome, optionsFor(outcome.path));
    reporter.add(invocation.action === "write" ? saveOutcome(outcome, invocation) : outcome);
    if (hooks?.isOver?.()) break;
    progress.show(`${index + 1} of ${paths.length} files`);
    // Yielding to the event loop here lets a signal handler run between two saves.
    if (invocation.action === "write") await new Promise(setImmediate);
    else if (stdout.closed) return reporter.finish();
  }
  progress.clear();
  cache?.save();
  const code = reporter.finish();
  stderr.write(reporter.summary());
  return code;
}
