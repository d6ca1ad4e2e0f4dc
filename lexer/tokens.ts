import { countUpTo } from "../src/base/sorted.js";
import { LineIndex } from "./lines.js";
import { tokenMemory } from "./memory.js";
import { unquote } from "./names.js";
import { Tag } from "./tags.js";

/** A token is its index in the arrays of `Tokens`. */
export type Token = number;

export const NO_TOKEN: Token = -1;

/** Spare places after the last token: the parser looks ahead without checking for the end. */
export const LOOKAHEAD = 4;

/** Offsets into the text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The tokens of one text. The last is `Eof`, or `Invalid` where the lexer could not go on. */
export class Tokens {
  private lineIndex: LineIndex | undefined;
  private byTag: Map<Tag, readonly Token[]> | undefined;

  constructor(
    readonly text: string,
    readonly count: number,
    readonly tags: Uint8Array,
    readonly starts: Int32Array<ArrayBuffer>,
    readonly ends: Int32Array,
    /** The `NameId` of each identifier. */
    readonly nameIds: Int32Array,
    /** Above every `NameId`. */
    readonly nameLimit: number,
    /** What is wrong with the `Invalid` token, if there is one. */
    readonly fault: string | undefined,
  ) {}

  /** Built on first use: a file without findings never needs it. */
  get lines(): LineIndex {
    this.lineIndex ??= new LineIndex(this.text);
    return this.lineIndex;
  }

  /** Lets the next text have this one's memory. The tokens may not be used afterwards. */
  release(): void {
    tokenMemory.release(this.starts);
  }

  /** A copy that has its own memory. */
  copy(): Tokens {
    return this.select(Array.from({ length: this.count }, (_, token) => token));
  }

  /** A copy with only the tokens in `kept`, which has to end with the last. */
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

  /** The tokens of one kind, in order. */
  withTag(tag: Tag): readonly Token[] {
    this.byTag ??= new Map();
    const known = this.byTag.get(tag);
    if (known) return known;
    const found: Token[] = [];
    for (
      let token = this.tags.indexOf(tag);
      token >= 0 && token < this.count;
      token = this.tags.indexOf(tag, token + 1)
    )
      found.push(token);
    this.byTag.set(tag, found);
    return found;
  }

  span(first: Token, last: Token = first): Span {
    return { start: this.starts[first], end: this.ends[last] };
  }

  /** The source text from `first` through `last`. */
  slice(first: Token, last: Token = first): string {
    return this.text.slice(this.starts[first], this.ends[last]);
  }

  /** `slice(token) === word`, without making the string. */
  spells(token: Token, word: string): boolean {
    const start = this.starts[token];
    return this.ends[token] - start === word.length && this.text.startsWith(word, start);
  }

  /** An identifier's name, without `@"…"`. */
  name(token: Token): string {
    return unquote(this.slice(token));
  }

  isQuoted(token: Token): boolean {
    return this.text.charCodeAt(this.starts[token]) === 0x40;
  }

  /** The last token that starts at or before `offset`. */
  at(offset: number): Token {
    return countUpTo(this.starts, offset, this.count) - 1;
  }

  line(token: Token): number {
    return this.lines.lineAt(this.starts[token]);
  }

  /** The white space and comments between `token` and the next. */
  gapAfter(token: Token): string {
    return this.text.slice(token < 0 ? 0 : this.ends[token], this.starts[token + 1]);
  }

  endsLine(token: Token): boolean {
    return token < 0 || this.tags[token + 1] === Tag.Eof || this.gapAfter(token).includes("\n");
  }

  /** The `//` comments between `token` and the next. Doc comments are tokens, not comments. */
  commentsAfter(token: Token): Span[] {
    const base = token < 0 ? 0 : this.ends[token];
    const gap = this.gapAfter(token);
    if (!gap.includes("//")) return [];
    return Array.from(gap.matchAll(/\/\/[^\r\n]*/g), ({ 0: comment, index }) => ({
      start: base + index,
      end: base + index + comment.length,
    }));
  }

  /** The comment that follows `token` on its line. */
  trailingComment(token: Token): Span | undefined {
    const match = token < 0 ? null : /^([ \t\r]*)\/\/[^\r\n]*/.exec(this.gapAfter(token));
    if (!match) return undefined;
    return { start: this.ends[token] + match[1].length, end: this.ends[token] + match[0].length };
  }

  /** Where `token` ends, with the comment that follows it on its line. */
  endWithComment(token: Token): number {
    return this.trailingComment(token)?.end ?? this.ends[token];
  }

  /** The tokens that are followed by a comment which holds `word`, in order. */
  beforeCommentsWith(word: string): Token[] {
    const found: Token[] = [];
    for (let at = this.text.indexOf(word); at >= 0; at = this.text.indexOf(word, at + 1)) {
      const token = this.at(at);
      if (token !== found.at(-1) && (token < 0 || at >= this.ends[token])) found.push(token);
    }
    return found;
  }
}
