import type { Token } from "../../lexer/tokens.js";
import { commentedShape } from "../../src/fixups/marker-grammar.js";
import type { SourceFile } from "../../src/fixups/source-file.js";
import { type If, Kind } from "../../src/syntax/ast.js";
import type { Rule } from "../rule.js";
import { findLoopholes } from "./loopholes.js";

/** A hand-written `if (false) break :label;`. */
export const labelDiscard: Rule<"label-discard"> = {
  name: "label-discard",

  check: (file) =>
    file.once(findLoopholes).ifs.flatMap((node) => {
      const label = discardedLabel(file, node);
      if (label === undefined) return [];
      return {
        severity: "warning",
        message: `this jump is never taken; it only discards the label '${file.tokens.name(label)}'`,
        span: file.tokens.span(node.first, node.last),
        fix: { title: "Remove the label discard", fixups: [{ kind: "remove", node }] },
      };
    }),
};

export function discardedLabel({ tokens, locator }: SourceFile, node: If): Token | undefined {
  const shape = commentedShape(tokens, node);
  return shape?.kind === "label" && locator.parentOf(node)?.kind === Kind.Block ? shape.jump.target : undefined;
}
