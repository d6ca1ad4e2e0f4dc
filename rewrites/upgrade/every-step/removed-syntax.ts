import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";

export const removedSyntax: Rule = {
  name: "language",
  task: "upgrade",
  summary: "Rewrites or lists the syntax and builtins that are gone",
  explanation: "`void{}` becomes `{}` and `i0` becomes `u0`. `async` and its relatives are listed.",
  example: `
-pub const nothing = void{};
+pub const nothing = {};
`,
  isPermanent: true,

  check(file, { journey }) {
    const { nodeIndex } = file;
    const findings: Finding[] = [];
    for (const [word, step, advice] of GONE) {
      if (!journey.mayTake(step)) continue;
      for (const token of tokensOf(file, word)) {
        const node = nodeIndex.nodeAt(token);
        if (!isTheWord(word, node)) continue;
        const parent = nodeIndex.parentOf(node);
        const isEmptyInit = parent?.kind === Kind.Init && parent.type === node && parent.elements.length === 0;
        if (word === "void" && !isEmptyInit) continue;
        const replacement = { void: "", i0: "u0" }[word];
        const edits =
          replacement === undefined
            ? undefined
            : replaceRun(file, node, replacement, word === "void" ? "after" : undefined);
        const message = `'${word === "void" ? "void{}" : word}' is gone in 0.${step}: ${advice}`;
        findings.push(changed(file, { first: token, last: token }, message, edits));
      }
    }
    return findings;
  },
};

const GONE: readonly (readonly [word: string, step: number, advice: string])[] = [
  ["async", 15, "use threads, or io.async from 0.16 on"],
  ["await", 15, "use threads, or the await of an Io.Future from 0.16 on"],
  ["@frameSize", 15, "there are no async frames any more"],
  ["@asyncCall", 15, "there are no async frames any more"],
  ["void", 17, "write {}"],
  ["i0", 17, "write u0"],
];

function tokensOf({ tokens }: SourceFile, word: string): readonly Token[] {
  // A quoted name such as `@"i0"` is one that the program declares.
  const found = tokens.occurrences.of(word).filter((token) => tokens.slice(token) === word);
  return word === "void" ? found.filter((token) => tokens.tags[token + 2] === Tag.RBrace) : found;
}

/**
 * Tells whether `node` is really the removed syntax `word`, and not a name that is spelled the same. For example,
 * `async` is an ordinary identifier in the releases that no longer have the keyword.
 */
function isTheWord(word: string, node: Node): boolean {
  if (word.startsWith("@")) return true;
  return node.kind === (word === "void" || word === "i0" ? Kind.Identifier : Kind.Prefix);
}
