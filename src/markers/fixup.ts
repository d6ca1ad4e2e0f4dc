import type { Token } from "../../lexer/tokens.js";
import type { TextFixup } from "../fixups/table.js";
import type { Block, Branch, Node } from "../syntax/ast.js";
import type { Spelling } from "./marker-grammar.js";
import type { Original } from "./record-grammar.js";

/** A marker to write. Which of its forms it takes, and exactly where, is decided when it is rendered. */
export type MarkerFixup =
  /** Adds a marker at the top of a block, or after one of its statements. */
  | {
      readonly kind: "insert";
      readonly block: Block;
      readonly after?: Node;
      readonly spelling: Spelling;
      /** The declaration of the name that it mentions. Markers in one place stand in that order. */
      readonly declared: Token;
    }
  /** Puts `if (true)` before a jump, which is a statement or stands for a value. */
  | { readonly kind: "guard"; readonly jump: Node }
  /** Takes a capture out, and says so in a record. */
  | { readonly kind: "shelve"; readonly node: Node; readonly branch: Branch; readonly index: number }
  /** Says in a comment what was at a site. */
  | { readonly kind: "record"; readonly anchor: Token; readonly original: Original };

/** One change that a rule proposes. */
export type Fixup = TextFixup | MarkerFixup;

export type FixupOf<K extends Fixup["kind"]> = Extract<Fixup, { kind: K }>;

const ROUNDS: Readonly<Record<Fixup["kind"], number>> = {
  splice: 0,
  declare: 0,
  uncomment: 0,
  comment: 0,
  omit: 1,
  remove: 2,
  line: 3,
  break: 3,
  insert: 3,
  guard: 3,
  shelve: 4,
  record: 4,
};

/**
 * Fixes land in rounds, and the file is analysed again between them. No two fixups of one round
 * can overlap, and each round decides on what the earlier ones left: a marker is added only once
 * the stale ones are gone, and a record counts its place on the line as the line will stay.
 */
export function roundOf(fixups: readonly Fixup[]): number {
  return fixups.reduce((latest, { kind }) => Math.max(latest, ROUNDS[kind]), 0);
}
