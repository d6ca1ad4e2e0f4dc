// Finds the parts of a comment that this tool wrote. One comment can have several parts, each starting with `//`, as in
// `// autofix // the user's note`. Ours are the `// autofix` after inserted code, and records such as
// `// autofix: was catch |err|`, which say what a fix removed.

import type { Span, Token, Tokens } from "../../lexer/tokens.js";
import type { TrailingSpan } from "../fixups/comments.js";
import type { SourceFile } from "../semantic/source-file.js";
import { resemblesRecord } from "./record-grammar.js";

export const MARKER_COMMENT = "// autofix";

/** A comment part is one `// autofix` or one record, without the person's own parts of the same comment. */
export interface CommentPart extends TrailingSpan {
  /** `record` is the text after `// autofix:`. It is `undefined` for a plain `// autofix`. */
  readonly record: string | undefined;
}

/**
 * Matches the closing brackets in `// autofix}`. ZLS, the Zig language server, writes `// autofix` comments too. In a
 * one-line body it put the comment before the `}`, which thereby became part of the comment.
 */
const SWALLOWED = String.raw`(?:\}[\])},;]*)?`;
/** Matches a record's text up to the next ` //`, which starts another part unless it is inside a `@"…"` name. */
const RECORD_TEXT = String.raw`(?:@"(?:[^"\\]|\\.)*"|(?!\s\/\/)[^\n])*`;
const OUR_PART = new RegExp(String.raw`(?<=^|\s)\/\/\s*autofix(?::(${RECORD_TEXT})|${SWALLOWED}(?=\s*$|\s+\/\/))`, "g");

export function ourParts(tokens: Tokens, after: Token, comment: Span): CommentPart[] {
  return Array.from(tokens.text.slice(comment.start, comment.end).matchAll(OUR_PART), (match) => {
    const start = comment.start + match.index;
    return { start, end: start + match[0].trimEnd().length, after, record: match[1]?.trim() };
  }).filter(({ record }) => record === undefined || resemblesRecord(record));
}

/** Returns this tool's parts of the comment that follows the token `after` on its line. */
export function trailingParts(tokens: Tokens, after: Token): CommentPart[] {
  const comment = tokens.trailingComment(after);
  return comment ? ourParts(tokens, after, comment) : [];
}

/** Returns, in source order, the tokens that are followed by a comment which contains the word `autofix`. */
export function commentedTokens({ tokens }: SourceFile): Token[] {
  return tokens.beforeCommentsWith("autofix");
}
