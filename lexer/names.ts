import { PRIMITIVE_NAMES } from "./primitives.js";
import { KEYWORDS } from "./tags.js";

/** A small integer that is the same for equal names within one file. */
export type NameId = number;

const KEYWORD_LIST = Object.entries(KEYWORDS);

/** Ids below `BLANK` are keywords, and index this table. */
export const KEYWORD_TAGS = Uint8Array.from(KEYWORD_LIST, ([, tag]) => tag);

/** The id of `_`. */
export const BLANK: NameId = KEYWORD_LIST.length;

/** The ids after `BLANK`, up to this one, are `PRIMITIVE_NAMES`. */
export const LAST_PRIMITIVE: NameId = BLANK + PRIMITIVE_NAMES.length;

/** Small enough that no step of the hash leaves V8's small integers, which would allocate until it optimises. */
export const HASH_FACTOR = 61;
export const HASH_MASK = 0xffffff;

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

const INITIAL_SLOTS = 4096;

/** Interns names straight from the source's bytes, so that no token needs a string of its own. */
export class NameTable {
  count = 0;
  /** Open addressing: an id plus one, or 0 for a free slot. At most a quarter is taken. */
  private slots = new Int32Array(INITIAL_SLOTS);
  private mask = INITIAL_SLOTS - 1;
  private hashes = new Int32Array(INITIAL_SLOTS / 4);
  /** Name `id` is `pool[offsets[id]..offsets[id + 1]]`. */
  private offsets = new Int32Array(INITIAL_SLOTS / 4);
  private pool = new Uint8Array(INITIAL_SLOTS * 4);

  constructor() {
    const words = [...Object.keys(KEYWORDS), "_", ...PRIMITIVE_NAMES];
    const bytes = utf8.encode(words.join(""));
    let end = 0;
    for (const { length } of words) {
      end += length;
      this.internSlice(bytes, end - length, end);
    }
  }

  /** Forgets all but the built-in words, and keeps its memory for the next file. */
  reset(): void {
    this.count = LAST_PRIMITIVE + 1;
    this.spreadOver(INITIAL_SLOTS);
  }

  /** For the lexer, which works out the hash of `internSlice` as it scans. */
  intern(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
    const { slots, mask, offsets, pool } = this;
    for (let slot = spread(hash) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      let stored = offsets[id];
      if (this.hashes[id] !== hash || offsets[id + 1] - stored !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === pool[stored++]) at++;
      if (at === end) return id;
    }
    return this.add(bytes, start, end, hash);
  }

  internSlice(bytes: Uint8Array, start: number, end: number): NameId {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (hash * HASH_FACTOR + bytes[at]) & HASH_MASK;
    return this.intern(bytes, start, end, hash);
  }

  /** The id of an identifier written `@"…"`: `@"a"` and `a` are one name. */
  internQuoted(spelling: string): NameId {
    const name = unquote(spelling);
    // Unlike `_`, `@"_"` is a name. 0xff is in no UTF-8 text, so it cannot collide.
    const bytes = name === "_" ? Uint8Array.of(0xff) : utf8.encode(name);
    return this.internSlice(bytes, 0, bytes.length);
  }

  private add(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
    const id = this.count;
    if (id + 1 === this.offsets.length) {
      this.hashes = doubled(this.hashes);
      this.offsets = doubled(this.offsets);
    }
    if (id > this.mask >> 2) this.spreadOver((this.mask + 1) * 2);
    let stored = this.offsets[id];
    if (stored + end - start > this.pool.length) {
      const pool = new Uint8Array((stored + end - start) * 2);
      pool.set(this.pool);
      this.pool = pool;
    }
    for (let at = start; at < end; at++) this.pool[stored++] = bytes[at];
    this.offsets[id + 1] = stored;
    this.hashes[id] = hash;
    this.place(id);
    return this.count++;
  }

  private spreadOver(slotCount: number): void {
    this.mask = slotCount - 1;
    if (slotCount > this.slots.length) this.slots = new Int32Array(slotCount);
    else this.slots.fill(0, 0, slotCount);
    for (let id = 0; id < this.count; id++) this.place(id);
  }

  private place(id: NameId): void {
    let slot = spread(this.hashes[id]) & this.mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & this.mask;
    this.slots[slot] = id + 1;
  }
}

/** Names such as `a1`, `a2`, `a3` hash to neighbours, which linear probing would pile up. */
function spread(hash: number): number {
  return Math.imul(hash, 0x3779b1) >>> 5;
}

const utf8 = new TextEncoder();
const SHORT_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** The value of a `"…"` literal. */
export function stringValue(literal: string): string {
  return literal.slice(1, -1).replace(/(?:\\x[\da-fA-F]{2})+|\\u\{([\da-fA-F]+)\}|\\(.)/g, decodeEscape);
}

function decodeEscape(written: string, codePoint?: string, letter?: string): string {
  if (letter !== undefined) return SHORT_ESCAPES[letter] ?? letter;
  if (codePoint !== undefined) {
    const code = Number.parseInt(codePoint, 16);
    return code > 0x10ffff ? written : String.fromCodePoint(code);
  }
  try {
    return decodeURIComponent(written.replaceAll("\\x", "%"));
  } catch {
    return written; // Bytes that are not UTF-8 stay apart by keeping their escapes.
  }
}

/** The name that an identifier stands for: `@"a b"` gives `a b`. */
export function unquote(spelling: string): string {
  if (!spelling.startsWith("@")) return spelling;
  return spelling.includes("\\") ? stringValue(spelling.slice(1)) : spelling.slice(2, -1);
}
