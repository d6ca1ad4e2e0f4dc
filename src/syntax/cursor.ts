import { describeTag, Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Span, type Token, type Tokens } from "../../lexer/tokens.js";
import type { Node } from "./ast.js";
import { MAX_NESTING } from "./grammar.js";

export class ParseError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** Shared by the many nodes whose list is empty. Made so that V8 gives it the same shape as a list of nodes. */
export const NONE: readonly never[] = [undefined as never].slice(1);

/**
 * The parser's place in the tokens. Here and in the productions, `eat` and `parse` may find
 * nothing, while `expect` throws a `ParseError`. The few productions that see most tokens read
 * `tags` themselves: a run is half over before V8 inlines a call.
 */
export class Cursor {
  readonly tags: Uint8Array;
  at: Token = 0;
  /** The items of all lists that are still open, up to `listStart`. */
  readonly items: Node[] = [...NONE];
  listStart = 0;
  /** Every recursive production counts here, which keeps all later walks off the stack's limit. */
  depth = 0;

  constructor(readonly tokens: Tokens) {
    this.tags = tokens.tags;
  }

  peek(): Tag {
    return this.tags[this.at];
  }

  ahead(distance: number): Tag {
    return this.tags[this.at + distance];
  }

  /** Gathers the items of a list. To close it, give `endList` what `listStart` was before the first. */
  add(item: Node): void {
    this.items[this.listStart++] = item;
  }

  /** An array of the exact size: one that grew by `push` would be mostly spare room. */
  endList<T extends Node>(start: number): readonly T[] {
    const end = this.listStart;
    this.listStart = start;
    if (end === start + 1) return [this.items[start] as T];
    return end === start ? NONE : (this.items.slice(start, end) as T[]);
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
    if (this.tags[this.at + 1] !== Tag.Colon || this.tags[this.at] !== Tag.Identifier) return NO_TOKEN;
    this.at += 2;
    return this.at - 2;
  }

  /** After an item of a list: takes a comma, or checks that `close` comes next. */
  endItem(close: Tag, item: string): void {
    const tag = this.tags[this.at];
    if (tag === Tag.Comma) this.at++;
    else if (tag !== close) this.expected(`',' or ${describeTag(close)} after ${item}`);
  }

  tooDeep(): never {
    this.fail(`code is nested deeper than the limit of ${MAX_NESTING} levels`);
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
