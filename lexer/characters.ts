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

export const WORD_PARTS = new Uint8Array(256)
  .fill(WordPart.Digit, 0x30, 0x3a)
  .fill(WordPart.Letter, 0x41, 0x5b)
  .fill(WordPart.Letter, 0x5f, 0x60)
  .fill(WordPart.Letter, 0x61, 0x7b);

/** Every text that fits uses it in turn. Memory that is never touched costs nothing. */
const usualCodes = new Uint8Array(12 << 20);

/** Zeros after the text, which stop every loop and leave room to read four bytes at once. */
const PADDING = 8;

const MOST_BYTES_PER_UNIT = 3;
const NOT_ASCII = /[^\0-\x7f]+/g;
const utf8 = new TextEncoder();

/** The text that is being lexed. */
class Input {
  text = "";
  /** One byte for each UTF-16 unit, so that offsets carry over. Anything that is not ASCII is a `$`. */
  codes = usualCodes;
  /** The same bytes, four at a time. */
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

  /** From UTF-8 to one byte a unit. `$` can start no token, and is plain text anywhere else, just as the others are. */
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

/** One input serves every file in turn: V8 builds an array's address into its code if the array is never replaced. */
export const input = new Input();
