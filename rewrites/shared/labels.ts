import { layoutOf } from "../../src/fixups/layout.js";
import { removeLabel } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { spellLabelUse } from "../../src/markers/marker-grammar.js";
import type { LabelWord } from "../../src/markers/record-grammar.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Labeled } from "../../src/syntax/ast.js";
import { isMisreadWithoutLabel, keywordOf } from "../../src/syntax/queries.js";
import type { Finding, Fix } from "./rule.js";

const WORDS: Readonly<Record<Labeled["kind"], string>> = {
  [Kind.Block]: "block",
  [Kind.While]: "while loop",
  [Kind.For]: "for loop",
  [Kind.Switch]: "switch",
};

export function unusedLabelMessage(node: Labeled): string {
  return `unused ${WORDS[node.kind]} label`;
}

/**
 * Returns an error, with no fix, for each name that the compiler mistakes for an unused label. In `const a: for (…) …`,
 * where the type is a loop, it reads `a:` as the label of that loop.
 */
export function borrowedLabelErrors({ tokens, liveness }: SourceFile): Finding[] {
  return liveness.borrowedLabels
    .filter(({ jumps }) => jumps.length === 0)
    .map(({ node, name }) => ({
      severity: "error",
      message: unusedLabelMessage(node),
      span: tokens.span(name),
      notes: [
        {
          message: `the compiler takes '${tokens.name(name)}:' for a label of this expression; put the expression in parentheses`,
          span: tokens.span(node.first),
        },
      ],
    }));
}

export function silenceLabel(file: SourceFile, node: Labeled): Fix | undefined {
  const name = file.tokens.slice(node.label);
  const block = node.kind === Kind.While || node.kind === Kind.For ? node.branch.body : node;
  if (block.kind === Kind.Block) {
    const marker = { spelling: spellLabelUse(name), declared: node.label };
    return { title: `Discard the label '${name}'`, fixups: [{ kind: "insert", block, ...marker }] };
  }
  if (block !== node && layoutOf(file).isStillBeingTyped(block)) return undefined;
  // Some constructs parse differently without their label, and would need parentheses. `--undo` could not tell added
  // parentheses from the user's own, so such a construct gets no fix.
  if (isMisreadWithoutLabel(file.tokens, file.nodeIndex, node)) return undefined;
  const anchor = keywordOf(file.tokens, node);
  const original = { kind: "label", word: file.tokens.slice(anchor) as LabelWord, name } as const;
  return {
    title: `Take out the label '${name}'`,
    fixups: [...splices(removeLabel(file, node)), { kind: "record", anchor, original }],
  };
}
