import type { Rule } from "../shared/rule.js";
import { discardedLabel, findLoopholes } from "./loopholes.js";

export const labelDiscard: Rule = {
  name: "label-discard",
  task: "audit",
  summary: "Finds a hand-written `if (false) break :label;`",
  explanation:
    "The jump is never taken, and only keeps the label from being unused. `--clean` removes it, and then the " +
    "label if nothing else names it.",
  example: `
 fn drain(left: *u8) void {
-    outer: while (left.* > 1) {
-        if (false) break :outer;
+    while (left.* > 1) {
         left.* -= 1;
     }
 }
`,
  isPermanent: true,

  check: (file) =>
    file.once(findLoopholes).ifs.flatMap((node) => {
      const label = discardedLabel(file, node);
      if (label === undefined) return [];
      return {
        severity: "warning",
        message: `this jump is never taken; it only discards the label '${file.tokens.name(label)}'`,
        span: file.tokens.span(node.first, node.last),
        fix: { title: "Remove the label discard", fixups: [{ kind: "remove", node }] },
      };
    }),
};
