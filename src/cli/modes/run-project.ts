// Runs a task, such as `--clean`, that needs to read more files than the one that it changes. All files are worked on
// together, and are saved together or not at all.

import { encode } from "../../files/encoding.js";
import { SetNotSaved, saveSet } from "../../files/save-set.js";
import type { Invocation } from "../flags/invocation.js";
import { forecast } from "../jobs/forecast.js";
import { findInputs } from "../jobs/inputs.js";
import { Interruption } from "../jobs/interruption.js";
import { failedOutcome, listingOutcome, type Outcome } from "../jobs/job.js";
import { manifestOutcomes } from "../jobs/manifests.js";
import { ProjectJob } from "../jobs/project-job.js";
import { stderr } from "../output.js";
import { Progress } from "../reports/progress.js";
import { Reporter } from "../reports/reporter.js";
import { formatNotBuilt } from "../reports/verification.js";

/**
 * The outcomes for the files of a job. `isPartial` is set if, under `--interactive`, the user quit early or declined a
 * change that `--write` would make.
 */
export interface Worked {
  readonly outcomes: readonly Outcome[];
  readonly isPartial?: boolean;
}

/**
 * Runs the task on all files, saves the changes unless it is a dry run, and then reports. `work` gives the outcome for
 * each file. By default it makes every fix, or lists the findings if that is all that was asked for.
 */
export async function runProject(invocation: Invocation, work?: (job: ProjectJob) => Promise<Worked>): Promise<number> {
  const interruption = invocation.action === "write" ? new Interruption() : undefined;
  const job = new ProjectJob(invocation, await findInputs(invocation));
  const worked = await (work ? work(job) : workOnAll(invocation, job, interruption));
  const done = [...job.failures, ...worked.outcomes];
  const outcomes = worked.isPartial ? done : [...done, ...manifestOutcomes(invocation, done, job)];
  const reporter = new Reporter(invocation);
  try {
    if (interruption) await saveOutcomes(outcomes, interruption);
  } catch (error) {
    if (!(error instanceof SetNotSaved)) throw error;
    for (const cause of error.causes) reporter.add(failedOutcome("", cause));
    stderr.write(`${error.aftermath}\n`);
    return reporter.finish();
  }
  for (const outcome of outcomes) reporter.add(outcome);
  const code = reporter.finish();
  // `formatNotBuilt` suggests running the task again with `--verify`. That is left out after a partial run, because it
  // would also make the fixes that the user declined or was never asked about.
  stderr.write(reporter.summary() + (worked.isPartial ? "" : formatNotBuilt(invocation, outcomes)));
  return code;
}

async function workOnAll({ action, task }: Invocation, job: ProjectJob, interruption?: Interruption): Promise<Worked> {
  const progress = new Progress();
  try {
    const run = job.start();
    const analyses = (action === "list" ? job.files : []).map((file, index) => {
      progress.show(`${index + 1} of ${job.files.length} files`);
      return job.analysisOf(run, file);
    });
    // An upgrade makes its fixes in memory even if it only lists findings, to learn which of them would remain.
    const makesFixes = action !== "list" || task === "upgrade";
    for (const { pass, done, total } of makesFixes ? run.settle() : []) {
      progress.show(`${done} of ${total} files, pass ${pass}`);
      await interruption?.pauseIfDue();
    }
    const outcomes = job.files.map((file, index) => {
      if (action !== "list") return job.outcomeOf(run, file);
      const { path, shownPath, text } = file;
      const listed = makesFixes ? forecast(text, analyses[index], run.rewriteOf(path)) : analyses[index];
      return listingOutcome(shownPath, text, listed);
    });
    return { outcomes };
  } finally {
    progress.clear();
  }
}

async function saveOutcomes(outcomes: readonly Outcome[], interruption: Interruption): Promise<void> {
  const texts = outcomes.flatMap(({ path, change }) =>
    change ? { path, before: encode(change.source), after: encode(change.text) } : [],
  );
  const progress = new Progress();
  let staged = 0;
  try {
    await saveSet(texts, () => {
      progress.show(`saving ${++staged} of ${texts.length} files`);
      return interruption.pause();
    });
  } finally {
    progress.clear();
  }
}
