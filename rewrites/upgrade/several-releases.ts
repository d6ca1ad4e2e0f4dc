// Wraps the upgrade rules, except for `NEUTRAL_RULES`, so that they do not rewrite code behind a check of the Zig
// version, such as `if (builtin.zig_version.minor < 15)`. Such code is there to support several releases at once. A
// rule's `review` is not wrapped: once a function has a new parameter, its calls need the argument in every branch.

import type { Token } from "../../lexer/tokens.js";
import type { Fixup } from "../../src/markers/fixup.js";
import type { Host } from "../../src/project/modules/host.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { OLDEST_ZIG, type ZigVersion } from "../../src/syntax/version.js";
import { leftToPerson } from "../shared/held-fixes.js";
import { lacksPath } from "../shared/releases/library-names.js";
import { type FileReleases, releasesAround, releasesOf } from "../shared/releases/project-releases.js";
import { isRestricted, mayBeReachedBefore, mayBeReachedBy, RELEASES } from "../shared/releases/reach.js";
import type { Finding, Rule, RuleContext } from "../shared/rule.js";
import { derived } from "./matching/derived.js";

/** These rules only replace deprecated names, so the new release builds the code without their fixes. */
export const OPTIONAL_RULES = new Set(["superseded", "enum-casts"]);

/**
 * These rules find removed syntax and builtins, which the compiler refuses even in a branch that is not taken. So their
 * findings are reported even in code that only older releases reach.
 */
const SYNTAX_RULES = new Set([
  "language",
  "array-repeat",
  "errdefer-capture",
  "reified-type",
  "c-import",
  "using-namespace",
]);

/** These rules write only code that is valid in every release, so they need no wrapping. */
const NEUTRAL_RULES = new Set(["invalid-discard", "orphaned-alias", "lost-mutation", "release-check"]);

/**
 * The code that these rules rewrite may also compile in the new release, with another meaning. In a file that tests for
 * the release which changed that meaning, such code may be meant the new way, so it is reported but not rewritten.
 */
const AMBIGUOUS_RULES = new Set(["managed-list"]);

const SHARED_CODE = "this code is written for another release too, so it is left as it is";

export function releasesIn(file: SourceFile, context: RuleContext): FileReleases {
  return releasesOf(context.unitOf(file), derived().library);
}

/**
 * Tells whether the project around `path` has a version check whose result may change somewhere between the releases
 * `from` and `to`, as that of `zig_version.minor < 16` does between 15 and 17.
 */
export function hasBranchesBetween(host: Host, path: string, from: ZigVersion | undefined, to: ZigVersion): boolean {
  const project = releasesAround(host, path, derived().library);
  return RELEASES.some((step) => step > (from ?? OLDEST_ZIG) && step <= to && project?.branchesAt(step));
}

export function keepingOtherReleases(rule: Rule): Rule {
  if (NEUTRAL_RULES.has(rule.name)) return rule;
  return {
    ...rule,
    check: (file, context) =>
      rule
        .check(file, context)
        .flatMap((finding) => fittedToReleases(rule, finding, releasesIn(file, context), context.journey.to) ?? []),
  };
}

function fittedToReleases(
  rule: Rule,
  finding: Finding,
  releases: FileReleases,
  target: ZigVersion,
): Finding | undefined {
  const { unit, project, checks } = releases;
  const token = unit.file.tokens.at(finding.span.start);
  const reach = releases.reachAt(token);
  // Code that serves several releases may keep a deprecated name, unless the target release no longer has that name.
  const isGone = (): boolean => lacksPath(unit, token, target);
  if (OPTIONAL_RULES.has(rule.name)) {
    const servesOlder = RELEASES.some((step) => step > OLDEST_ZIG && step <= target && project.branchesAt(step));
    if ((servesOlder || isRestricted(reach)) && !isGone()) return undefined;
  }
  if (checks.probes.some(({ first, last }) => first <= token && token <= last) && !isGone()) return undefined;
  if (isRestricted(reach)) {
    // Code needs no change if the target release cannot reach it. Nor does it if no release from before the change can
    // reach it, since it was then written for the new releases.
    const needsChange = mayBeReachedBy(reach, target) && mayBeReachedBefore(reach, rule.step ?? target);
    return needsChange || SYNTAX_RULES.has(rule.name) ? leftToPerson(finding, SHARED_CODE) : undefined;
  }
  const step = rule.step ?? target;
  const mayBePorted = AMBIGUOUS_RULES.has(rule.name) && releases.branchesAt(step) && project.isKnownToBranchAt(step);
  return mayBePorted || touchesGuardedCode(releases, finding) ? leftToPerson(finding, SHARED_CODE) : finding;
}

/**
 * Tells whether a finding's fix edits any code behind a version check, even if the finding itself is not behind one.
 */
function touchesGuardedCode(home: FileReleases, { fix }: Finding): boolean {
  const others = [...(fix?.changeSet ?? [])];
  return (
    changesGuardedCode(home, fix?.fixups ?? []) ||
    others.some(([unit, fixups]) => changesGuardedCode(releasesOf(unit, derived().library), fixups))
  );
}

function changesGuardedCode({ unit, reachAt }: FileReleases, fixups: readonly Fixup[]): boolean {
  const placeOf = (fixup: Fixup): Token | undefined => {
    if (fixup.kind === "splice") return unit.file.tokens.at(fixup.edit.start);
    return "node" in fixup ? fixup.node.first : undefined;
  };
  return fixups.map(placeOf).some((token) => token !== undefined && isRestricted(reachAt(token)));
}
