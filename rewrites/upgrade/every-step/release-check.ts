import { remembered } from "../../../src/base/collections.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { isSurelyReachedBy } from "../../shared/releases/reach.js";
import type { Finding, Rule, RuleContext } from "../../shared/rule.js";
import { derived } from "../matching/derived.js";
import { releasesIn } from "../several-releases.js";
import { STEPS, signsIn } from "../start/signs.js";

const LOSS = "the upgraded code needs Zig";

export const releaseCheck: Rule = {
  name: "release-check",
  task: "upgrade",
  summary: "Lists a check that refuses the new release",
  explanation:
    "Such a check tests `builtin.zig_version`, or asks whether `std` has some member, and then stops with " +
    "`@compileError`, a panic or an error. Only a person knows which releases it should accept now.\n\n" +
    "In a project that has branches for older releases, the rule also lists the first place where the " +
    "upgrade had to write something that those releases lack.",
  example: `
 comptime {
-    if (@import("builtin").zig_version.minor != 16) @compileError("needs Zig 0.16");
+    if (@import("builtin").zig_version.minor != 17) @compileError("needs Zig 0.17");
 }
`,
  isPermanent: false,

  check: (file, context) => [...refusalsIn(file, context), ...lostReleasesIn(file, context)],

  // The user decides once, for the whole project, whether to keep supporting older releases. So of the findings that
  // say that the upgraded code needs a newer Zig, only the first is kept.
  review(found) {
    const isLoss = ({ message }: Finding): boolean => message.startsWith(LOSS);
    const first = [...found.values()].flat().find(isLoss);
    return new Map([...found].map(([unit, all]) => [unit, all.filter((one) => one === first || !isLoss(one))]));
  },
};

function refusalsIn(file: SourceFile, context: RuleContext): Finding[] {
  if (!/@compileError|panic|exit|fatal|error\./.test(file.text)) return [];
  const { to } = context.journey;
  const releases = releasesIn(file, context);
  return releases.checks.refusals
    .filter(({ first, reach }) => isSurelyReachedBy(reach, to) && isSurelyReachedBy(releases.reachAt(first), to))
    .map(({ first }) => ({
      severity: "warning",
      message: `this check refuses Zig 0.${to}: change it to accept that release`,
      span: file.tokens.span(first),
    }));
}

/**
 * Returns a function that finds the builtin or `std` name in a file that needs the newest Zig. Code that is compiled
 * for only some releases, as under a test of `builtin.zig_version`, is skipped. The same function object is returned
 * for the same context, because `Journey.atFirst` uses that object as the key under which it caches the function's
 * result for the file's text from before the upgrade.
 */
const newestWordFinder = remembered(
  (context: RuleContext) => (file: SourceFile) => signsIn(context.unitOf(file), derived().library).newest,
);

/**
 * Reports the place where the upgrade wrote something that an older Zig lacks, if the project's version checks show
 * that it still supports that older Zig.
 */
function lostReleasesIn(file: SourceFile, context: RuleContext): Finding[] {
  const { journey } = context;
  const served = STEPS.find(
    (step) => releasesIn(file, context).project.isKnownToBranchAt(step) && journey.mayPredate(step),
  );
  if (served === undefined) return [];
  const newestWordIn = newestWordFinder(context);
  const neededAtFirst = journey.atFirst(file, newestWordIn)?.step ?? 0;
  const newest = neededAtFirst < served ? file.once(newestWordIn) : undefined;
  if (!newest || newest.step < served) return [];
  const message =
    `${LOSS} 0.${newest.step}: this project also has branches for older releases, which lack ` +
    `'${newest.word}'; put the old form under a check too, or drop those releases`;
  return [{ severity: "warning", message, span: file.tokens.span(newest.token) }];
}
