import { describeTag, Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Span, type Token, type Tokens } from "../../lexer/tokens.js";

/** The deepest file of the compiler's own library nests about 30 levels. */
export const MAX_NESTING = 400;

export class ParseError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** Shared by the many nodes whose list is empty. */
export const NONE: readonly never[] = [];

/**
 * The parser's place in the tokens. Here and in the productions, `eat` and `parse` may find
 * nothing, while `expect` throws a `ParseError`.
 */
export class Cursor {
  readonly tags: Uint8Array;
  at: Token = 0;
  private depth = 0;

  constructor(readonly tokens: Tokens) {
    this.tags = tokens.tags;
  }

  peek(ahead = 0): Tag {
    return this.tags[this.at + ahead];
  }

  eat(tag: Tag): boolean {
    if (this.tags[this.at] !== tag) return false;
    this.at++;
    return true;
  }

  /** `context` ends the message, as in `expected ';' after statement`. */
  expect(tag: Tag, context?: string): Token {
    if (this.tags[this.at] !== tag) this.expected(context ? `${describeTag(tag)} ${context}` : describeTag(tag));
    return this.at++;
  }

  /** Takes the `name:` of a label, field or parameter. */
  eatNameAndColon(): Token {
    if (this.peek() !== Tag.Identifier || this.peek(1) !== Tag.Colon) return NO_TOKEN;
    this.at += 2;
    return this.at - 2;
  }

  /** After an item of a list: takes a comma, or checks that `close` comes next. */
  endItem(close: Tag, item: string): void {
    if (!this.eat(Tag.Comma) && this.peek() !== close) this.expected(`',' or ${describeTag(close)} after ${item}`);
  }

  /** Every recursive production passes through here, which keeps all later walks off the stack's limit. */
  descend(): void {
    if (++this.depth > MAX_NESTING) this.fail(`code is nested deeper than the limit of ${MAX_NESTING} levels`);
  }

  ascend(): void {
    this.depth--;
  }

  expected(what: string): never {
    const message = `expected ${what}, found ${describeTag(this.peek())}`;
    // What is missing belongs at the end of the line before, not at whatever happens to follow.
    if (this.at === 0 || this.peek() === Tag.Invalid || !this.tokens.endsLine(this.at - 1)) this.fail(message);
    const end = this.tokens.ends[this.at - 1];
    throw new ParseError(message, { start: end, end });
  }

  fail(message: string, token: Token = this.at): never {
    const fault = this.tags[token] === Tag.Invalid ? this.tokens.fault : undefined;
    throw new ParseError(fault ?? message, this.tokens.span(token));
  }
}
