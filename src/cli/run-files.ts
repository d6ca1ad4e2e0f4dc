import { setImmediate } from "node:timers/promises";
import { discover } from "../files/discover.js";
import { Exclusions } from "../files/exclusions.js";
import { Projects } from "../files/projects.js";
import { readBytes } from "../files/read.js";
import type { Call } from "./call.js";
import { failedOutcome, runJob } from "./job.js";
import { stderr, stdout } from "./output.js";
import { Progress } from "./progress.js";
import { Reporter } from "./reporter.js";
import { saveOutcome } from "./saving.js";

export async function runFiles(call: Call): Promise<number> {
  const projects = new Projects(call.options);
  const { files, failures } = await discover(call.paths, new Exclusions(projects, call.exclude), call.forceExclude);
  const reporter = new Reporter(call);
  for (const failure of failures) reporter.add(failedOutcome("", failure));
  const progress = new Progress(files.length);
  let done = 0;
  for (const { path } of files) {
    const outcome = runJob(call, projects, path, () => readBytes(path));
    if (outcome.change || outcome.failed || outcome.findings.length > 0) progress.clear();
    reporter.add(call.action === "write" ? saveOutcome(outcome) : outcome);
    progress.show(++done);
    if (stdout.closed) return reporter.finish();
    if (call.action === "write") await setImmediate(); // Lets a signal in, between two saves.
  }
  progress.clear();
  const code = reporter.finish();
  stderr.write(reporter.summary());
  return code;
}
