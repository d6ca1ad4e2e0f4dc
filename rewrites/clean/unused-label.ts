import { Tag } from "../../lexer/tags.js";
import { removeLabel } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { readMarkers } from "../../src/markers/markers.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { borrowedLabelErrors, silenceLabel, unusedLabelMessage } from "../shared/labels.js";
import type { Finding, Rule } from "../shared/rule.js";
import { forgetRecords, isAccepted, withoutMarkers } from "./permanent.js";

export const unusedLabel: Rule = {
  name: "unused-label",
  task: "clean",
  summary: "Removes an unused label",
  explanation: "Where a record stands for the label, only the comment is left to delete.",
  example: `
 fn drain(left: *u8) void {
-    rest: while (left.* > 0) left.* -= 1;
+    while (left.* > 0) left.* -= 1;
 }
`,
  isPermanent: true,

  check: (file) => [
    ...forgetRecords(file, "label"),
    ...borrowedLabelErrors(file),
    ...file.liveness.labels.flatMap(({ node, jumps }): Finding[] => {
      const markers = jumps.flatMap(({ target }) => file.once(readMarkers).byMention.get(target) ?? []);
      if (markers.length < jumps.length || isAccepted(file, markers)) return [];
      const finding = {
        severity: markers.length > 0 ? "warning" : "error",
        message: unusedLabelMessage(node),
        span: file.tokens.span(node.label),
      } as const;
      if (node.kind !== Kind.Block || !needsLabel(file, node)) {
        const fixups = withoutMarkers(file, markers, splices(removeLabel(file, node)));
        return [{ ...finding, fix: { title: `Remove the label '${file.tokens.name(node.label)}'`, fixups } }];
      }
      if (markers.length === 0) return [{ ...finding, fix: silenceLabel(file, node) }];
      return [{ ...finding, message: `${finding.message}: a block in this place has to have one` }];
    }),
  ],
};

/**
 * Tells whether Zig's grammar requires a label on this block. It does where the block is used as a type, or is followed
 * by a field access, an index or a call, as in `blk: { … }.len`.
 */
function needsLabel(file: SourceFile, block: Node): boolean {
  if (file.tokens.tags[block.first - 1] === Tag.Arrow) return true;
  const parent = file.nodeIndex.parentOf(block);
  if (parent?.kind === Kind.Prefix && parent.operator === Tag.Comptime) return needsLabel(file, parent);
  if (parent?.kind === Kind.Binary) return parent.operator === Tag.Bang;
  if (parent?.kind === Kind.Prefix) return parent.operator === Tag.Question;
  const roles = ["type", "element", "returnType", "object", "callee"];
  return Object.entries(parent ?? {}).some(([role, child]) => child === block && roles.includes(role));
}
