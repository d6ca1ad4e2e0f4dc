import { BLANK } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { giveUp } from "./doubt.js";
import { Tally } from "./tally.js";

/** What an expression is, unless it is the id of the local that taking its address would mutate. */
export enum Yield {
  Jump = -1,
  Value = 0,
}

/**
 * A skim under way. Each production takes the token at which it starts, and returns the one after
 * its end. They follow the parser's, which state the grammar.
 */
export class Skim {
  readonly tags: Uint8Array;
  readonly tally: Tally;
  /** Of the expression or statement that ended last: a `Yield`, or a local's id. */
  result: number = Yield.Value;
  /** Counted wherever the parser counts it, and in more places. */
  depth = 0;

  constructor(readonly tokens: Tokens) {
    this.tags = tokens.tags;
    this.tally = new Tally(tokens);
  }
}

/** The token after `at`, which has to be a `tag`. */
export function past(s: Skim, at: Token, tag: Tag): Token {
  return s.tags[at] === tag ? at + 1 : giveUp();
}

/** After an item of a list: past a comma, or at `close`. */
export function pastComma(s: Skim, at: Token, close: Tag): Token {
  return s.tags[at] === close ? at : past(s, at, Tag.Comma);
}

export function isBlank({ tags, tokens }: Skim, at: Token): boolean {
  return tokens.nameIds[at] === BLANK && tags[at] === Tag.Identifier;
}
