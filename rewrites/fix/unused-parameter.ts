import { BindingKind, isUnused } from "../../src/semantic/model.js";
import { Kind } from "../../src/syntax/ast.js";
import { addDiscard, bindingOf, discardFix, unusedError } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";

export const unusedParameter: Rule = {
  name: "unused-parameter",
  task: "fix",
  summary: "Discards a parameter that is never used",
  explanation: "Markers go at the top of the body, in declaration order, after any `@branchHint`.",
  example: `
-fn resize(width: u32, height: u32) void {}
+fn resize(width: u32, height: u32) void {
+    _ = width; // autofix
+    _ = height; // autofix
+}
`,
  isPermanent: false,

  check: (file) =>
    file.liveness.faulty.filter(isUnused).flatMap((binding) => {
      const body = binding.scope.kind === Kind.Function ? binding.scope.body : undefined;
      return body ? unusedError(file, binding, discardFix(file, binding, [addDiscard(file, binding, body)])) : [];
    }),

  wrote: (file, marker) => bindingOf(file, marker)?.kind === BindingKind.Parameter,
};
