// The lexer's inner loop, which turns the bytes of `input` into tokens, one batch at a time.

import { Char, input, WORD_PARTS, WordPart } from "./characters.js";
import { BLANK, HASH_FACTOR, HASH_MASK, intern, internQuoted } from "./names.js";
import { OPERATORS, Tag } from "./tags.js";

/** One call of `scan` covers about this many characters. Many short calls let V8 switch to optimised code sooner. */
export const BATCH_SIZE = 8192;

/**
 * The batch holds the tokens from the last call of `scan`. One batch serves every file, because V8 is quickest with
 * arrays that are never replaced.
 */
class TokenBatch {
  readonly tags = new Uint8Array(BATCH_SIZE);
  readonly starts = new Int32Array(BATCH_SIZE);
  readonly ends = new Int32Array(BATCH_SIZE);
  readonly nameIds = new Int32Array(BATCH_SIZE);
  count = 0;
  /** The fault is the error message for the latest `Invalid` token. */
  fault = "";
}

export const batch = new TokenBatch();

/**
 * This table reads operators one character at a time. The entry at `tag << 8 | code` is the operator that results when
 * the character `code` follows the operator `tag`, or 0 if there is none. A `tag` of 0 starts an operator.
 */
const OPERATOR_STEPS = new Uint8Array(Tag.Count << 8);
for (const [spelling, tag] of Object.entries(OPERATORS)) {
  const prefix = OPERATORS[spelling.slice(0, -1)] ?? 0;
  OPERATOR_STEPS[(prefix << 8) | spelling.charCodeAt(spelling.length - 1)] = tag;
}

const FOUR_SPACES = 0x20202020;

/** `NO_TAG` is stored in place of a tag for a comment or white space, which yields no token. */
const NO_TAG = Tag.Count;

/**
 * Matches up to the end of the line or another control character. Tabs are allowed, as they are in Zig 0.12 and 0.13.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the pattern exists to find control characters
const LINE_TEXT = /[^\x00-\x08\x0a-\x1f\x7f]*/y;

/**
 * Fills `batch` with the tokens that start between the offset `from` and about `until`, stopping early at the end of
 * the text or at an invalid token. Returns the offset at which to continue.
 */
export function scan(from: number, until: number): number {
  const { codes, words } = input;
  const { tags, starts, ends, nameIds } = batch;
  let count = 0;
  let at = from;
  let goesOn = true;
  while (goesOn && at < until) {
    let code = codes[at];
    if (code === Char.Space) code = codes[++at];
    if (code === Char.Newline || code === Char.Space) {
      // Spaces are skipped four at a time, because a fifth of Zig's standard library is indentation.
      for (at++; words.getInt32(at, true) === FOUR_SPACES; ) at += 4;
      for (code = codes[at]; code === Char.Newline || code === Char.Space; ) code = codes[++at];
    }
    const start = at;
    const part = WORD_PARTS[code];
    let tag: Tag = OPERATOR_STEPS[code];
    starts[count] = start;
    if (part === WordPart.Letter) {
      let hash = 0;
      do {
        hash = (hash * HASH_FACTOR + code) & HASH_MASK;
        code = codes[++at];
      } while (WORD_PARTS[code] !== WordPart.None);
      const id = intern(start, at - start, hash);
      nameIds[count] = id;
      tags[count] = id < BLANK ? id : Tag.Identifier;
    } else if (tag !== Tag.Eof && (code !== Char.Slash || codes[at + 1] !== Char.Slash)) {
      do {
        tags[count] = tag;
        tag = OPERATOR_STEPS[(tag << 8) | codes[++at]];
      } while (tag !== Tag.Eof);
    } else {
      at = part === WordPart.Digit ? scanNumber(start, count) : scanOther(start, count);
      if (tags[count] === NO_TAG) continue;
      goesOn = tags[count] > Tag.Invalid;
    }
    ends[count++] = at;
  }
  batch.count = count;
  return at;
}

/** Scans a number and returns its end. Like Zig's own tokenizer, it accepts any word that starts with a digit. */
function scanNumber(start: number, token: number): number {
  const { codes } = input;
  batch.tags[token] = Tag.Number;
  let at = start + 1;
  while (WORD_PARTS[codes[at]] !== WordPart.None) at++;
  return codes[at] === Char.Dot || codes[at] === Char.Plus || codes[at] === Char.Minus ? floatEnd(at) : at;
}

function floatEnd(from: number): number {
  const { codes } = input;
  let fractional = false;
  for (let at = from; ; at++) {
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

/**
 * Scans anything but a word, number or operator. Like each `scan…` function below, it stores the tag at the index
 * `token` of `batch`, and returns the offset at which the token ends.
 */
function scanOther(start: number, token: number): number {
  const { codes } = input;
  const code = codes[start];
  const second = codes[start + 1];
  if (code === Char.Slash) return scanLine(start, token, commentTag(start));
  if (code === Char.Quote) return scanQuoted(start, token, Tag.String);
  if (code !== Char.At || WORD_PARTS[second] !== WordPart.Letter) return scanRare(start, token);
  let end = start + 2;
  while (WORD_PARTS[codes[end]] !== WordPart.None) end++;
  return found(token, Tag.Builtin, end);
}

/**
 * Scans the rare tokens. V8 throws away a function's optimised code when it first takes a path that it has never taken,
 * so these are kept out of `scanOther`, which runs often.
 */
function scanRare(start: number, token: number): number {
  const code = input.codes[start];
  const second = input.codes[start + 1];
  if (code === Char.Tab || code === Char.Return) return found(token, NO_TAG, start + 1);
  if (code === Char.Apostrophe) return scanQuoted(start, token, Tag.Char);
  if (code === Char.Backslash && second === Char.Backslash) return scanLine(start, token, Tag.StringLine);
  if (code === Char.At && second === Char.Quote) {
    const end = scanQuoted(start + 1, token, Tag.Identifier);
    if (batch.tags[token] === Tag.Identifier) batch.nameIds[token] = internQuoted(start, end);
    return end;
  }
  if (start >= input.text.length) return found(token, Tag.Eof, start);
  return fail(token, start, `invalid character ${describe(start)}`);
}

function commentTag(start: number): Tag {
  const third = input.codes[start + 2];
  if (third === Char.Bang) return Tag.ContainerDocComment;
  return third === Char.Slash && input.codes[start + 3] !== Char.Slash ? Tag.DocComment : NO_TAG;
}

function scanLine(start: number, token: number, tag: Tag): number {
  const { codes, text } = input;
  // A regular expression is fast even before V8 has optimised anything, and comments are a seventh of typical source.
  LINE_TEXT.lastIndex = start + 2;
  LINE_TEXT.test(text);
  const at = LINE_TEXT.lastIndex;
  const code = codes[at];
  const crlf = code === Char.Return && codes[at + 1] === Char.Newline;
  if (code === Char.Newline || crlf || at >= text.length) return found(token, tag, at);
  const what = tag === Tag.StringLine ? "string literal" : "comment";
  return fail(token, at, `${what} contains invalid byte: ${describe(at)}`);
}

function scanQuoted(start: number, token: number, tag: Tag): number {
  const { codes } = input;
  const quote = codes[start];
  let at = start + 1;
  for (let code = codes[at]; code !== quote; code = codes[++at]) {
    if (code === Char.Backslash) code = codes[++at];
    if (code >= Char.Space && code !== Char.Delete) continue;
    const what = tag === Tag.Char ? "character literal" : "string literal";
    const unclosed = code === Char.Newline || code === Char.Return || at >= input.text.length;
    return fail(token, at, unclosed ? `${what} is not closed` : `${what} contains invalid byte: ${describe(at)}`);
  }
  return found(token, tag, at + 1);
}

function found(token: number, tag: Tag, end: number): number {
  batch.tags[token] = tag;
  return end;
}

/** Makes `token` an empty `Invalid` token at the offset `at`, with `fault` as its error message. */
function fail(token: number, at: number, fault: string): number {
  batch.fault = fault;
  batch.starts[token] = at;
  return found(token, Tag.Invalid, at);
}

function describe(at: number): string {
  const code = input.text.codePointAt(at) ?? 0;
  if (code > Char.Space && code < Char.Delete) return `'${input.text[at]}'`;
  // A byte of the file that was not valid UTF-8 is held in the text as the lone surrogate U+DC00 plus that byte.
  const isByte = code < Char.NonAscii || (code >= 0xdc80 && code <= 0xdcff);
  if (isByte) return `'\\x${(code & 0xff).toString(16).padStart(2, "0")}'`;
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
