import { unquote } from "../../lexer/quoting.js";
import type { Span, Token } from "../../lexer/tokens.js";
import { remembered } from "../../src/base/collections.js";
import { takeBetween } from "../../src/base/sorted.js";
import type { Binding } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind } from "../../src/syntax/ast.js";
import { realMentions } from "../shared/feeders.js";
import type { Finding, Rule } from "../shared/rule.js";

const HIDE = /(?<=^|\s)\/\/\s*@hide\(\s*(\w+|@"(?:[^"\\]|\\.)*")\s*\)/g;

export const hiddenName: Rule = {
  name: "hidden-name",
  task: "audit",
  summary: "Finds a use of `x` after the comment `// @hide(x)`",
  explanation:
    "The comment hides the name in the rest of its block. Use it for a parameter after its mutable copy, or an " +
    "index after its loop. You may write `@hide(x)` as a builtin, which `hide-builtin` lowers.",
  example: `
 fn spend(budget: u8) u8 {
     var left = budget; // @hide(budget)
     left -= 1;
-    return left * budget;
+    return left * left;
 }
`,
  isPermanent: false,

  check(file) {
    const { tokens } = file;
    const findings: Finding[] = [];
    const unclaimed = remembered((binding: Binding) => realMentions(file, binding));
    // The comments are read from last to first, so that each use is reported once, for the nearest `@hide` before it.
    for (const after of tokens.beforeCommentsWith("@hide(").reverse()) {
      for (const comment of tokens.commentsAfter(after).reverse()) {
        const matches = [...tokens.text.slice(comment.start, comment.end).matchAll(HIDE)];
        // In a comment on a line of its own, `// @hide(x)` has to be the start of the comment. If other text precedes
        // it, the line is taken for commented-out code, such as `// var y = x; // @hide(x)`.
        if (comment.start !== tokens.trailingComment(after)?.start && matches[0]?.index !== 0) continue;
        for (const { 0: text, 1: name, index } of matches.reverse()) {
          const span = { start: comment.start + index, end: comment.start + index + text.length };
          for (const mention of claimUses(file, after, unquote(name), unclaimed))
            findings.push(finding(file, mention, span));
        }
      }
    }
    return findings;
  },
};

function finding({ tokens }: SourceFile, mention: Token, comment: Span): Finding {
  const message = `use of the hidden name '${tokens.name(mention)}'`;
  return {
    severity: "warning",
    message,
    span: tokens.span(mention),
    notes: [{ message: "hidden here", span: comment }],
  };
}

function claimUses(file: SourceFile, after: Token, name: string, unclaimed: (binding: Binding) => Token[]): Token[] {
  const { nodeIndex } = file;
  const block = [...nodeIndex.allEnclosing(nodeIndex.nodeAt(after + 1), Kind.Block)].find(({ open }) => open <= after);
  const binding = file.references.lookUp(name, after);
  return block && binding ? takeBetween(unclaimed(binding), after, block.last) : [];
}
