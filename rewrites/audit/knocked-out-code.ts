import { Tag } from "../../lexer/tags.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type If, Kind, type Node } from "../../src/syntax/ast.js";
import { divertsControl, isConstant, isWord, ungrouped } from "../../src/syntax/queries.js";
import type { Rule } from "../shared/rule.js";
import { discardedLabel, findLoopholes } from "./loopholes.js";

export const knockedOutCode: Rule = {
  name: "knocked-out-code",
  task: "audit",
  summary: "Finds code that a constant condition switches off",
  explanation:
    "`if (false)`, `if (true)` before a jump, and `if (XXX)` or `if (!XXX)` where `const XXX = false;`. The " +
    "condition may be one term of an `and`. The configuration's `debugFlags` replaces the name `XXX`.",
  example: `
 fn limit(n: u8) u8 {
-    if (false) return 0;
+    if (n > 100) return 0;
     return n;
 }
`,
  isPermanent: false,

  check: (file, { debugFlags }) =>
    file.once(findLoopholes).ifs.flatMap((node) => {
      const message = complaint(file, node, debugFlags);
      return message ? { severity: "warning", message, span: file.tokens.span(node.first, node.branch.lead) } : [];
    }),
};

function complaint(file: SourceFile, node: If, debugFlags: readonly string[]): string | undefined {
  const { tokens } = file;
  const { body } = node.branch;
  if (isWord(tokens, ungrouped(node.condition), "true")) {
    const last = body.kind === Kind.Block ? body.statements.at(-1) : body;
    return last && divertsControl(tokens, last) ? "'if (true)' knocks out the code after this exit" : undefined;
  }
  for (const term of conjuncts(node.condition)) {
    if (isWord(tokens, term, "false")) {
      return discardedLabel(file, node) === undefined ? "'if (false)' knocks out this code" : undefined;
    }
    const flag = term.kind === Kind.Prefix && term.operator === Tag.Bang ? ungrouped(term.operand) : term;
    if (isDebugFlag(file, flag, debugFlags))
      return `the debugging flag '${tokens.name(flag.first)}' switches this code`;
  }
  return undefined;
}

function conjuncts(condition: Node): Node[] {
  const terms: Node[] = [];
  let rest = ungrouped(condition);
  for (; rest.kind === Kind.Binary && rest.operator === Tag.And; rest = ungrouped(rest.left))
    terms.push(ungrouped(rest.right));
  return [...terms, rest];
}

function isDebugFlag(file: SourceFile, node: Node, debugFlags: readonly string[]): boolean {
  if (node.kind !== Kind.Identifier || !debugFlags.includes(file.tokens.name(node.first))) return false;
  const declaration = file.references.bindingAt(node.first)?.node;
  if (declaration?.kind !== Kind.VarDecl || !isConstant(file.tokens, declaration)) return false;
  return declaration.value !== undefined && isWord(file.tokens, ungrouped(declaration.value), "false");
}
