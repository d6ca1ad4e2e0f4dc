import type { Span, Token } from "../../lexer/tokens.js";

/** A part of an end-of-line comment. `after` is the last token before that comment. */
export interface TrailingSpan extends Span {
  readonly after: Token;
}

/**
 * Tells whether a comment is `// zig fmt: on` or `off`. `zig fmt` obeys those only if the comment holds nothing else.
 */
export function isFormatDirective(comment: string): boolean {
  return /^\/\/\s*zig fmt: o(?:n|ff)\s*$/.test(comment);
}

/**
 * Returns the text of `comment` with the `added` parts in front and without the `dropped` parts, or "" if nothing is
 * left. `// zig fmt: off` works only as a whole comment, so `lineBreak` is put between the added parts and it.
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
  // Text that now starts with `///` or `//!` would be read as a doc comment, so it gets a plain `//` in front.
  return /^\/\/(?:!|\/(?!\/))/.test(rewritten) ? `// ${rewritten}` : rewritten;
}
