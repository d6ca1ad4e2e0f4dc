import { KEYWORDS } from "./tags.js";

/** A small integer that is the same for equal names within one file. */
export type NameId = number;

const KEYWORD_LIST = Object.entries(KEYWORDS);

/** Ids below `BLANK` are keywords, and index this table. */
export const KEYWORD_TAGS = Uint8Array.from(KEYWORD_LIST, ([, tag]) => tag);

/** The id of `_`. */
export const BLANK: NameId = KEYWORD_LIST.length;

export function mixHash(hash: number, code: number): number {
  return (Math.imul(hash, 131) + code) | 0;
}

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/** Interns names straight from the source's bytes, so that no token needs a string of its own. */
export class NameTable {
  count: number;
  /** Open addressing: an id plus one, or 0 for a free slot. At most a quarter is taken. */
  private slots: Int32Array;
  private hashes: Int32Array;
  /** Name `id` is `pool[offsets[id]..offsets[id + 1]]`. */
  private offsets: Int32Array;
  private pool: Uint8Array;

  private constructor(seed?: NameTable) {
    this.count = seed?.count ?? 0;
    this.slots = seed?.slots.slice() ?? new Int32Array(1024);
    this.hashes = seed?.hashes.slice() ?? new Int32Array(256);
    this.offsets = seed?.offsets.slice() ?? new Int32Array(256);
    this.pool = seed?.pool.slice() ?? new Uint8Array(4096);
  }

  private static seed: NameTable | undefined;

  /** A table that holds the keywords and `_`. */
  static create(): NameTable {
    if (!NameTable.seed) {
      NameTable.seed = new NameTable();
      for (const word of [...Object.keys(KEYWORDS), "_"]) NameTable.seed.idOf(word);
    }
    return new NameTable(NameTable.seed);
  }

  /** `hash` is `mixHash` folded over `bytes[start..end]`, from 0. */
  intern(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
    const { slots, hashes, offsets, pool } = this;
    const mask = slots.length - 1;
    for (let slot = spread(hash) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      let stored = offsets[id];
      if (hashes[id] !== hash || offsets[id + 1] - stored !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === pool[stored++]) at++;
      if (at === end) return id;
    }
    return this.add(bytes, start, end, hash);
  }

  /** The id of an identifier given as it is written: `a` and `@"a"` are one name. */
  idOf(spelling: string): NameId {
    const name = unquote(spelling);
    // Unlike `_`, `@"_"` is a name. 0xff is in no UTF-8 text, so it cannot collide.
    const bytes = name === "_" && spelling !== "_" ? Uint8Array.of(0xff) : utf8.encode(name);
    return this.intern(bytes, 0, bytes.length, bytes.reduce(mixHash, 0));
  }

  private add(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
    const id = this.count++;
    if (this.count === this.offsets.length) {
      this.hashes = doubled(this.hashes);
      this.offsets = doubled(this.offsets);
      this.slots = new Int32Array(this.slots.length * 2);
      for (let old = 0; old < id; old++) this.place(old);
    }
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
    return id;
  }

  private place(id: NameId): void {
    const mask = this.slots.length - 1;
    let slot = spread(this.hashes[id]) & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = id + 1;
  }
}

/** Names such as `a1`, `a2`, `a3` hash to neighbours, which linear probing would pile up. */
function spread(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> 7;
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
  return spelling.startsWith("@") ? stringValue(spelling.slice(1)) : spelling;
}
