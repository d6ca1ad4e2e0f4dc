import { canOmitCapture } from "../../src/fixups/captures.js";
import { layoutOf } from "../../src/fixups/layout.js";
import { captureIndex, isUnused } from "../../src/semantic/model.js";
import { unusedError } from "../shared/discards.js";
import { isDead } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";
import { silenceCapture } from "../shared/silence-capture.js";
import { isDispensable } from "./dispensable.js";
import { type Decision, forgetRecords, report } from "./permanent.js";

export const unusedCapture: Rule = {
  name: "unused-capture",
  task: "clean",
  summary: "Omits an unused capture",
  explanation:
    "A counter goes with its range, unless the start of that may have effects. Where a record stands for the " +
    "capture, only the comment is left to delete.",
  example: `
 fn count(items: []const u8, total: *u8) void {
-    for (items, 0..) |item, index| total.* += item;
+    for (items) |item| total.* += item;
 }
`,
  isPermanent: true,

  check: (file, context) => [
    ...forgetRecords(file, "captures"),
    ...file.liveness.bindings.flatMap((binding) => {
      const { node, branch } = binding;
      if (!branch || !isDead(file, binding)) return [];
      if (layoutOf(file).isStillBeingTyped(branch.body) && isUnused(binding))
        return unusedError(file, binding, undefined);
      const index = captureIndex(binding);
      const decision: Decision = canOmitCapture(node, index, (start) =>
        isDispensable(context.unitOf(file), start, start),
      )
        ? {
            title: `Omit '${file.tokens.name(binding.name)}'`,
            fixups: [{ kind: "omit", node, branch, index }],
          }
        : { reason: "the start of its range may have effects" };
      return report(
        file,
        binding,
        `unused ${binding.kind}`,
        decision,
        () => silenceCapture(file, binding, branch)?.fixups,
      );
    }),
  ],
};
