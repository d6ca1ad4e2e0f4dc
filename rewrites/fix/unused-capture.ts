import { markersOf } from "../../src/markers/markers.js";
import { takeBack } from "../../src/markers/take-back.js";
import { type Binding, isUnused } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import type { Branch } from "../../src/syntax/ast.js";
import { bindingOf, unusedError } from "../shared/discards.js";
import { refusedCaptureError, refusesCapture } from "../shared/errdefer-capture.js";
import { isDead } from "../shared/feeders.js";
import type { Fix, Rule } from "../shared/rule.js";
import { silenceCapture } from "../shared/silence-capture.js";

export const unusedCapture: Rule = {
  name: "unused-capture",
  task: "fix",
  summary: "Discards or takes out a capture that is never used",
  explanation:
    "With a block, the marker goes at its top. Without one, the name is taken out and a record says what was " +
    "there. Write the name again, and the next `--write` puts the capture back.",
  example: `
 fn count(slot: ?u8, items: []const u8, total: *u8) void {
     if (slot) |held| {
+        _ = held; // autofix
         total.* += 1;
     }
-    for (items, 0..) |item, index| total.* += item;
+    for (items) |item| total.* += item; // autofix: was for (_, 0..) |item, index|
 }
`,
  isPermanent: false,

  check: (file) => [
    ...file.liveness.faulty
      .filter((binding) => isUnused(binding) && !refusesCapture(file, binding.node))
      .flatMap((binding) =>
        binding.branch ? unusedError(file, binding, silenceCapture(file, binding, binding.branch)) : [],
      ),
    ...file.liveness.bindings
      .filter(({ node }) => refusesCapture(file, node))
      .flatMap((binding) =>
        binding.branch ? refusedCaptureError(file, binding.branch, dropCapture(file, binding, binding.branch)) : [],
      ),
  ],

  wrote: (file, marker) =>
    marker.kind === "record" ? marker.original.kind === "captures" : bindingOf(file, marker)?.branch !== undefined,
};

/**
 * Returns the fix for the capture in `errdefer |err|`, which Zig 0.17 no longer allows. An unused capture is removed,
 * and noted in an `// autofix: was …` comment. If only `// autofix` discards mention it, they are removed now and the
 * capture is removed when the rules run again on the result. A capture that the code really uses has no fix.
 */
function dropCapture(file: SourceFile, binding: Binding, branch: Branch): Fix | undefined {
  if (isUnused(binding)) return silenceCapture(file, binding, branch);
  if (!isDead(file, binding)) return undefined;
  const fixups = markersOf(file, binding).flatMap((marker) => takeBack(file, marker));
  return { title: `Remove the marker, so that '${file.tokens.name(binding.name)}' can go`, fixups };
}
