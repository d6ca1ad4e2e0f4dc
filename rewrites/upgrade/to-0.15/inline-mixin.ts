// Replaces `pub usingnamespace struct { … };` with the members of that struct.

import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Container, Kind, type Prefix } from "../../../src/syntax/ast.js";
import { docStart, isBuiltin } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { mixinsOf } from "./mixin-names.js";

/**
 * Returns the edit that replaces `mixin`, a `pub usingnamespace struct { … };`, with the struct's members. Returns
 * undefined if `mixin` has another form, or if the members would clash or change their meaning in `container`.
 */
export function unwrapMixin(unit: Unit, container: Container, mixin: Prefix): Edit | undefined {
  const { file, frame } = unit;
  const { tokens, references } = file;
  const inner = mixin.operand;
  if (inner.kind !== Kind.Container || inner.members.length === 0 || mixinsOf(inner).length > 0) return undefined;
  const isPlain = tokens.slice(mixin.first, inner.first + 1).replace(/\s+/g, " ") === "pub usingnamespace struct {";
  if (!isPlain || docStart(tokens, mixin) < mixin.first || usesOwnType(unit, inner)) return undefined;
  const { fields, declarations } = membersOf({ kind: "container", frame, node: inner });
  const home = membersOf({ kind: "container", frame, node: container });
  const isFree = (name: string): boolean =>
    !home.fields.has(name) &&
    !references.lookUp(name, mixin.first) &&
    references
      .declaredIn(name, container.first - 1, container.last)
      .every((binding) => inner.first < binding.name && binding.name < inner.last);
  if (fields.size > 0 || mixinsOf(container).length > 1 || ![...declarations.keys()].every(isFree)) return undefined;
  const body = file.text.slice(tokens.ends[inner.first + 1], tokens.starts[inner.last]).trim();
  // If the struct ends in a `//` comment, code that follows `};` on the same line would become part of that comment. A
  // `//!` comment cannot move, since Zig allows it only at the start of a container.
  if (body.startsWith("//!") || !tokens.endsLine(mixin.last + 1)) return undefined;
  const layout = layoutOf(file);
  const text = body.replaceAll(`\n${layout.indentAt(inner.first + 2)}`, `\n${layout.indentAt(mixin.first)}`);
  return { ...tokens.span(mixin.first, mixin.last + 1), text };
}

/** Tells whether the members of `struct` use `@This()`, which would name another type once they are moved out. */
function usesOwnType({ file }: Unit, struct: Container): boolean {
  let isUsed = false;
  walk(struct, (node) => {
    isUsed ||= isBuiltin(file.tokens, node, "@This");
    return node === struct || node.kind !== Kind.Container;
  });
  return isUsed;
}
