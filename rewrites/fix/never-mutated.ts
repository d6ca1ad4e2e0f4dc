import { BindingKind, isNeverMutated } from "../../src/semantic/model.js";
import { bindingOf, takeAddress, usageOf } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";

export const neverMutated: Rule = {
  name: "never-mutated",
  task: "fix",
  summary: "Takes the address of a `var` that is never mutated",
  explanation:
    "The variable is not made `const`, because that can make its value comptime-known. If you have discarded it " +
    "yourself, a second discard would make yours pointless, so yours gets the `&`.",
  example: `
 fn limit() u8 {
     var most: u8 = 8;
+    _ = &most; // autofix
     var least: u8 = 1;
-    _ = least;
+    _ = &least; // autofix: was _ = least
     return most;
 }
`,
  isPermanent: false,

  check: (file) =>
    file.liveness.faulty.filter(isNeverMutated).map((binding) => ({
      severity: "error",
      message: "local variable is never mutated",
      span: file.tokens.span(binding.name),
      fix: { title: `Take the address of '${file.tokens.name(binding.name)}'`, fixups: takeAddress(file, binding) },
    })),

  wrote(file, marker) {
    const binding = bindingOf(file, marker);
    return binding?.kind === BindingKind.Variable && (marker.kind === "record" || usageOf(file, binding).used);
  },
};
