import { borrowedLabelErrors, silenceLabel, unusedLabelMessage } from "../shared/labels.js";
import type { Finding, Rule } from "../shared/rule.js";

export const unusedLabel: Rule = {
  name: "unused-label",
  task: "fix",
  summary: "Silences a label that no jump names",
  explanation:
    "A block gets a `break` that is never taken. A `switch`, or a loop without a block, loses its label, and a " +
    "record says what was there.\n\n" +
    "In `const a: for (…) …` the compiler takes the name `a` for the label of the loop. That error is left to you: " +
    "put the loop in parentheses.",
  example: `
 fn drain(left: *u8) void {
     outer: while (left.* > 1) {
+        if (false) break :outer; // autofix
         left.* -= 1;
     }
-    rest: while (left.* > 0) left.* -= 1;
+    while (left.* > 0) left.* -= 1; // autofix: was rest: while
 }
`,
  isPermanent: false,

  check: (file) => [
    ...file.liveness.labels
      .filter(({ jumps }) => jumps.length === 0)
      .map(
        ({ node }): Finding => ({
          severity: "error",
          message: unusedLabelMessage(node),
          span: file.tokens.span(node.label),
          fix: silenceLabel(file, node),
        }),
      ),
    ...borrowedLabelErrors(file),
  ],

  wrote: (_, marker) => (marker.kind === "record" ? marker.original : marker).kind === "label",
};
