// Rewrites a project and builds the result. A fix that breaks the build is taken back: the project is rewritten again
// without it. The build errors that remain are reported as findings.

import { groupBy } from "../../base/collections.js";
import { isBuildScript } from "../../project/modules/file-paths.js";
import { Evidence } from "../../project/types/evidence.js";
import { createLocator } from "../findings.js";
import { OptionError, readTarget } from "../settings.js";
import { TASKS } from "../tasks.js";
import type { Finding, ProjectFile, Rewrite } from "../types.js";
import { type Attempt, Attempts, type FixKey, keyOf } from "./attempts.js";
import { findingFor } from "./error-findings.js";
import { Learner } from "./lessons.js";
import type { Spot } from "./placed-errors.js";
import { takeBackUntilItPasses, takeBackWhatIsWorse } from "./take-back.js";
import type { VerifiedRewrite, VerifyOptions } from "./types.js";

/** Goes between a finding's message and the build error, when the finding's fix was dropped for breaking the build. */
export const TAKEN_BACK = "; the change was taken back, because the build fails with it: ";

/**
 * Rewrites `files` and checks the result with `options.verify`. `pause` is awaited often while files are rewritten, and
 * may throw to stop.
 */
export async function verifyProject(
  files: readonly ProjectFile[],
  options: VerifyOptions,
  pause?: () => Promise<void>,
): Promise<VerifiedRewrite> {
  const { task = "fix" } = options;
  if (TASKS[task]?.finds !== "others" || TASKS[task].writes === "never")
    throw new OptionError("verify goes with the tasks upgrade, clean, imports and deprecated");
  const attempts = new Attempts(files, options, pause);
  const before = task === "upgrade" ? undefined : await attempts.make("before", new Map(), new Set());
  const first = await attempts.make("result", new Map());
  const last = before?.passed ? await takeBackUntilItPasses(attempts, first) : await improve(attempts, first, options);
  const target = task === "upgrade" ? `0.${readTarget(options.upgradeTo)}` : undefined;
  return { ...resultOf(last, files, target), passedBefore: before?.passed, builds: attempts.builds };
}

/**
 * Rewrites and builds again for as long as the build errors reveal the types of expressions, which may let the rules
 * fix more, or point at a fix without which the build gets further.
 */
async function improve(attempts: Attempts, first: Attempt, { task }: VerifyOptions): Promise<Attempt> {
  const evidence = new Evidence();
  const cleared = new Set<FixKey>();
  const paths = attempts.files.map(({ path }) => path);
  let attempt = first;
  while (!attempt.passed && attempts.mayBuildAgain) {
    const { lessons } = evidence;
    const learner = new Learner(evidence, attempt.run, paths);
    for (const { error } of attempt.errors) learner.learnFrom(error);
    if (evidence.lessons > 0) attempts.evidence = evidence;
    // In an upgrade, an error in the code that a fix wrote is not enough to drop the fix, since the code that it
    // replaced is for an older release.
    const next =
      evidence.lessons > lessons
        ? await attempts.make("learned", attempt.blamed)
        : await takeBackWhatIsWorse(attempts, attempt, cleared, { dropsOwnErrors: task !== "upgrade" });
    if (!next) break;
    attempt = next;
  }
  return attempt;
}

function resultOf(
  attempt: Attempt,
  sources: readonly ProjectFile[],
  target: string | undefined,
): Omit<VerifiedRewrite, "passedBefore" | "builds"> {
  const { run, passed, errors } = attempt;
  // An error without a place in the project is put at the top of the build script, or else of the first file.
  const home = sources.find(({ path }) => isBuildScript(path)) ?? sources.at(0);
  const top: Spot | undefined = home && { path: home.path, text: run.textOf(home.path), offset: 0 };
  const spotted = errors.flatMap((error) => {
    const spot = error.spot ?? top;
    return spot ? { error, spot } : [];
  });
  const byPath = groupBy(spotted, ({ spot }) => spot.path);
  const files = new Map<string, Rewrite>();
  for (const source of sources) {
    const rewrite = run.rewriteOf(source.path);
    const ours = new Set(withReasons(attempt, source, rewrite.problems));
    const theirs = (byPath.get(source.path) ?? []).map(({ error, spot }) => {
      const { line } = createLocator(spot.text)(spot.offset);
      const isAdvice = ({ range, severity, message }: Finding): boolean =>
        range.start.line === line && !rewrite.blocked && severity === "warning" && !message.includes(TAKEN_BACK);
      const advice = error.spot ? [...ours].filter(isAdvice) : [];
      for (const finding of ours)
        if (advice.includes(finding) || (finding.range.start.line === line && finding.message === error.error.message))
          ours.delete(finding);
      return findingFor(error, spot, advice, target);
    });
    const problems = [...ours, ...theirs].sort((a, b) => a.range.start.offset - b.range.start.offset);
    files.set(source.path, { ...rewrite, problems });
  }
  const elsewhere = [...byPath]
    .filter(([path]) => !files.has(path))
    .map(([path, some]) => {
      const findings = some.map(({ error, spot }) => findingFor(error, spot, [], target));
      return [path, { text: some[0].spot.text, findings }] as const;
    });
  return { files, fixes: run.fixes(), passed, takenBack: attempt.blamed.size, elsewhere: new Map(elsewhere) };
}

/** Adds the reason to each finding whose fix was taken back. */
function withReasons({ run, blamed }: Attempt, { path, text }: ProjectFile, problems: readonly Finding[]): Finding[] {
  const locate = createLocator(text);
  return problems.map((finding) => {
    const start = locate(run.offsetInSource(path, finding.range.start.offset));
    const reason = blamed.get(keyOf({ path, rule: finding.rule, start }));
    return reason ? { ...finding, action: undefined, message: finding.message + TAKEN_BACK + reason } : finding;
  });
}
