// Runs `--verify`: makes the changes of a task such as `--upgrade`, and checks them with the user's build command.

import { causeOf } from "../../files/file-error.js";
import { portablePath } from "../../files/paths.js";
import { SetNotSaved } from "../../files/save-set.js";
import type { Finding, VerifiedRewrite, Verifier } from "../../index.js";
import { BUILD_FAILURES, type ProjectRun, TAKEN_BACK, verifyProject } from "../../internal.js";
import { BuildCommand } from "../../verify/build-command.js";
import { buildInMirror } from "../../verify/in-mirror.js";
import type { Invocation } from "../flags/invocation.js";
import { findInputs } from "../jobs/inputs.js";
import { Interrupted, Interruption } from "../jobs/interruption.js";
import { failedOutcome, listingOutcome, type Outcome, relocate, rewriteOutcome } from "../jobs/job.js";
import { manifestOutcomes } from "../jobs/manifests.js";
import { ProjectJob } from "../jobs/project-job.js";
import { SavedTexts } from "../jobs/saved-texts.js";
import { stderr } from "../output.js";
import { Reporter } from "../reports/reporter.js";
import { formatVerdict, Rounds } from "../reports/verification.js";

export async function runVerify(invocation: Invocation): Promise<number> {
  const { task, action, options } = invocation;
  const interruption = new Interruption();
  const command = new BuildCommand(invocation.command, interruption.signal);
  await command.checkRelease(task === "upgrade" ? options.upgradeTo : options.zigVersion);
  const job = new ProjectJob(invocation, await findInputs(invocation));
  // `untouched` only analyses the sources, so that their findings can be listed. `verifyProject` makes the fixes in a
  // run of its own. For an upgrade, `start` also prints which Zig release the code is taken to be written for.
  const untouched = job.start();
  const [disk, rounds, reporter] = [new SavedTexts(), new Rounds(command.words), new Reporter(invocation)];
  const pause = (): Promise<void> => interruption.pause();
  const buildInPlace: Verifier = async (texts) => {
    const wanted = job.files.map(({ path, shownPath, text }) => ({
      path: shownPath,
      source: text,
      text: texts.get(path) ?? text,
    }));
    await disk.save(wanted, pause);
    return command.run([...texts.keys()]);
  };
  const verify = rounds.showing(action === "write" ? buildInPlace : (texts) => buildInMirror(command, texts));

  let result: VerifiedRewrite;
  let outcomes: Outcome[];
  try {
    result = await verifyProject(job.files, { ...job.options, verify }, () => interruption.pauseIfDue());
    const done = [...job.failures, ...outcomesOf(invocation, job, untouched, result)];
    outcomes = [...done, ...manifestOutcomes(invocation, done, job)];
    // With `--write`, the disk now holds the texts that the last build tried. Those may differ from the final texts, as
    // when a fix was withdrawn afterwards, so the final texts are saved here.
    const sources = job.files.map(({ shownPath, text }) => ({ path: shownPath, source: text, text }));
    const changes = outcomes.flatMap(({ path, change }) => (change ? { path, ...change } : []));
    const wanted = new Map([...sources, ...changes].map((one) => [one.path, one]));
    if (action === "write") await disk.save([...wanted.values()], pause);
  } catch (error) {
    const notRestored = await disk.restore().then(() => undefined, describeFailedRestore);
    if (!(error instanceof SetNotSaved)) {
      if (!notRestored) throw error;
      throw new Error(`${error instanceof Interrupted ? error.event : causeOf(error)}. ${notRestored}`);
    }
    for (const cause of error.causes) reporter.add(failedOutcome("", cause));
    stderr.write(`${notRestored ?? error.aftermath}\n`);
    return reporter.finish();
  }

  for (const outcome of outcomes) reporter.add(outcome);
  result.elsewhere.forEach(({ text, findings }, path) => {
    reporter.addFindings(listingOutcome(portablePath(path), text, { findings, blocked: false }));
  });
  const code = reporter.finish();
  stderr.write(reporter.summary() + formatVerdict(command, result));
  return result.passed ? statusAfterPassing(invocation, command, outcomes, code) : Math.max(code, 1);
}

/** Says why the files could not be given their original texts after a failure, and what they hold instead. */
function describeFailedRestore({ causes }: SetNotSaved): string {
  const reasons = causes.map(({ path = "", message }) => `${portablePath(path)}: ${message}`).join("; ");
  return `The old texts could not be put back (${reasons}), so the other files stay as they were last built.`;
}

/**
 * Returns the exit code for a run whose build command has passed. `code` is what the findings alone would give, and is
 * used for every task but an upgrade. The findings that remain after an upgrade are in code that the command does not
 * compile, or concern behaviour at run time, so they are ignored: the result is 0, or 1 if a dry run has changes to
 * make. `code` still applies to an upgrade if a file failed, or if the command cannot have checked behaviour. That is
 * so for a command that runs nothing, such as `zig build-exe`, and for a plain `zig build` when there is a
 * `changed-meaning` finding (code that still compiles, but does something else in the new release).
 */
function statusAfterPassing(
  { task, action }: Invocation,
  command: BuildCommand,
  outcomes: Outcome[],
  code: number,
): number {
  const hasChangedMeaning = outcomes.some(({ findings }) => findings.some(({ rule }) => rule === "changed-meaning"));
  const isUnchecked = command.onlyCompiles || (command.onlyInstalls && hasChangedMeaning);
  if (task !== "upgrade" || isUnchecked || outcomes.some(({ failed }) => failed)) return code;
  return action !== "write" && outcomes.some(isDue) ? 1 : 0;
}

/** Whether a dry run has found something that `--write` would change. */
function isDue({ change, findings }: Outcome): boolean {
  return change !== undefined || findings.some(({ action }) => action !== undefined);
}

function outcomesOf(
  invocation: Invocation,
  job: ProjectJob,
  untouched: ProjectRun,
  result: VerifiedRewrite,
): Outcome[] {
  return job.files.flatMap((file) => {
    const rewrite = result.files.get(file.path);
    if (!rewrite) return [];
    if (invocation.action !== "list") return rewriteOutcome(invocation, file.shownPath, file.text, rewrite);
    // A run that only lists shows the findings in the unchanged source, plus the build's errors and the fixes that were
    // withdrawn because they broke the build.
    const isNew = ({ rule, message }: Finding): boolean => rule in BUILD_FAILURES || message.includes(TAKEN_BACK);
    const added = relocate(rewrite.problems.filter(isNew), file.text, rewrite.edits);
    const analysis = job.analysisOf(untouched, file);
    const isReplaced = ({ rule, range }: Finding): boolean =>
      added.some((one) => one.rule === rule && one.range.start.offset === range.start.offset);
    const findings = [...analysis.findings.filter((finding) => !isReplaced(finding)), ...added];
    findings.sort((a, b) => a.range.start.offset - b.range.start.offset);
    return listingOutcome(file.shownPath, file.text, { findings, blocked: analysis.blocked });
  });
}
