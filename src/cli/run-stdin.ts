import { resolve } from "node:path";
import { Projects } from "../files/projects.js";
import type { Call } from "./call.js";
import { fileOptions } from "./file-options.js";
import { quietOutcome, runJob } from "./job.js";
import { readStdin, stdout } from "./output.js";
import { tuneEngine } from "./tuning.js";

/** An editor replaces its buffer with what this prints, so in `write` the source is printed whatever happens. */
export async function runStdin(call: Call): Promise<number> {
  const bytes = readStdin();
  tuneEngine(call, bytes.length);
  const path = call.stdinFilename ?? "<stdin>";
  const projects = new Projects(call.options);
  let outcome = quietOutcome(path);
  try {
    if (!(await isLeftAlone(call, projects, path)))
      outcome = runJob(call, await fileOptions(call, projects), path, () => bytes);
  } finally {
    if (call.action === "write") stdout.write(outcome.change?.after ?? bytes);
  }
  // No closing line either: some editors put standard error into the buffer too.
  if (call.action === "write" && !outcome.failed && outcome.findings.length === 0) return 0;
  const { Reporter } = await import("./reporter.js");
  const reporter = new Reporter(call);
  reporter.add(outcome);
  return reporter.finish();
}

async function isLeftAlone(call: Call, projects: Projects, path: string): Promise<boolean> {
  if (path.endsWith(".zon")) return true;
  if (!call.forceExclude) return false;
  const { Exclusions } = await import("../files/exclusions.js");
  return new Exclusions(projects, call.exclude).skipsNamed(resolve(path), false);
}
