import { remembered } from "../../src/base/collections.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { markersOf } from "../../src/markers/markers.js";
import type { Unit } from "../../src/project/types/project.js";
import { type Binding, isLocal } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Destructure, Kind } from "../../src/syntax/ast.js";
import { isBlank } from "../../src/syntax/queries.js";
import { discardLocal } from "../shared/discards.js";
import { type DeadGroup, findDeadGroups, isDead } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";
import { isDispensable } from "./dispensable.js";
import { keepValue } from "./keep-value.js";
import { type Decision, isAccepted, report, withoutMarkers } from "./permanent.js";

export const unusedLocal: Rule = {
  name: "unused-local",
  task: "clean",
  summary: "Deletes an unused local, with all that lived only for it",
  explanation:
    "Comments stay. A value that may have effects becomes `_ = value;`, inside `@as` if it needs its declared " +
    "type. These may: a call, `try`, `catch`, jump, assignment, `while`, `asm`, dereference or unknown builtin, " +
    "and a field or element behind a `volatile` pointer. A pointer of unknown type counts as one only in a project " +
    "that says `volatile` or imports a package or C. A safety check does not count, so an unused " +
    "`const x = slot.?;` is deleted.\n\n" +
    "A value also stays if it may be all that makes a generic type depend on its parameter, or if it names a file " +
    "or container with tests, a `comptime` block or an `export`, which take effect only once something does.\n\n" +
    "A value that is an error is left to a person. If it only may be one, or a constant of unknown type has an " +
    "`&` in its marker, the discard is suggested.",
  example: `
 fn area(width: u32, scale: anyerror!u32) !u32 {
-    const doubled = width * 2;
-    const padded = doubled + 4; // with a margin
-    _ = padded; // autofix
-    const factor = try scale;
+    // with a margin
+    _ = try scale;
     return width;
 }
`,
  isPermanent: true,

  check(file, context) {
    const dead = file.liveness.bindings.filter((binding) => isLocal(binding) && isDead(file, binding));
    if (dead.length === 0) return [];
    const unit = context.unitOf(file);
    const groups = findDeadGroups(file, (local) => isDeletable(unit, local), "merges");
    // The locals that are deleted together share one list of fixups, so that they count as one fix.
    const deletionOf = remembered((doomed: DeadGroup | Destructure) =>
      "kind" in doomed ? deleteDestructure(unit, doomed) : deleteGroup(file, doomed),
    );
    return dead.flatMap((binding) => {
      const parent = file.nodeIndex.parentOf(binding.node);
      const doomed = groups.get(binding) ?? (parent?.kind === Kind.Destructure ? parent : undefined);
      const fixups = doomed && deletionOf(doomed);
      const decision: Decision = fixups
        ? { title: `Delete '${file.tokens.name(binding.name)}'`, fixups, takesMarkers: true }
        : keepValue(unit, binding);
      return report(file, binding, `unused ${binding.kind}`, decision, () => discardLocal(file, binding));
    });
  },
};

function isDeletable(unit: Unit, local: Binding): boolean {
  const { file } = unit;
  const value = local.node.kind === Kind.VarDecl ? local.node.value : undefined;
  return value !== undefined && isDispensable(unit, local.node, value) && !isAccepted(file, markersOf(file, local));
}

function deleteGroup(file: SourceFile, { dead, feeders }: DeadGroup): Fixup[] {
  return [...dead, ...feeders].flatMap((local) =>
    withoutMarkers(file, markersOf(file, local), [{ kind: "remove", node: local.node }]),
  );
}

/** The fixups that delete a whole destructuring, if none of its targets is used and its value has no effect. */
function deleteDestructure(unit: Unit, node: Destructure): Fixup[] | undefined {
  const { file } = unit;
  const named = node.targets.filter((target) => !isBlank(file.tokens, target));
  const dead = named.flatMap((target) => {
    const binding = file.references.variableOf(target);
    return binding && isDead(file, binding) ? [markersOf(file, binding)] : [];
  });
  if (dead.length < named.length || isAccepted(file, dead.flat()) || !isDispensable(unit, node, node.value))
    return undefined;
  return withoutMarkers(file, dead.flat(), [{ kind: "remove", node }]);
}
