import { layoutOf } from "../../src/fixups/layout.js";
import { removeLabel } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { spellLabelUse } from "../../src/markers/marker-grammar.js";
import type { LabelWord } from "../../src/markers/record-grammar.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Labeled } from "../../src/syntax/ast.js";
import { keywordOf } from "../../src/syntax/queries.js";
import { unusedLabelMessage } from "../shared/labels.js";
import type { Fix, Rule } from "../shared/rule.js";

export const unusedLabel: Rule = {
  name: "unused-label",
  task: "fix",
  summary: "Silences a label that no jump names",
  explanation:
    "A block gets a `break` that is never taken. A `switch`, or a loop without a block, loses its label, and a " +
    "record says what was there.",
  example: `
 fn drain(left: *u8) void {
     outer: while (left.* > 1) {
+        if (false) break :outer; // autofix
         left.* -= 1;
     }
-    rest: while (left.* > 0) left.* -= 1;
+    while (left.* > 0) left.* -= 1; // autofix: was rest: while
 }
`,
  isPermanent: false,
  needs: "file",

  check: (file) =>
    file.liveness.labels
      .filter(({ jumps }) => jumps.length === 0)
      .map(({ node }) => ({
        severity: "error",
        message: unusedLabelMessage(node),
        span: file.tokens.span(node.label),
        fix: silence(file, node),
      })),

  wrote: (_, marker) => (marker.kind === "record" ? marker.original : marker).kind === "label",
};

function silence(file: SourceFile, node: Labeled): Fix | undefined {
  const name = file.tokens.slice(node.label);
  const block = node.kind === Kind.While || node.kind === Kind.For ? node.branch.body : node;
  if (block.kind === Kind.Block) {
    const marker = { spelling: spellLabelUse(name), declared: node.label };
    return { title: `Discard the label '${name}'`, fixups: [{ kind: "insert", block, ...marker }] };
  }
  if (block !== node && layoutOf(file).isStillBeingTyped(block)) return undefined;
  const anchor = keywordOf(file.tokens, node);
  const original = { kind: "label", word: file.tokens.slice(anchor) as LabelWord, name } as const;
  return {
    title: `Take out the label '${name}'`,
    fixups: [...splices(removeLabel(file, node)), { kind: "record", anchor, original }],
  };
}
