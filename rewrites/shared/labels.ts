import { Kind, type Labeled } from "../../src/syntax/ast.js";

const WORDS: Readonly<Record<Labeled["kind"], string>> = {
  [Kind.Block]: "block",
  [Kind.While]: "while loop",
  [Kind.For]: "for loop",
  [Kind.Switch]: "switch",
};

export function unusedLabelMessage(node: Labeled): string {
  return `unused ${WORDS[node.kind]} label`;
}
