import { countUpTo } from "../src/base/sorted.js";
import { LineIndex } from "./lines.js";
import { tokenMemory } from "./memory.js";
import { Occurrences } from "./occurrences.js";
import { unquote } from "./quoting.js";
import { Tag } from "./tags.js";

/** A token is its index in the arrays of `Tokens`. */
export type Token = number;

export const NO_TOKEN: Token = -1;

/**
 * The token arrays have this many spare places at the end, so that the parser can look ahead without a bounds check.
 */
export const LOOKAHEAD = 4;

/** A span is a stretch of the text, as offsets in UTF-16 units. Its `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `Tokens` holds all tokens of one text. The last is `Eof`, or `Invalid` if the lexer could not go on. */
export class Tokens {
  private lineIndex: LineIndex | undefined;
  private nameIndex: Occurrences | undefined;
  private namesById: (string | undefined)[] | undefined;
  private byTag: Map<Tag, readonly Token[]> | undefined;

  constructor(
    readonly text: string,
    readonly count: number,
    readonly tags: Uint8Array,
    readonly starts: Int32Array<ArrayBuffer>,
    readonly ends: Int32Array,
    /** This array holds the `NameId` of each identifier. Its entries for other tokens must not be relied on. */
    readonly nameIds: Int32Array,
    /** A number above every `NameId` in `nameIds`, for sizing tables that are indexed by id. */
    readonly nameLimit: number,
    /** The fault is the error message for the `Invalid` token, if there is one. */
    readonly fault: string | undefined,
  ) {}

  /** The line index is built on first use, because it is rarely needed for a file that has no problem to report. */
  get lines(): LineIndex {
    this.lineIndex ??= new LineIndex(this.text);
    return this.lineIndex;
  }

  /** This index finds the tokens that spell a given name. It is built on first use. */
  get occurrences(): Occurrences {
    this.nameIndex ??= new Occurrences(this);
    return this.nameIndex;
  }

  /** Returns the arrays' memory to the pool, for the next text. The tokens must not be used afterwards. */
  release(): void {
    tokenMemory.release(this.starts);
  }

  /** Returns a copy with memory of its own, which stays valid after these tokens are released. */
  copy(): Tokens {
    return this.select(Array.from({ length: this.count }, (_, token) => token));
  }

  /**
   * Returns a copy with only the tokens in `kept`. That list must end with the text's last token, `Eof` or `Invalid`.
   */
  select(kept: readonly Token[]): Tokens {
    const size = kept.length + LOOKAHEAD;
    const tags = new Uint8Array(size);
    const [starts, ends, nameIds] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
    for (let index = 0; index < kept.length; index++) {
      const token = kept[index];
      tags[index] = this.tags[token];
      starts[index] = this.starts[token];
      ends[index] = this.ends[token];
      nameIds[index] = this.nameIds[token];
    }
    return new Tokens(this.text, kept.length, tags, starts, ends, nameIds, this.nameLimit, this.fault);
  }

  /** Returns all tokens that have `tag`, in source order. */
  withTag(tag: Tag): readonly Token[] {
    this.byTag ??= new Map();
    const known = this.byTag.get(tag);
    if (known) return known;
    const found: Token[] = [];
    const tags = this.tags.subarray(0, this.count);
    for (let token = tags.indexOf(tag); token >= 0; token = tags.indexOf(tag, token + 1)) found.push(token);
    this.byTag.set(tag, found);
    return found;
  }

  span(first: Token, last: Token = first): Span {
    return { start: this.starts[first], end: this.ends[last] };
  }

  /** Returns the source text from the start of `first` to the end of `last`. */
  slice(first: Token, last: Token = first): string {
    return this.text.slice(this.starts[first], this.ends[last]);
  }

  /** Tells whether the token's text is `word`, without making a string as `slice` does. */
  spells(token: Token, word: string): boolean {
    const start = this.starts[token];
    return this.ends[token] - start === word.length && this.text.startsWith(word, start);
  }

  /** Returns an identifier's name, without the `@"…"` that may be around it, or the text of any other token. */
  name(token: Token): string {
    if (this.tags[token] !== Tag.Identifier) return this.slice(token);
    // Each name is made a string once, so that a map that has it as a key need not hash it again.
    this.namesById ??= new Array(this.nameLimit);
    const id = this.nameIds[token];
    this.namesById[id] ??= unquote(this.slice(token));
    return this.namesById[id];
  }

  isQuoted(token: Token): boolean {
    return this.text.charCodeAt(this.starts[token]) === 0x40;
  }

  /** Returns the last token that starts at or before `offset`, or `NO_TOKEN` if there is none. */
  at(offset: number): Token {
    return countUpTo(this.starts, offset, this.count) - 1;
  }

  line(token: Token): number {
    return this.lines.lineAt(this.starts[token]);
  }

  /** Returns the white space and comments between `token` and the next token. */
  gapAfter(token: Token): string {
    return this.text.slice(token < 0 ? 0 : this.ends[token], this.starts[token + 1]);
  }

  endsLine(token: Token): boolean {
    return token < 0 || this.tags[token + 1] === Tag.Eof || this.gapAfter(token).includes("\n");
  }

  /**
   * Returns the `//` comments between `token` and the next token. Doc comments are tokens, so they are not among them.
   */
  commentsAfter(token: Token): Span[] {
    const base = token < 0 ? 0 : this.ends[token];
    const gap = this.gapAfter(token);
    if (!gap.includes("//")) return [];
    return Array.from(gap.matchAll(/\/\/[^\r\n]*/g), ({ 0: comment, index }) => ({
      start: base + index,
      end: base + index + comment.length,
    }));
  }

  /** Returns the comment that directly follows `token` on the same line, if there is one. */
  trailingComment(token: Token): Span | undefined {
    const match = token < 0 ? null : /^([ \t\r]*)\/\/[^\r\n]*/.exec(this.gapAfter(token));
    if (!match) return undefined;
    return { start: this.ends[token] + match[1].length, end: this.ends[token] + match[0].length };
  }

  /** Returns the offset at which `token` ends or, if a comment follows it on its line, at which that comment ends. */
  endWithComment(token: Token): number {
    return this.trailingComment(token)?.end ?? this.ends[token];
  }

  /**
   * Returns, in source order, each token that has a comment containing `word` between it and the next token. A comment
   * before the first token gives `NO_TOKEN`. Doc comments are not searched.
   */
  beforeCommentsWith(word: string): Token[] {
    const found: Token[] = [];
    for (let at = this.text.indexOf(word); at >= 0; at = this.text.indexOf(word, at + 1)) {
      const token = this.at(at);
      if (token !== found.at(-1) && (token < 0 || at >= this.ends[token])) found.push(token);
    }
    return found;
  }
}
