import type { Token } from "../lexer/tokens.js";
import type { SourceFile } from "../src/fixups/source-file.js";
import { insertAfter, insertBefore } from "../src/fixups/splices.js";
import { type Fixup, splices } from "../src/fixups/table.js";
import { type Binding, BindingKind, isPointless } from "../src/liveness/model.js";
import { Kind, type Node } from "../src/syntax/ast.js";
import { pointlessError, standingOf } from "./discards.js";
import type { Rule } from "./rule.js";

/** Permanent: there is nothing to take back. */
export const pointlessDiscard: Rule<"pointless-discard"> = {
  name: "pointless-discard",

  check: (file) =>
    file.liveness.faulty.filter(isPointless).flatMap((binding) => {
      const { used, handDiscards } = standingOf(file, binding);
      // Otherwise a marker is to blame, and `stale-marker` reports it.
      if (!used || handDiscards.length === 0) return [];
      const fixups = handDiscards.flatMap((name) => mend(file, binding, name));
      return {
        ...pointlessError(file, binding),
        fix: { title: `Remove the discard of '${file.tokens.name(binding.name)}'`, fixups },
      };
    }),
};

function mend(file: SourceFile, binding: Binding, name: Token): Fixup[] {
  const { locator } = file;
  const discard = locator.closest(locator.nodeAt(name), ({ kind }) => kind === Kind.Assign);
  if (!discard) return [];
  if (!isInNestedContainer(file, binding, discard)) return [{ kind: "remove", node: wholeStatement(file, discard) }];
  // A container may not capture the address of a `comptime var`, only its value.
  if (binding.kind !== BindingKind.Variable) return splices([insertBefore(file, name, "&")]);
  return splices([insertBefore(file, name, ".{"), insertAfter(file, name, "}")]);
}

/** There a mention may be all that makes a generic type depend on the name, so it has to stay. */
export function isInNestedContainer({ locator }: SourceFile, binding: Binding, mention: Node): boolean {
  const container = locator.enclosing(mention, Kind.Container);
  return container !== undefined && container.first > binding.name;
}

/** `defer _ = x;` and `comptime _ = x;` go as a whole. */
export function wholeStatement({ locator }: SourceFile, discard: Node): Node {
  const parent = locator.parentOf(discard);
  const onlyWraps = parent?.kind === Kind.Prefix || (parent?.kind === Kind.Defer && !parent.branch.payload);
  return onlyWraps && locator.parentOf(parent)?.kind === Kind.Block ? parent : discard;
}
