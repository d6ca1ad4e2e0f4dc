import type { Token } from "../../lexer/tokens.js";
import { BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { realMentions } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";

/** A local variable that is assigned to and never read. */
export const writeOnlyVariable: Rule<"write-only-variable"> = {
  name: "write-only-variable",

  check: (file) =>
    file.liveness.bindings.flatMap((binding) => {
      const { kind, node, uses, mutations, name } = binding;
      if (kind !== BindingKind.Variable || node.kind !== Kind.VarDecl || uses !== mutations) return [];
      const type = node.type ?? (node.value?.kind === Kind.Init ? node.value.type : undefined);
      const writes = realMentions(file, binding);
      if (writes.length === 0 || !writes.every((mention) => isOwnWrite(file, mention, type))) return [];
      return {
        severity: "warning",
        message: `'${file.tokens.name(name)}' is written but never read`,
        span: file.tokens.span(name),
        notes: [{ message: "written here", span: file.tokens.span(writes[0]) }],
      };
    }),
};

/** `x = …`; and `x[i] = …` or `x.f = …` where the file shows that `x` is no pointer or slice. */
function isOwnWrite(file: SourceFile, mention: Token, type: Node | undefined): boolean {
  const { locator, references } = file;
  let target = locator.nodeAt(mention);
  let parent = locator.parentOf(target);
  const named = type?.kind === Kind.Identifier ? references.bindingAt(type.first)?.node : undefined;
  const shape = (named?.kind === Kind.VarDecl ? named.value : type)?.kind;
  const isOwnPart =
    (parent?.kind === Kind.Index && parent.object === target && shape === Kind.ArrayType) ||
    (parent?.kind === Kind.Field && shape === Kind.Container);
  if (parent && isOwnPart) [target, parent] = [parent, locator.parentOf(parent)];
  if (parent?.kind === Kind.Assign) return parent.target === target;
  return parent?.kind === Kind.Destructure && parent.value !== target;
}
