import { replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { BindingKind } from "../../src/semantic/model.js";
import { isDead } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";
import { report } from "./permanent.js";

export const unusedParameter: Rule = {
  name: "unused-parameter",
  task: "clean",
  summary: "Renames an unused parameter to `_`",
  explanation: "The function's type stays the same, so no caller changes.",
  example: `
-fn resize(width: u32) void {
-    _ = width; // autofix
-}
+fn resize(_: u32) void {}
`,
  isPermanent: true,

  check: (file) =>
    file.liveness.bindings
      .filter((binding) => binding.kind === BindingKind.Parameter && isDead(file, binding))
      .flatMap((binding) => {
        const fixups = splices(replaceRun(file, { first: binding.name, last: binding.name }, "_"));
        const fix = { title: `Rename '${file.tokens.name(binding.name)}' to '_'`, fixups };
        return report(file, binding, `unused ${binding.kind}`, fix).map((finding) => ({ ...finding, givesWay: true }));
      }),
};
