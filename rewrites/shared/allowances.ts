import { Tag } from "../../lexer/tags.js";
import type { Span } from "../../lexer/tokens.js";
import type { SourceFile } from "../../src/semantic/source-file.js";

const ALLOW = /\/\/\s*zig-autofix:\s*allow\s+([\w-]+(?:\s*,\s*[\w-]+)*)/g;

/**
 * Reads the `// zig-autofix: allow RULE` comments of a file into a set of "LINE RULE" strings. A comment after code
 * applies to its own line, and a comment on a line of its own applies to the next line of code.
 */
function readAllowances({ tokens }: SourceFile): Set<string> {
  const allowed = new Set<string>();
  for (const after of tokens.beforeCommentsWith("zig-autofix:")) {
    const trailing = tokens.trailingComment(after);
    let next = after + 1;
    while (tokens.tags[next] === Tag.DocComment) next++;
    for (const { start, end } of tokens.commentsAfter(after)) {
      const line = tokens.line(start === trailing?.start ? after : next);
      for (const [, rules] of tokens.text.slice(start, end).matchAll(ALLOW)) {
        for (const rule of rules.split(",")) allowed.add(`${line} ${rule.trim()}`);
      }
    }
  }
  return allowed;
}

export function isAllowed(file: SourceFile, rule: string, { start }: Span): boolean {
  const allowed = file.once(readAllowances);
  return allowed.size > 0 && allowed.has(`${file.tokens.lines.lineAt(start)} ${rule}`);
}
