import type { Span, Token, Tokens } from "../../lexer/tokens.js";
import type { TrailingSpan } from "../fixups/comments.js";
import type { SourceFile } from "../semantic/source-file.js";
import { resemblesRecord } from "./record-grammar.js";

export const MARKER_COMMENT = "// autofix";

/** Our part of a comment: `// autofix`, or a record `// autofix: …`. The user's parts are set off by ` //`. */
export interface CommentPart extends TrailingSpan {
  /** A record's text after the colon. */
  readonly record: string | undefined;
}

/** In a body on one line, ZLS put its comment before the closing brace, and so made that a part of it. */
const SWALLOWED = String.raw`(?:\}[\])},;]*)?`;
const RECORD_TEXT = String.raw`(?:@"(?:[^"\\]|\\.)*"|(?!\s\/\/)[^\n])*`;
const OUR_PART = new RegExp(String.raw`(?<=^|\s)\/\/\s*autofix(?::(${RECORD_TEXT})|${SWALLOWED}(?=\s*$|\s+\/\/))`, "g");

export function ourParts(tokens: Tokens, after: Token, comment: Span): CommentPart[] {
  return Array.from(tokens.text.slice(comment.start, comment.end).matchAll(OUR_PART), (match) => {
    const start = comment.start + match.index;
    return { start, end: start + match[0].trimEnd().length, after, record: match[1]?.trim() };
  }).filter(({ record }) => record === undefined || resemblesRecord(record));
}

/** Our parts of the comment that follows a token on its line. */
export function trailingParts(tokens: Tokens, after: Token): CommentPart[] {
  const comment = tokens.trailingComment(after);
  return comment ? ourParts(tokens, after, comment) : [];
}

/** The tokens that are followed by a comment which may be ours, in order. */
export function commentedTokens({ tokens }: SourceFile): Token[] {
  return tokens.beforeCommentsWith("autofix");
}
