import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { fitsType } from "../../shared/receivers.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { forEachName, type Row } from "../matching/row.js";
import { codeOf, nodesAt } from "../matching/source-text.js";

const WINDOWS = "std.os.windows";

const TAGS: ReadonlyMap<string, string> = new Map([
  ["0", ".FALSE"],
  ["1", ".TRUE"],
]);

export const windowsBooleans: Rule = {
  name: "windows-booleans",
  task: "upgrade",
  summary: "Writes `.FALSE` and `.TRUE` where a `BOOL` of Windows is given or compared with 0 or 1",
  explanation: "From 0.16, `BOOL` and `BOOLEAN` are enums.",
  example: `
 pub fn failed(result: @import("std").os.windows.BOOL) bool {
-    return result == 0;
+    return result == .FALSE;
 }
`,
  isPermanent: true,
  step: 16,

  check: (file, context) =>
    (file.tokens.occurrences.has("windows") ? nodesAt(file, Tag.Number) : []).flatMap((node) => {
      const unit = context.unitOf(file);
      const tag = TAGS.get(codeOf(file, node));
      if (!tag || !fitsType(unit, expectedType(unit.frame, node), `${WINDOWS}.BOOL | ${WINDOWS}.BOOLEAN`)) return [];
      return changed(file, node, `'windows.BOOL' changed in 0.16: write ${tag}`, replaceRun(file, node, tag));
    }),
};

/** The migrations for `FALSE` and `TRUE` of Windows, which became members of `BOOL`. */
export function windowsBooleansRows(): Row[] {
  return forEachName("FALSE TRUE", (name) => ({ match: `${WINDOWS}.${name}`, write: `${WINDOWS}.BOOL.${name}` }));
}
