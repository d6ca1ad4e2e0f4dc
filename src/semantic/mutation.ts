import type { Token } from "../../lexer/tokens.js";
import { remembered } from "../base/collections.js";
import { Kind } from "../syntax/ast.js";
import { isConstant, isDiscard } from "../syntax/queries.js";
import { Access, type Binding, BindingKind } from "./model.js";
import type { SourceFile } from "./source-file.js";

/**
 * Tells whether a binding's value may change. That holds for a container-level `var`, and for a local `var` that is
 * assigned to or may have its address taken, as in `&x`, `x[a..b]` and `x.f()`. The `&x` of a discard such as `_ = &x`
 * does not count.
 */
export function mayChange(file: SourceFile, binding: Binding): boolean {
  const { node, kind } = binding;
  if (node.kind !== Kind.VarDecl || isConstant(file.tokens, node)) return false;
  return kind === BindingKind.Declaration || file.once(writtenVariables)(binding);
}

function writtenVariables(file: SourceFile): (binding: Binding) => boolean {
  const { references, nodeIndex, tokens } = file;
  const isOnlyDiscarded = (mention: Token): boolean => {
    const user = nodeIndex.parentOf(nodeIndex.nodeAt(mention));
    if (user?.kind !== Kind.Prefix) return false;
    const outer = nodeIndex.parentOf(user);
    const statement = outer?.kind === Kind.Init ? nodeIndex.parentOf(outer) : outer;
    return statement !== undefined && isDiscard(tokens, statement);
  };
  return remembered((binding) =>
    references
      .mentionsOf(binding)
      .some((token) => references.accessAt(token) === Access.Address && !isOnlyDiscarded(token)),
  );
}
