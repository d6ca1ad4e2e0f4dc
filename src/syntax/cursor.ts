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

/**
 * `NONE` is the empty list that all nodes share. It is built this way, and not as `[]`, so that V8 gives it the same
 * hidden class as a list of nodes.
 */
export const NONE: readonly never[] = [undefined as never].slice(1);

/**
 * The parser's position in the tokens. Throughout the parser, a function named `eat…` or `parse…` may find nothing,
 * while one named `expect…` throws a `ParseError` in that case. The hottest functions read `tags` directly instead of
 * calling `peek`, because V8 inlines that call only after so many calls that a typical run of the tool is half over.
 */
export class Cursor {
  readonly tags: Uint8Array;
  at: Token = 0;
  /**
   * A stack with the items of all lists that are still being parsed. `listStart` is the index of its first free place.
   */
  readonly items: Node[] = [...NONE];
  listStart = 0;
  /**
   * The depth counts nested productions. Limiting it keeps the parser, and later walks of the tree, from overflowing
   * the stack.
   */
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

  /**
   * Adds an item to the current list. Save `listStart` before the first item, and pass it to `endList` after the last.
   */
  add(item: Node): void {
    this.items[this.listStart++] = item;
  }

  /**
   * Ends the list that began at `start`, and returns its items in an array of exact size. An array that is grown with
   * `push` would reserve more room than it needs.
   */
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

  /** Takes a token with `tag`, or throws. The `context` goes into the message, as in `expected ';' after statement`. */
  expect(tag: Tag, context?: string): Token {
    if (this.tags[this.at] !== tag) this.expected(context ? `${describeTag(tag)} ${context}` : describeTag(tag));
    return this.at++;
  }

  /** Takes the `name:` of a label, field or parameter and returns the name, or returns `NO_TOKEN` if there is none. */
  eatNameAndColon(): Token {
    if (this.tags[this.at + 1] !== Tag.Colon || this.tags[this.at] !== Tag.Identifier) return NO_TOKEN;
    this.at += 2;
    return this.at - 2;
  }

  /** Ends an item of a list: takes the comma after it, or else checks that the token `close` comes next. */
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
    // If the unexpected token starts a line, the error goes at the end of the code before it, where something is
    // missing.
    if (this.at === 0 || this.peek() === Tag.Invalid || !this.tokens.endsLine(this.at - 1)) this.fail(message);
    const end = this.tokens.ends[this.at - 1];
    throw new ParseError(message, { start: end, end });
  }

  fail(message: string, token: Token = this.at): never {
    const fault = this.tags[token] === Tag.Invalid ? this.tokens.fault : undefined;
    throw new ParseError(fault ?? message, this.tokens.span(token));
  }
}
