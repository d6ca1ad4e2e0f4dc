/**
 * The public library. It takes text and returns data, and does no I/O. A mistake in the source is returned as a finding
 * (a message with its place), while an invalid option throws. A task, such as `fix`, `clean` or `upgrade`, chooses the
 * set of rules that run.
 */

import { inspectorFor, selectedRules } from "./engine/inspect.js";
import { analyzeWith } from "./engine/listing.js";
import { ProjectRun } from "./engine/project-run.js";
import { rewriteWith } from "./engine/rewrite.js";
import { readSettings } from "./engine/settings.js";
import type {
  Analysis,
  AnalyzeOptions,
  Options,
  ProjectFile,
  ProjectOptions,
  ProjectRewrite,
  Rewrite,
  TaskOptions,
} from "./engine/types.js";
import type { VerifiedRewrite, VerifyOptions } from "./engine/verify/types.js";
import { verifyProject } from "./engine/verify/verify-project.js";

export { createLocator } from "./engine/findings.js";
export { MAX_SOURCE_SIZE } from "./engine/load.js";
export { nearestName, OptionError } from "./engine/settings.js";
export { ruleNames } from "./engine/tasks.js";
export type * from "./engine/types.js";
export type * from "./engine/verify/types.js";
export { applyEdits, offsetsBefore } from "./fixups/edits.js";
export { minimumZigVersion } from "./syntax/manifest.js";
export { version } from "./version.js";

/** Lists the findings of a task, and changes nothing. */
export function analyze(source: string, options: AnalyzeOptions = {}): Analysis {
  return analyzeWith(source, inspectorFor(options.task ?? "fix", readSettings(options)), options);
}

/**
 * Applies the fixes of a task until none is left. If the source cannot be rewritten safely, as when it has a syntax
 * error, the result is `blocked` and holds the source unchanged.
 */
export function rewrite(source: string, options: TaskOptions = {}): Rewrite {
  return rewriteWith(source, inspectorFor(options.task ?? "fix", readSettings(options)));
}

/** Lists the findings of a task in each file of a project. The result is keyed by the files' paths. */
export function analyzeProject(
  files: readonly ProjectFile[],
  options: ProjectOptions & Pick<AnalyzeOptions, "edits"> = {},
): ReadonlyMap<string, Analysis> {
  const run = new ProjectRun(files, options);
  return new Map(files.map(({ path }) => [path, run.analysisOf(path, options)]));
}

/**
 * Rewrites a project and builds the result with `options.verify`. The task must be `upgrade`, `clean`, `imports` or
 * `deprecated`. Fixes that are found to break the build are left out of the result. In an upgrade, those are only the
 * fixes without which the build gets further. The build's remaining errors are reported as findings.
 */
export function rewriteProject(files: readonly ProjectFile[], options: VerifyOptions): Promise<VerifiedRewrite>;
/** Applies the fixes of a task to all files of a project together, those that span files included. */
export function rewriteProject(files: readonly ProjectFile[], options?: ProjectOptions): ProjectRewrite;
export function rewriteProject(
  files: readonly ProjectFile[],
  options: ProjectOptions | VerifyOptions = {},
): ProjectRewrite | Promise<VerifiedRewrite> {
  if ("verify" in options && options.verify !== undefined) return verifyProject(files, options);
  const run = new ProjectRun(files, options);
  for (const _progress of run.settle());
  return { files: new Map(files.map(({ path }) => [path, run.rewriteOf(path)])), fixes: run.fixes() };
}

/**
 * Adds the markers, such as `_ = x; // autofix`, that the source needs in order to compile, and removes those that it
 * no longer needs. A few fixes, such as removing a pointless discard, leave no marker and are permanent.
 */
export function fix(source: string, options: Options = {}): Rewrite {
  return rewrite(source, { ...options, task: "fix" });
}

/**
 * Takes out the markers, such as `_ = x; // autofix`, that `fix` has added, and puts back the code that its
 * `// autofix: was …` comments describe. Such a comment is left and reported if it is damaged, or if the capture that
 * it names would now clash with another name.
 */
export function undo(source: string, options: Options = {}): Rewrite {
  return rewrite(source, { ...options, task: "undo" });
}

/**
 * Lists the unused code whose compile error is silenced by a marker such as `_ = x; // autofix`, and leftovers that the
 * compiler does not report, such as a redundant discard, `if (false)` or a variable that is never read.
 */
export function audit(source: string, options: Options = {}): Analysis {
  return analyze(source, { ...options, task: "audit" });
}

/**
 * Fixes unused code permanently, whether or not a marker such as `_ = x; // autofix` silences its error. For example,
 * it deletes an unused local.
 */
export function clean(source: string, options: Options = {}): Rewrite {
  return rewrite(source, { ...options, task: "clean" });
}

/** The names of the rules that would run with these options. */
export function activeRules(options: TaskOptions = {}): string[] {
  return selectedRules(options.task ?? "fix", readSettings(options));
}

/** Throws an `OptionError` if the options name an unknown rule or an unsupported Zig version. */
export function checkOptions(options: Options): void {
  readSettings(options);
}
