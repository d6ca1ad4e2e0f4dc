// Gives each distinct name in a file a small integer, so that later stages compare numbers and not strings.

import { input } from "./characters.js";
import { isSizedInteger, PRIMITIVE_NAMES } from "./primitives.js";
import { unquote } from "./quoting.js";
import { KEYWORDS, Tag } from "./tags.js";

/**
 * A name's id is the same for equal names within one file. A keyword's id is its `Tag`. Above `BLANK`, odd ids belong
 * to primitives such as `u8`, and even ids to ordinary names.
 */
export type NameId = number;

/** `BLANK` is the id of `_`. It is even, and above the id of every keyword. */
export const BLANK: NameId = 2 * Math.ceil(Tag.Count / 2);

/** `QUOTED_BLANK` is the id of `@"_"`, which is an ordinary name, whereas `_` discards a value. */
export const QUOTED_BLANK: NameId = BLANK + 2;

/**
 * Returns the id to use for the name of a container's declaration, a field or a label. Zig takes `_` in those places
 * for the same name as `@"_"`, so `BLANK` becomes `QUOTED_BLANK`. Other ids are returned unchanged.
 */
export function asName(id: NameId): NameId {
  return id === BLANK ? QUOTED_BLANK : id;
}

/**
 * Tells whether a name is that of a built-in type or value, such as `u8` or `null`. The answer is the same for
 * `@"u8"`, which is an ordinary name, so a caller that cares has to look for the quotes.
 */
export function isPrimitiveName(id: NameId): boolean {
  return id > BLANK && (id & 1) === 1;
}

/**
 * These constants keep every intermediate value of a name's hash within V8's small integers. Larger numbers would be
 * allocated on the heap until the code is optimised.
 */
export const HASH_FACTOR = 61;
export const HASH_MASK = 0xffffff;

/** The layout of one name in `NameTable.entries`. From `Bytes` on come the name's characters, four to each number. */
enum Entry {
  Id,
  Hash,
  Length,
  Bytes,
}

/**
 * This multiplier scatters hashes over the table. `a1` and `a2` have adjacent hashes, so without it they would fill
 * adjacent slots, and a search for a free slot would take longer.
 */
const SPREAD = 0x3779b1;

const FIRST_SLOTS = 1 << 12;

/** The name table looks names up by the source's bytes, so that no token needs a string of its own. */
class NameTable {
  /** The next free id. It is always even. */
  nextId = QUOTED_BLANK + 2;
  /**
   * The slots are a hash table with linear probing. Each holds the index at which an entry starts, or 0 if it is free.
   * The table grows when it is about a quarter full.
   */
  slots = new Int32Array(FIRST_SLOTS << 6);
  mask = FIRST_SLOTS - 1;
  entries = new Int32Array(FIRST_SLOTS << 7);
  entriesEnd = 1;
  /** This map holds the `@"…"` names that have characters other than ASCII letters, digits and `_`. */
  readonly exotic = new Map<string, NameId>();
}

/**
 * One table serves every file in turn, because V8 is quickest with arrays that are never replaced. Tokens hold only
 * ids, so they stay valid when the table is reset.
 */
const table = new NameTable();

/**
 * Returns the id of the name at `start` of the input, adding it if it is new. The caller passes the name's `hash`,
 * because the scanner can compute that while it reads the name.
 */
export function intern(start: number, length: number, hash: number): NameId {
  const { words } = input;
  const { slots, entries, mask } = table;
  for (let slot = (Math.imul(hash, SPREAD) >>> 5) & mask; ; slot = (slot + 1) & mask) {
    const entry = slots[slot];
    if (entry === 0) return add(start, length, hash, slot);
    if (entries[entry + Entry.Hash] !== hash || entries[entry + Entry.Length] !== length) continue;
    for (let at = 0, stored = entry + Entry.Bytes; ; at += 4) {
      const difference = words.getInt32(start + at, true) ^ entries[stored++];
      if (length - at <= 4) {
        // The shift drops the bytes after the end of the name, so that they take no part in the comparison.
        if (difference << ((4 - length + at) << 3) === 0) return entries[entry + Entry.Id];
        break;
      }
      if (difference !== 0) break;
    }
  }
}

export function internSlice(start: number, end: number): NameId {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * HASH_FACTOR + input.codes[at]) & HASH_MASK;
  return intern(start, end - start, hash);
}

function add(start: number, length: number, hash: number, slot: number): NameId {
  const entry = table.entriesEnd;
  const id = isSizedInteger(input.codes, start, start + length) ? takePrimitiveId() : takeId();
  table.entriesEnd = entry + entrySize(length);
  if (table.entriesEnd > table.entries.length) growEntries();
  const { entries, entriesEnd } = table;
  entries[entry + Entry.Id] = id;
  entries[entry + Entry.Hash] = hash;
  entries[entry + Entry.Length] = length;
  for (let at = start, stored = entry + Entry.Bytes; stored < entriesEnd; at += 4) {
    entries[stored++] = input.words.getInt32(at, true);
  }
  table.slots[slot] = entry;
  if (id > table.mask >> 1) spreadOver((table.mask + 1) * 4);
  return id;
}

function takeId(): NameId {
  table.nextId += 2;
  return table.nextId - 2;
}

function takePrimitiveId(): NameId {
  return takeId() + 1;
}

function entrySize(length: number): number {
  return Entry.Bytes + ((length + 3) >> 2);
}

function growEntries(): void {
  const larger = new Int32Array(table.entriesEnd * 2);
  larger.set(table.entries);
  table.entries = larger;
}

function spreadOver(slotCount: number): void {
  if (slotCount > table.slots.length) table.slots = new Int32Array(slotCount);
  const { slots, entries, entriesEnd } = table;
  const mask = slotCount - 1;
  table.mask = mask;
  slots.fill(0, 0, slotCount);
  for (let entry = 1; entry < entriesEnd; entry += entrySize(entries[entry + Entry.Length])) {
    let slot = (Math.imul(entries[entry + Entry.Hash], SPREAD) >>> 5) & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = entry;
  }
}

/** Returns a number above every id of the current file, for sizing tables that are indexed by id. */
export function nameLimit(): number {
  return table.nextId;
}

function defineWords(words: readonly (readonly [string, NameId])[]): void {
  input.load(words.map(([word]) => word).join(""));
  let end = 0;
  for (const [{ length }, id] of words) {
    const entry = table.entriesEnd;
    end += length;
    internSlice(end - length, end);
    table.entries[entry + Entry.Id] = id;
  }
}

defineWords([
  ...Object.entries(KEYWORDS),
  ["_", BLANK],
  ...PRIMITIVE_NAMES.map((name) => [name, takePrimitiveId()] as const),
]);
const builtIn = { nextId: table.nextId, entriesEnd: table.entriesEnd };

/** Forgets the names of the previous file. Keywords, `_` and the primitives in `PRIMITIVE_NAMES` keep their ids. */
export function resetNames(): void {
  table.nextId = builtIn.nextId;
  table.entriesEnd = builtIn.entriesEnd;
  table.exotic.clear();
  spreadOver(FIRST_SLOTS);
}

/**
 * Returns the id of the `@"…"` identifier at `start..end` of the input. `@"a"` and `a` get the same id, but `@"_"` and
 * `_` do not.
 */
export function internQuoted(start: number, end: number): NameId {
  const name = unquote(input.text.slice(start, end));
  if (name === "_") return QUOTED_BLANK;
  if (/^\w+$/.test(name)) {
    // `internSlice` reads from the input, so the plain name is written there, over its quoted spelling. That is safe
    // because the quoted spelling is longer and has been scanned already.
    for (let at = 0; at < name.length; at++) input.codes[start + at] = name.charCodeAt(at);
    return internSlice(start, start + name.length);
  }
  if (!table.exotic.has(name)) table.exotic.set(name, takeId());
  return table.exotic.get(name) as NameId;
}
