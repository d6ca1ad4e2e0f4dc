import { countUpTo } from "./lines.js";
import { BLANK, doubled, HASH_FACTOR, HASH_MASK, KEYWORD_TAGS, type NameTable } from "./names.js";
import { OPERATORS, Tag } from "./tags.js";
import { type Span, Tokens } from "./tokens.js";

enum Char {
  Tab = 0x09,
  Newline = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Apostrophe = 0x27,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  At = 0x40,
  Backslash = 0x5c,
  LowerE = 0x65,
  LowerP = 0x70,
  Delete = 0x7f,
  NonAscii = 0x80,
}

enum WordPart {
  None,
  Digit,
  Letter,
}

const WORD_PARTS = new Uint8Array(256)
  .fill(WordPart.Digit, 0x30, 0x3a)
  .fill(WordPart.Letter, 0x41, 0x5b)
  .fill(WordPart.Letter, 0x5f, 0x60)
  .fill(WordPart.Letter, 0x61, 0x7b);

/** At `tag << 8 | code`: the operator that `code` extends `tag` to, or 0. Row 0 starts one. */
const OPERATOR_STEPS = new Uint8Array(Tag.Count << 8);
for (const [spelling, tag] of Object.entries(OPERATORS)) {
  const prefix = OPERATORS[spelling.slice(0, -1)] ?? 0;
  OPERATOR_STEPS[(prefix << 8) | spelling.charCodeAt(spelling.length - 1)] = tag;
}

/** The standard library averages a token in six characters. */
const CHARACTERS_PER_TOKEN = 5;
/** The parser looks a few tokens ahead without checking for the end. */
const LOOKAHEAD = 4;
const FOUR_SPACES = 0x20202020;

/** Every call uses it in turn, since fresh memory is slow to touch. No result refers to it. */
const sharedCodes = new Uint8Array(1 << 20);

/** Up to the end of the line, or a control character. Zig 0.12 and 0.13 allow a tab here. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const LINE_TEXT = /[^\x00-\x08\x0a-\x1f\x7f]*/y;

/** A text that has been lexed, and the edits that turn it into the one to lex now. */
export interface Earlier {
  readonly tokens: Tokens;
  readonly edits: readonly (Span & { readonly text: string })[];
}

export class Lexer {
  private readonly codes: Uint8Array;
  private readonly words: DataView;
  private tags: Uint8Array;
  private starts: Int32Array;
  private ends: Int32Array;
  private nameIds: Int32Array;
  private readonly builtins: number[] = [];
  private count = 0;
  private at: number;
  /** What `scanRare` found last. */
  private rareTag = Tag.Eof;
  private fault: string | undefined = undefined;

  constructor(
    private readonly text: string,
    private readonly names: NameTable,
  ) {
    this.codes = characterCodes(text);
    this.words = new DataView(this.codes.buffer);
    const capacity = Math.ceil(text.length / CHARACTERS_PER_TOKEN) + 4 * LOOKAHEAD;
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.nameIds = new Int32Array(capacity);
    this.tags = new Uint8Array(capacity);
    this.at = text.startsWith("\ufeff") ? 1 : 0;
  }

  finish(): Tokens {
    const { text, count, tags, starts, ends, nameIds, fault } = this;
    return new Tokens(text, count, tags, starts, ends, nameIds, this.names.count, this.builtins, fault);
  }

  /** No token spans lines, so only the edited lines need scanning. Returns false once the last token is in. */
  scanAround({ tokens, edits }: Earlier): boolean {
    let shift = 0;
    for (const { start, end, text } of edits) {
      this.copy(tokens, tokens.lines.start(tokens.lines.lineAt(start)), shift);
      shift += text.length - (end - start);
      const lineEnd = tokens.lines.start(tokens.lines.lineAt(end) + 1) + shift;
      while (this.at < lineEnd) if (!this.scanSome(1)) return false;
    }
    this.copy(tokens, tokens.text.length, shift);
    return true;
  }

  /** Takes over the earlier tokens from here up to the earlier offset `until`. */
  private copy(earlier: Tokens, until: number, shift: number): void {
    if (this.at >= until + shift) return;
    const [from, to] = [earlier.at(this.at - shift - 1) + 1, earlier.at(until - 1) + 1];
    while (this.count + to - from + LOOKAHEAD > this.tags.length) this.grow();
    const { count, starts, ends, builtins } = this;
    for (const key of ["tags", "starts", "ends", "nameIds"] as const) {
      this[key].set(earlier[key].subarray(from, to), count);
    }
    this.count += to - from;
    for (let token = count; shift !== 0 && token < this.count; token++) {
      starts[token] += shift;
      ends[token] += shift;
    }
    const [first, last] = [countUpTo(earlier.builtins, from - 1), countUpTo(earlier.builtins, to - 1)];
    for (const token of earlier.builtins.slice(first, last)) builtins.push(token - from + count);
    this.at = until + shift;
  }

  /** Adds up to `most` tokens. Returns false once the last token is in. */
  scanSome(most: number): boolean {
    if (this.count + 2 * LOOKAHEAD > this.tags.length) this.grow();
    const { codes, words, tags, starts, ends, nameIds, names } = this;
    let { count, at } = this;
    let limit = Math.min(count + most, tags.length - LOOKAHEAD);
    let tag: Tag = Tag.Identifier;
    while (count < limit) {
      let code = codes[at];
      if (code === Char.Space) code = codes[++at];
      if (code === Char.Newline || code === Char.Space) {
        // A fifth of the standard library is indentation.
        for (at++; words.getInt32(at, true) === FOUR_SPACES; ) at += 4;
        for (code = codes[at]; code === Char.Newline || code === Char.Space; ) code = codes[++at];
      }
      let start = at;
      const part = WORD_PARTS[code];
      let next: Tag = OPERATOR_STEPS[code];
      if (part === WordPart.Letter) {
        let hash = 0;
        do {
          hash = (hash * HASH_FACTOR + code) & HASH_MASK;
          code = codes[++at];
        } while (WORD_PARTS[code] !== WordPart.None);
        const id = names.intern(codes, start, at, hash);
        nameIds[count] = id;
        tag = id < BLANK ? KEYWORD_TAGS[id] : Tag.Identifier;
      } else if (next !== Tag.Eof && (code !== Char.Slash || codes[at + 1] !== Char.Slash)) {
        do {
          tag = next;
          next = OPERATOR_STEPS[(tag << 8) | codes[++at]];
        } while (next !== Tag.Eof);
      } else if (part === WordPart.Digit) {
        tag = Tag.Number;
        at = numberEnd(codes, at);
      } else {
        at = this.scanRare(start, count);
        if (this.rareTag === Tag.Count) continue;
        tag = this.rareTag;
        if (tag <= Tag.Invalid) {
          start = at;
          limit = 0;
        }
      }
      tags[count] = tag;
      starts[count] = start;
      ends[count++] = at;
    }
    this.count = count;
    this.at = at;
    return tag > Tag.Invalid;
  }

  /** Scans anything but a word, number or operator. Sets `rareTag`, to `Count` if it is no token. */
  private scanRare(start: number, token: number): number {
    const { codes } = this;
    const code = codes[start];
    const second = codes[start + 1];
    if (code === Char.Slash) return this.scanLine(start, commentTag(codes, start));
    if (code === Char.Quote) return this.scanQuoted(start, Tag.String);
    if (code === Char.Apostrophe) return this.scanQuoted(start, Tag.Char);
    if (code === Char.Backslash && second === Char.Backslash) return this.scanLine(start, Tag.StringLine);
    if (code === Char.At && WORD_PARTS[second] === WordPart.Letter) {
      let end = start + 2;
      while (WORD_PARTS[codes[end]] !== WordPart.None) end++;
      this.builtins.push(token);
      return this.found(Tag.Builtin, end);
    }
    if (code === Char.At && second === Char.Quote) {
      const end = this.scanQuoted(start + 1, Tag.Identifier);
      const spelling = this.text.slice(start, end);
      const isPlain = /^@"(?!_")[ !#-[\]-~]*"$/.test(spelling);
      this.nameIds[token] = isPlain
        ? this.names.internSlice(codes, start + 2, end - 1)
        : this.names.internQuoted(spelling);
      return end;
    }
    if (code === Char.Tab || code === Char.Return) return this.found(Tag.Count, start + 1);
    if (start >= this.text.length) return this.found(Tag.Eof, start);
    return this.fail(start, `invalid character ${this.describe(start)}`);
  }

  private scanLine(start: number, tag: Tag): number {
    const { codes } = this;
    // Unlike a loop, this runs at full speed before V8 has warmed up, and comments are a seventh of all text.
    LINE_TEXT.lastIndex = start + 2;
    LINE_TEXT.test(this.text);
    const at = LINE_TEXT.lastIndex;
    const code = codes[at];
    const crlf = code === Char.Return && codes[at + 1] === Char.Newline;
    if (code === Char.Newline || crlf || at >= this.text.length) return this.found(tag, at);
    const what = tag === Tag.StringLine ? "string literal" : "comment";
    return this.fail(at, `${what} contains invalid byte: ${this.describe(at)}`);
  }

  private scanQuoted(start: number, tag: Tag): number {
    const { codes } = this;
    const quote = codes[start];
    let at = start + 1;
    for (let code = codes[at]; code !== quote; code = codes[++at]) {
      if (code === Char.Backslash) code = codes[++at];
      if (code >= Char.Space && code !== Char.Delete) continue;
      const what = tag === Tag.Char ? "character literal" : "string literal";
      const unclosed = code === Char.Newline || code === Char.Return || at >= this.text.length;
      return this.fail(at, unclosed ? `${what} is not closed` : `${what} contains invalid byte: ${this.describe(at)}`);
    }
    return this.found(tag, at + 1);
  }

  private found(tag: Tag, end: number): number {
    this.rareTag = tag;
    return end;
  }

  private fail(at: number, fault: string): number {
    this.fault = fault;
    return this.found(Tag.Invalid, at);
  }

  private describe(at: number): string {
    const code = this.text.codePointAt(at) ?? 0;
    if (code > Char.Space && code < Char.Delete) return `'${this.text[at]}'`;
    const isByte = code < Char.NonAscii || (code >= 0xdc80 && code <= 0xdcff);
    if (isByte) return `'\\x${(code & 0xff).toString(16).padStart(2, "0")}'`;
    return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  }

  private grow(): void {
    const tags = new Uint8Array(this.tags.length * 2);
    tags.set(this.tags);
    this.tags = tags;
    this.starts = doubled(this.starts);
    this.ends = doubled(this.ends);
    this.nameIds = doubled(this.nameIds);
  }
}

const utf8 = new TextEncoder();

/** One byte for each UTF-16 unit, so offsets carry over, then zeros that stop every loop. */
function characterCodes(text: string): Uint8Array {
  const size = text.length + LOOKAHEAD;
  const codes = size <= sharedCodes.length ? sharedCodes : new Uint8Array(size);
  const { read, written } = utf8.encodeInto(text, codes);
  // `$` can start no token, and is plain text anywhere else, just as these are.
  if (read < text.length || written > read) utf8.encodeInto(text.replace(/[^\0-\x7f]/g, "$"), codes);
  return codes.fill(0, text.length, size);
}

function commentTag(codes: Uint8Array, start: number): Tag {
  if (codes[start + 2] === Char.Bang) return Tag.ContainerDocComment;
  return codes[start + 2] === Char.Slash && codes[start + 3] !== Char.Slash ? Tag.DocComment : Tag.Count;
}

/** Like the compiler's tokenizer, takes any word that starts with a digit and checks nothing. */
function numberEnd(codes: Uint8Array, start: number): number {
  let fractional = false;
  for (let at = start + 1; ; at++) {
    const code = codes[at];
    if (WORD_PARTS[code] !== WordPart.None) continue;
    const previous = codes[at - 1] | 0x20;
    const signsExponent =
      (code === Char.Plus || code === Char.Minus) && (previous === Char.LowerE || previous === Char.LowerP);
    const startsFraction = code === Char.Dot && !fractional && WORD_PARTS[codes[at + 1]] !== WordPart.None;
    if (!signsExponent && !startsFraction) return at;
    fractional = true;
  }
}
