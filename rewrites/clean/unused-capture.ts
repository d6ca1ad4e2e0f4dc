import { canOmitCapture } from "../../src/fixups/captures.js";
import { layoutOf } from "../../src/fixups/layout.js";
import type { Unit } from "../../src/project/types/project.js";
import { type Binding, captureIndex, isUnused } from "../../src/semantic/model.js";
import { type Branch, Kind } from "../../src/syntax/ast.js";
import { unusedError } from "../shared/discards.js";
import { isDead } from "../shared/feeders.js";
import { mayElementsGo } from "../shared/mentions.js";
import type { Rule } from "../shared/rule.js";
import { silenceCapture } from "../shared/silence-capture.js";
import { isDispensable, mayReadVolatile } from "./dispensable.js";
import { type Decision, forgetRecords, report } from "./permanent.js";

export const unusedCapture: Rule = {
  name: "unused-capture",
  task: "clean",
  summary: "Omits an unused capture",
  explanation:
    "A counter goes with its range, unless the start of that may have effects. The element of a `volatile` list " +
    "stays, since it is what reads the memory. Where a record stands for the capture, only the comment is left to delete.",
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
      const { branch } = binding;
      if (!branch || !isDead(file, binding)) return [];
      if (layoutOf(file).isStillBeingTyped(branch.body) && isUnused(binding))
        return unusedError(file, binding, undefined);
      const decision = omission(context.unitOf(file), binding, branch);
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

function omission(unit: Unit, capture: Binding, branch: Branch): Decision {
  const { node, name } = capture;
  const index = captureIndex(capture);
  if (mayReadVolatile(unit, capture))
    return { reason: "it may be a volatile read, which the loop would no longer make" };
  if (node.kind === Kind.For && !mayElementsGo(unit, node.inputs[index]))
    return { reason: "the types of its fields may be what brings in tests or exports" };
  if (!canOmitCapture(node, index, (start) => isDispensable(unit, start, start)))
    return { reason: "the start of its range may have effects" };
  return { title: `Omit '${unit.file.tokens.name(name)}'`, fixups: [{ kind: "omit", node, branch, index }] };
}
