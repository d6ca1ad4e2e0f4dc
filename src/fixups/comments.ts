import type { Span, Token } from "../../lexer/tokens.js";

/** A stretch of the comment that follows the token `after` on its line. */
export interface TrailingSpan extends Span {
  readonly after: Token;
}

/** `zig fmt` obeys these only if they are the whole comment. */
export function isFormatDirective(comment: string): boolean {
  return /^\/\/\s*zig fmt: o(?:n|ff)\s*$/.test(comment);
}

/**
 * `comment` with `added` in front and without the `dropped` parts. Empty if nothing is left. A
 * directive to `zig fmt` cannot share its comment, so it gives way with `lineBreak`.
 */
export function rewriteComment(
  text: string,
  comment: Span | undefined,
  dropped: readonly Span[],
  added: readonly string[],
  lineBreak: string,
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
  const rewritten = [added.join(" "), kept].filter(Boolean).join(isFormatDirective(kept) ? lineBreak : " ");
  // What is left must not turn into a doc comment.
  return /^\/\/(?:!|\/(?!\/))/.test(rewritten) ? `// ${rewritten}` : rewritten;
}
