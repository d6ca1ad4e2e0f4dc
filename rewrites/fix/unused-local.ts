import { BindingKind, isLocal, isUnused } from "../../src/semantic/model.js";
import { bindingOf, discardFix, discardLocal, unusedError, usageOf } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";

export const unusedLocal: Rule = {
  name: "unused-local",
  task: "fix",
  summary: "Discards a local constant or variable that is never used",
  explanation: "A `var` is discarded by its address, which also counts as mutating it.",
  example: `
 test {
     const width = 80;
+    _ = width; // autofix
     var height: u8 = 24;
+    _ = &height; // autofix
 }
`,
  isPermanent: false,

  check: (file) =>
    file.liveness.faulty
      .filter((binding) => isUnused(binding) && isLocal(binding))
      .map((binding) => unusedError(file, binding, discardFix(file, binding, discardLocal(file, binding)))),

  wrote(file, marker) {
    const binding = marker.kind === "discard" ? bindingOf(file, marker) : undefined;
    return binding?.kind === BindingKind.Variable
      ? !usageOf(file, binding).used
      : binding?.kind === BindingKind.Constant;
  },
};
