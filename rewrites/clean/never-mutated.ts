import { BindingKind } from "../../src/semantic/model.js";
import { takeAddress, usageOf } from "../shared/discards.js";
import { isDead } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";
import { report } from "./permanent.js";
import { toConstant } from "./to-constant.js";

export const neverMutated: Rule = {
  name: "never-mutated",
  task: "clean",
  summary: "Makes a `var` that is never mutated a `const`",
  explanation:
    "A constant may be comptime-known where the variable was not. That narrows the type of `@min`, changes the " +
    "type of an `if` or a slice, drops errors from an inferred set, and turns checks at run time into compile " +
    "errors.\n\n" +
    "So the change is made only if the value is known only at run time, or if every use is of a kind that cannot " +
    "tell the difference. Otherwise it is suggested.\n\n" +
    "Before Zig 0.16, a constant that copies a struct, array, union or optional may share its memory with the " +
    "original. Unless the project needs 0.16 or later, such a copy changes only if nothing can write to the " +
    "original before its last use.",
  example: `
 fn doubled(n: usize) usize {
-    var copy = n;
-    _ = &copy; // autofix
+    const copy = n;
     var limit: usize = 200;
     _ = &limit; // autofix
     return @min(copy, limit) * 2;
 }
`,
  isPermanent: true,

  check: (file, context) =>
    file.liveness.bindings
      .filter(
        (binding) => binding.kind === BindingKind.Variable && !isDead(file, binding) && !usageOf(file, binding).mutated,
      )
      .flatMap((binding) =>
        report(file, binding, "local variable is never mutated", toConstant(context.unitOf(file), binding), () =>
          takeAddress(file, binding),
        ),
      ),
};
