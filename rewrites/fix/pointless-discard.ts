import type { Token } from "../../lexer/tokens.js";
import { insertAfter, insertBefore } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { type Binding, BindingKind, isPointless } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind } from "../../src/syntax/ast.js";
import { isInNestedContainer, pointlessError, usageOf, wholeStatement } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";

export const pointlessDiscard: Rule = {
  name: "pointless-discard",
  task: "fix",
  summary: "Removes the discard of a name that is used",
  explanation:
    "The discard's comment stays. Inside a nested container, a discard may be all that makes a generic type " +
    "depend on its parameter, so there it is kept as a use.",
  example: `
 fn Counter(comptime Key: type) type {
-    _ = Key; // check its size
+    // check its size
     if (@sizeOf(Key) == 0) return void;
     return struct {
         comptime {
-            _ = Key;
+            _ = &Key;
         }
     };
 }
`,
  isPermanent: true,

  check: (file) =>
    file.liveness.faulty.filter(isPointless).flatMap((binding) => {
      const { used, handDiscards } = usageOf(file, binding);
      // This rule applies only if the user's own code both uses and discards the name. Otherwise the error is caused by
      // an `// autofix` marker, which is a discard that `--write` added, and the rule `stale-marker` reports the error.
      if (!used || handDiscards.length === 0) return [];
      const fixups = handDiscards.flatMap((name) => mend(file, binding, name));
      return {
        ...pointlessError(file, binding),
        fix: { title: `Remove the discard of '${file.tokens.name(binding.name)}'`, fixups },
      };
    }),
};

function mend(file: SourceFile, binding: Binding, name: Token): Fixup[] {
  const { nodeIndex } = file;
  const discard = nodeIndex.closest(nodeIndex.nodeAt(name), ({ kind }) => kind === Kind.Assign);
  if (!discard) return [];
  if (!isInNestedContainer(file, binding, discard)) return [{ kind: "remove", node: wholeStatement(file, discard) }];
  // In a nested container the discard is turned into a use, `_ = &x`. Zig does not allow taking the address of an outer
  // `comptime var` there, so a variable gets `_ = .{x}` instead.
  if (binding.kind !== BindingKind.Variable) return splices([insertBefore(file, name, "&")]);
  return splices([insertBefore(file, name, ".{"), insertAfter(file, name, "}")]);
}
