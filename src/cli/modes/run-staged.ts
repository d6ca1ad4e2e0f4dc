import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Configs } from "../../files/configs.js";
import { Exclusions } from "../../files/exclusions.js";
import { FileError } from "../../files/file-error.js";
import { isInIndexOrDeleted, stagedFiles } from "../../files/git.js";
import type { Invocation } from "../flags/invocation.js";
import { fileOptions } from "../jobs/file-options.js";
import { failedOutcome, runJob } from "../jobs/job.js";
import { stderr } from "../output.js";
import { Reporter } from "../reports/reporter.js";

/**
 * Runs `--staged`, which checks the content in git's index for a commit hook. Those files are tracked, so `.gitignore`
 * does not apply to them and only the `exclude` globs do.
 */
export async function runStaged(invocation: Invocation): Promise<number> {
  const configs = new Configs(invocation.options);
  const exclusions = new Exclusions(configs, invocation.exclude);
  const reporter = new Reporter(invocation);
  const files = stagedFiles(invocation.paths).filter(({ path }) => !exclusions.excludesByGlob(resolve(path)));
  for (const path of invocation.paths.filter((named) => !existsSync(named) && !isInIndexOrDeleted(named)))
    reporter.add(failedOutcome(path, new FileError("no such file or directory, on disk or in git's index")));
  const optionsFor = await fileOptions(
    invocation,
    configs,
    files.map(({ path }) => path),
  );
  for (const { path, bytes } of files) reporter.add(runJob(invocation, optionsFor, path, () => bytes));
  const code = reporter.finish();
  if (code !== 0) stderr.write(reporter.summary());
  return code;
}
