import { resolve } from "node:path";
import { Configs } from "../../files/configs.js";
import { encode } from "../../files/encoding.js";
import type { Invocation } from "../flags/invocation.js";
import { fileOptions } from "../jobs/file-options.js";
import { quietOutcome, runJob } from "../jobs/job.js";
import { readStdin, stdout } from "../output.js";
import { tuneEngine } from "../tuning.js";

/**
 * Runs `--stdin`. When fixing, it prints the source even if nothing changed or fixing failed, because an editor
 * replaces its buffer with the output.
 */
export async function runStdin(invocation: Invocation): Promise<number> {
  const bytes = readStdin();
  tuneEngine(invocation, bytes.length);
  const path = invocation.stdinFilename ?? "<stdin>";
  const configs = new Configs(invocation.options);
  let outcome = quietOutcome(path);
  try {
    if (!(await isLeftAlone(invocation, configs, path)))
      outcome = runJob(invocation, await fileOptions(invocation, configs, [path]), path, () => bytes);
  } finally {
    if (invocation.action === "write") stdout.write(outcome.change ? encode(outcome.change.text) : bytes);
  }
  // A successful fix is not reported at all, because some editors put standard error into the buffer too.
  if (invocation.action === "write" && !outcome.failed && outcome.findings.length === 0) return 0;
  const { Reporter } = await import("../reports/reporter.js");
  const reporter = new Reporter(invocation);
  reporter.add(outcome);
  return reporter.finish();
}

async function isLeftAlone(invocation: Invocation, configs: Configs, path: string): Promise<boolean> {
  if (path.endsWith(".zon")) return true;
  if (!invocation.forceExclude) return false;
  const { Exclusions } = await import("../../files/exclusions.js");
  return new Exclusions(configs, invocation.exclude).skipsNamed(resolve(path), "file");
}
