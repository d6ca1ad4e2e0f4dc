// Finds the fixes that break a build, and rewrites the project again without them. An attempt is one such rewrite with
// the result of its build. To blame a fix is to leave it out of later attempts, with the error that it caused as the
// reason.

import { LineIndex } from "../../../lexer/lines.js";
import { groupBy } from "../../base/collections.js";
import { isBuildScript } from "../../project/modules/file-paths.js";
import type { Edit, FixSite } from "../types.js";
import { type Attempt, type Attempts, type Blamed, type FixKey, keyOf } from "./attempts.js";
import type { PlacedError } from "./placed-errors.js";

/**
 * A fix that may have caused a build error. Such an error is said to point at the fix; `suspectsOf` has the criteria.
 */
interface Suspect {
  readonly fix: FixSite;
  readonly error: PlacedError;
  /** Whether the error is in text that one of the fixes inserted. */
  readonly isInOwnText: boolean;
}

/**
 * Drops fixes until the build passes, keeping as many as it can. The build must have passed before the rewrite. A fix
 * that is the only suspect for some error is dropped first. If that does not help, the faulty fix is found by
 * bisection.
 */
export async function takeBackUntilItPasses(attempts: Attempts, first: Attempt): Promise<Attempt> {
  let attempt = first;
  while (!attempt.passed) {
    const byError = groupBy(suspectsOf(attempt, attempts), ({ error }) => error);
    const suspects = [...byError.values()].filter(({ length }) => length === 1).flat();
    const isWorthTrying = suspects.length > 0 && attempts.mayBuildAgain;
    const trial = isWorthTrying && (await attempts.make("take-back", blaming(attempt.blamed, suspects)));
    if (trial && !suspects.some((suspect) => failsAgain(suspect, trial, attempt))) attempt = trial;
    else {
      const { passing, culprit } = await bisect(attempts, attempt);
      if (!culprit) return { ...passing, blamed: allBlamed(attempt, passing) };
      attempt = await attempts.make("take-back", new Map([...attempt.blamed, culprit]));
    }
  }
  return attempt;
}

/** Bisects the fixes to find one that turns a passing build into a failing one. Gives up at the limit on builds. */
async function bisect(attempts: Attempts, failing: Attempt): Promise<{ passing: Attempt; culprit?: [FixKey, string] }> {
  const suspects = new Set(suspectsOf(failing, attempts).map(({ fix }) => keyOf(fix)));
  const others = new Set(
    failing.run
      .fixes()
      .map(keyOf)
      .filter((key) => !suspects.has(key)),
  );
  const keys = [...others, ...suspects];
  const withFirst = (count: number): Promise<Attempt> =>
    attempts.make("take-back", failing.blamed, new Set(keys.slice(0, count)));
  let [low, high, passing, failed] = [0, keys.length, await withFirst(0), failing];
  while (high - low > 1) {
    if (!attempts.mayBuildAgain) return { passing };
    // The first split separates the suspects, which come last in `keys`, from all other fixes.
    const middle = low < others.size && others.size < high ? others.size : (low + high) >> 1;
    const trial = await withFirst(middle);
    if (trial.passed) [low, passing] = [middle, trial];
    else [high, failed] = [middle, trial];
  }
  return { passing, culprit: high > 0 ? [keys[high - 1], reasonOf(failed.errors[0])] : undefined };
}

/** Blames every fix that `failing` has and `passing` lacks. It is used when bisection found no single culprit. */
function allBlamed(failing: Attempt, passing: Attempt): Blamed {
  const kept = new Set(passing.run.fixes().map(keyOf));
  const lost = failing.run
    .fixes()
    .map(keyOf)
    .filter((key) => !kept.has(key));
  const reason = `one of ${lost.length} changes that were not tried singly`;
  return new Map([...failing.blamed, ...lost.map((key) => [key, reason] as const)]);
}

/**
 * Drops the fixes that make things worse, for sources that did not build before the rewrite either. A fix that an error
 * points at is dropped if the build gets further without it. With `dropsOwnErrors`, it is also dropped if the error is
 * in text that a fix inserted. A fix without which the build gets no further is innocent: it is added to `cleared`, and
 * is not suspected again. Returns undefined if no fix is at fault, or if the limit on builds is reached.
 */
export async function takeBackWhatIsWorse(
  attempts: Attempts,
  attempt: Attempt,
  cleared: Set<FixKey>,
  { dropsOwnErrors }: { readonly dropsOwnErrors: boolean },
): Promise<Attempt | undefined> {
  let suspects = suspectsOf(attempt, attempts).filter(({ fix }) => !cleared.has(keyOf(fix)));
  while (suspects.length > 0 && attempts.mayBuildAgain) {
    const trial = await attempts.make("take-back", blaming(attempt.blamed, suspects));
    const innocent = suspects.filter((one) => !(dropsOwnErrors && one.isInOwnText) && failsAgain(one, trial, attempt));
    if (innocent.length === 0) return trial;
    // An error that is still there after its suspected fix was left out may have kept the compiler from reporting other
    // errors, as a syntax error does. This build then proves nothing about the other suspects, so they are tried again.
    for (const { fix } of innocent) cleared.add(keyOf(fix));
    suspects = suspects.filter(({ fix }) => !cleared.has(keyOf(fix)));
  }
  return undefined;
}

/**
 * Whether the `trial` build, which lacks a fix, gets no further than the build with that fix. That is so if `trial` has
 * an error on the line of the fix, or in the same function as the suspect's error and no later than that error. It is
 * also so if `trial` has a new error that may keep all others from being reported, such as one in the build script.
 */
function failsAgain({ fix, error }: Suspect, trial: Attempt, withFix: Attempt): boolean {
  const line = error.inSource?.line ?? 0;
  const known = new Set(withFix.errors.map((one) => one.error.message));
  return trial.errors.some(({ error: { kind, message }, spot, inSource }) => {
    const hidesOthers =
      !inSource || (spot && isBuildScript(spot.path)) || (kind === "compile" && error.error.kind === "test");
    if (hidesOthers && !known.has(message)) return true;
    if (!inSource || spot?.path !== fix.path) return false;
    return inSource.line === fix.start.line || (inSource.line <= line && line <= inSource.lastLine);
  });
}

/**
 * Returns the fixes that may have caused each error: those whose finding is on the error's line. A fix can also edit
 * far from its finding, as when it adds an import. So if the line was changed but has no finding, the suspects are the
 * fixes whose finding points at a name that also occurs on the error's line.
 */
function suspectsOf({ run, errors }: Attempt, { files }: Attempts): Suspect[] {
  const fixes = run.fixes();
  return errors.flatMap((error) => {
    const { spot, inSource } = error;
    const source = files.find(({ path }) => path === spot?.path)?.text;
    if (!spot || !inSource || source === undefined || spot.text === source || error.error.place?.inDependency)
      return [];
    const lines = new LineIndex(spot.text);
    const row = lines.lineAt(spot.offset);
    const line = spot.text.slice(lines.start(row), lines.end(row));
    const newWords = new Set(source.includes(line) ? [] : line.split(/\W+/));
    const isInOwnText = isWritten(run.rewriteOf(spot.path).edits, spot.offset);
    const inFile = fixes.filter(({ path }) => path === spot.path);
    const onLine = inFile.filter(({ start }) => start.line === inSource.line);
    const byName = inFile.filter(({ start }) => newWords.has(/^\w+/.exec(source.slice(start.offset))?.[0] ?? " "));
    return (onLine.length > 0 ? onLine : byName).map((fix) => ({ fix, error, isInOwnText }));
  });
}

/** Whether `offset`, in the text that `edits` make, lies in what one of those edits inserted. */
function isWritten(edits: readonly Edit[], offset: number): boolean {
  let shift = 0;
  return edits.some(({ start, end, text }) => {
    const written = start + shift;
    shift += text.length - (end - start);
    return written <= offset && offset < written + text.length;
  });
}

function blaming(blamed: Blamed, suspects: readonly Suspect[]): Blamed {
  return new Map([...blamed, ...suspects.map(({ fix, error }) => [keyOf(fix), reasonOf(error)] as const)]);
}

function reasonOf(placed: PlacedError | undefined): string {
  const { test, message = "the command failed" } = placed?.error ?? {};
  return test === undefined ? message : `the test '${test}' failed`;
}
