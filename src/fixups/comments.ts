import type { Span, Token, Tokens } from "../../lexer/tokens.js";

export const MARKER_COMMENT = "// autofix";

/** Our part of a comment: `// autofix`, or a record `// autofix: …`. The user's parts are set off by ` //`. */
export interface CommentPart extends Span {
  /** The token that the comment follows. */
  readonly after: Token;
  /** A record's text after the colon. */
  readonly record: string | undefined;
}

const OUR_PART = /(?<=^|\s)\/\/\s*autofix(?::((?:@"(?:[^"\\]|\\.)*"|(?!\s\/\/)[^\n])*)|(?=\s*$|\s+\/\/))/g;

export function ourParts(tokens: Tokens, after: Token, comment: Span): CommentPart[] {
  return Array.from(tokens.text.slice(comment.start, comment.end).matchAll(OUR_PART), (match) => {
    const start = comment.start + match.index;
    return { start, end: start + match[0].trimEnd().length, after, record: match[1]?.trim() };
  });
}

/** `comment` with `added` in front and without the `dropped` parts. Empty if nothing is left. */
export function rewriteComment(
  text: string,
  comment: Span | undefined,
  dropped: readonly Span[],
  added: readonly string[],
): string {
  let kept = "";
  if (comment) {
    let from = comment.start;
    for (const part of dropped.toSorted((a, b) => a.start - b.start)) {
      kept += text.slice(from, part.start);
      for (from = part.end; from < comment.end && /\s/.test(text[from]); ) from++;
    }
    kept = from < comment.end ? kept + text.slice(from, comment.end) : kept.trimEnd();
  }
  const rewritten = [...added, kept].filter(Boolean).join(" ");
  // What is left must not turn into a doc comment.
  return /^\/\/(?:!|\/(?!\/))/.test(rewritten) ? `// ${rewritten}` : rewritten;
}
