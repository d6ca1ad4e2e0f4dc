// The lexer's input: the text as an array of bytes, and the classes of those bytes.

export enum Char {
  Tab = 0x09,
  Newline = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Dollar = 0x24,
  Apostrophe = 0x27,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  At = 0x40,
  Backslash = 0x5c,
  LowerE = 0x65,
  LowerI = 0x69,
  LowerP = 0x70,
  LowerU = 0x75,
  Delete = 0x7f,
  NonAscii = 0x80,
}

export enum WordPart {
  None,
  Digit,
  Letter,
}

/** This table says, for each byte, whether it is a digit, a letter (which includes `_`) or no part of a word. */
export const WORD_PARTS = new Uint8Array(256)
  .fill(WordPart.Digit, 0x30, 0x3a)
  .fill(WordPart.Letter, 0x41, 0x5b)
  .fill(WordPart.Letter, 0x5f, 0x60)
  .fill(WordPart.Letter, 0x61, 0x7b);

/**
 * This buffer is reused for every text that would fit in it at three bytes for each UTF-16 unit. The operating system
 * allocates only the pages that are used.
 */
const usualCodes = new Uint8Array(12 << 20);

/** The text is followed by this many zeros, which stop every scanning loop and make reading four bytes at once safe. */
const PADDING = 8;

const MOST_BYTES_PER_UNIT = 3;
const NOT_ASCII = /[^\0-\x7f]+/g;
const utf8 = new TextEncoder();

/** The input holds the text that is being lexed. */
class Input {
  text = "";
  /**
   * The codes hold one byte for each UTF-16 unit of `text`, so both share offsets. A non-ASCII unit is stored as `$`.
   */
  codes = usualCodes;
  /** This view reads the bytes of `codes` four at a time. */
  words = new DataView(usualCodes.buffer);

  load(text: string): void {
    this.text = text;
    const size = text.length * MOST_BYTES_PER_UNIT + PADDING;
    if (size > usualCodes.length || this.codes !== usualCodes) {
      this.codes = size > usualCodes.length ? new Uint8Array(size) : usualCodes;
      this.words = new DataView(this.codes.buffer);
    }
    this.narrow(utf8.encodeInto(text, this.codes).written);
    this.codes.fill(0, text.length, text.length + PADDING);
  }

  /**
   * Shrinks the UTF-8 in `codes` to one byte for each UTF-16 unit, writing `$` for each non-ASCII unit. `$` can replace
   * such a unit because Zig treats `$` and non-ASCII characters alike: as an error in code, and as plain text in a
   * string or comment.
   */
  private narrow(byteCount: number): void {
    const { text, codes } = this;
    let from = 0;
    let to = 0;
    for (NOT_ASCII.lastIndex = 0; byteCount - from > text.length - to; to = NOT_ASCII.lastIndex) {
      const { index } = NOT_ASCII.exec(text) as RegExpExecArray;
      codes.copyWithin(to, from, from + index - to);
      for (from += index - to; from < byteCount && codes[from] >= Char.NonAscii; ) from++;
      codes.fill(Char.Dollar, index, NOT_ASCII.lastIndex);
    }
    if (from > to) codes.copyWithin(to, from, byteCount);
  }
}

/** One input serves every file in turn, because V8 compiles faster code for an array that is never replaced. */
export const input = new Input();
