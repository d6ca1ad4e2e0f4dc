/**
 * The public library. It takes text and returns data, and does no I/O. A mistake in the source is reported as a
 * finding, while an invalid option throws.
 */
import { analyzeWith } from "./engine/findings.js";
import { inspectorFor, selectedRules } from "./engine/inspect.js";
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

/** Applies the fixes of a task until none is left. */
export function rewrite(source: string, options: TaskOptions = {}): Rewrite {
  return rewriteWith(source, inspectorFor(options.task ?? "fix", readSettings(options)));
}

/** Lists the findings of a task in each file of a project, by its path. */
export function analyzeProject(
  files: readonly ProjectFile[],
  options: ProjectOptions & Pick<AnalyzeOptions, "edits"> = {},
): ReadonlyMap<string, Analysis> {
  const run = new ProjectRun(files, options);
  return new Map(files.map(({ path }) => [path, run.analysisOf(path, options)]));
}

/**
 * Rewrites a project and builds the result with `options.verify`. The errors of that build decide which fixes are kept
 * and what is reported.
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
 * no longer needs.
 */
export function fix(source: string, options: Options = {}): Rewrite {
  return rewrite(source, { ...options, task: "fix" });
}

/** Takes out every marker that `fix` has added, and puts back the code that it took out. */
export function undo(source: string, options: Options = {}): Rewrite {
  return rewrite(source, { ...options, task: "undo" });
}

/**
 * Lists the unused code that markers such as `_ = x; // autofix` hide, and unused code that the compiler never reports.
 */
export function audit(source: string, options: Options = {}): Analysis {
  return analyze(source, { ...options, task: "audit" });
}

/** Fixes unused code permanently, whether or not a marker hides it. For example, it deletes an unused local. */
export function clean(source: string, options: Options = {}): Rewrite {
  return rewrite(source, { ...options, task: "clean" });
}

/** The names of the rules that would run with these options. */
export function activeRules(options: TaskOptions = {}): string[] {
  return selectedRules(options.task ?? "fix", readSettings(options));
}

/** Throws an `OptionError` if a rule's name or the version is wrong. */
export function checkOptions(options: Options): void {
  readSettings(options);
}
