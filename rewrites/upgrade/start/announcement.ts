// Builds the sentence that tells the user which Zig release an upgrade starts from, and why. It cites "signs": names in
// the code that compile in only some releases.

import type { ZigVersion } from "../../../src/syntax/version.js";
import { type Sign, STEPS } from "./signs.js";
import { type DeclaredStart, declaredStanding, isBehind, type PackageSigns, standingOf } from "./start.js";

const HINT = "--zig-version";

/**
 * Returns the sentence. `all` holds the signs found in the whole package. It is undefined if the code was not searched,
 * as when the user names a starting release that is older than `target`. `showPath` formats a file's path for display.
 */
export function announceStart(
  declared: DeclaredStart | undefined,
  all: PackageSigns | undefined,
  target: ZigVersion,
  showPath: (path: string) => string,
): string {
  const steps = STEPS.filter((step) => step <= target);
  const standingAt = (step: ZigVersion) =>
    all ? standingOf(declared, { own: {}, all }, step) : declaredStanding(declared, step);
  const cite = ({ word, path, line }: Sign): string => `'${word}' at ${showPath(path)}:${line}`;
  const claim = declared
    ? `0.${declared.release}${declared.isPartway ? "-dev" : ""} is declared`
    : "no release is declared";
  const first = steps.find((step) => standingAt(step) !== "past");
  const gone = all?.oldest && `${cite(all.oldest)} is gone in 0.${all.oldest.step}`;
  const needed = all?.newest && `${cite(all.newest)} needs 0.${all.newest.step}`;
  if (first === undefined) {
    const reason = declaredStanding(declared, target) === "past" ? claim : `${claim}, but ${needed}`;
    return `taking the code to be for 0.${target} already, because ${reason}; if it is older, give ${HINT} to have changed meanings checked`;
  }
  const reasons = [claim];
  // The signs need no mention where they only confirm the declared release.
  if (!declared || steps.some((step) => standingAt(step) !== declaredStanding(declared, step))) {
    if (gone && isBehind(all, first)) reasons.push(gone);
    if (needed) reasons.push(needed);
  }
  if (standingAt(first) === "before") return `upgrading from 0.${first - 1}, because ${reasons.join(", and ")}`;
  return `the code may be as old as 0.${first - 1}: ${reasons.join(", and ")}; give ${HINT} to have doubtful changes made, not only listed`;
}
