import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import type { MeaningChange } from "../matching/meaning-change.js";
import { fromKnownStartOnly } from "../matching/unsure.js";
import { MEANINGS_15 } from "../to-0.15/changed-meaning.js";
import { MEANINGS_16 } from "../to-0.16/changed-meaning.js";
import { MEANINGS_17 } from "../to-0.17/changed-meaning.js";

const BY_STEP: ReadonlyMap<ZigVersion, readonly MeaningChange[]> = new Map([
  [15, MEANINGS_15],
  [16, MEANINGS_16],
  [17, MEANINGS_17],
]);

export const changedMeaning: Rule = {
  name: "changed-meaning",
  task: "upgrade",
  summary: "Lists what still builds but means something else",
  explanation:
    "For example, from 0.17 `@hasDecl` sees only public declarations. A use is listed only where the difference can " +
    "matter, and only while the code is older than the change. Where a short form does what the old one did, that " +
    "is written instead. [Changed meanings](migrations.md#changed-meanings) has the whole list.",
  example: `
-const hook = {};
+pub const hook = {};
 pub const has_hook = @hasDecl(@This(), "hook");
`,
  isPermanent: true,

  check(file, context) {
    const { journey } = context;
    return [...BY_STEP].flatMap(([step, changes]) => {
      if (!journey.mayPredate(step)) return [];
      const unit = context.unitOf(file);
      return changes.flatMap(({ advice, find, keep, isKeptInAnyRelease }) =>
        find(unit, journey).map((use) => {
          const name = file.tokens.slice(/^[\w@]/.test(file.tokens.slice(use.last)) ? use.last : use.first);
          const message = `'${name}' means something else in 0.${step}: ${advice}`;
          const finding = changed(file, use, message, keep?.(unit, use));
          return isKeptInAnyRelease ? finding : fromKnownStartOnly(finding, journey, step);
        }),
      );
    });
  },
};
