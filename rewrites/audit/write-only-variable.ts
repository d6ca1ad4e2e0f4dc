import type { Token } from "../../lexer/tokens.js";
import type { Unit } from "../../src/project/types/project.js";
import { BindingKind } from "../../src/semantic/model.js";
import { Kind } from "../../src/syntax/ast.js";
import { realMentions } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";

export const writeOnlyVariable: Rule = {
  name: "write-only-variable",
  task: "audit",
  summary: "Finds a local `var` that is assigned to and never read",
  explanation:
    "It is not reported if its address is taken. `x[i] = …` and `x.f = …` count only where `x` is known to be an " +
    "array or a struct.",
  example: `
 fn last(items: []const u8) u8 {
     var seen: u8 = 0;
     for (items) |item| seen = item;
-    return 0;
+    return seen;
 }
`,
  isPermanent: false,

  check: (file, context) =>
    file.liveness.bindings.flatMap((binding) => {
      const { kind, node, uses, mutations, name } = binding;
      if (kind !== BindingKind.Variable || node.kind !== Kind.VarDecl || uses !== mutations) return [];
      const writes = realMentions(file, binding);
      if (writes.length === 0 || !writes.every((mention) => isOwnWrite(context.unitOf(file), mention))) return [];
      return {
        severity: "warning",
        message: `'${file.tokens.name(name)}' is written but never read`,
        span: file.tokens.span(name),
        notes: [{ message: "written here", span: file.tokens.span(writes[0]) }],
      };
    }),
};

/**
 * Tells whether a mention is the target of an assignment to the variable's own memory: `x = …`, or `x[i] = …` for an
 * array and `x.f = …` for a struct or union. `x += …` and a target of a destructuring count too.
 */
function isOwnWrite(unit: Unit, mention: Token): boolean {
  const { nodeIndex } = unit.file;
  let target = nodeIndex.nodeAt(mention);
  let parent = nodeIndex.parentOf(target);
  const isOwnPart =
    (parent?.kind === Kind.Index && parent.object === target && unit.typeOf(target).kind === "array") ||
    (parent?.kind === Kind.Field && unit.typeOf(target).kind === "container");
  if (parent && isOwnPart) [target, parent] = [parent, nodeIndex.parentOf(parent)];
  if (parent?.kind === Kind.Assign) return parent.target === target;
  return parent?.kind === Kind.Destructure && parent.value !== target;
}
