// The changes that rules can propose, and the order in which they are applied. A marker is anything that `--write`
// leaves in a file to silence an error, and that `--undo` can take back.

import type { Token } from "../../lexer/tokens.js";
import type { TextFixup } from "../fixups/table.js";
import type { Block, Branch, Node } from "../syntax/ast.js";
import type { Spelling } from "./marker-grammar.js";
import type { Original } from "./record-grammar.js";

/**
 * A marker fixup asks for a marker. The marker's exact text and place are decided later, when the fixup is turned into
 * text edits.
 */
export type MarkerFixup =
  /** An `insert` adds a statement such as `_ = x; // autofix` at the top of `block`, or after the statement `after`. */
  | {
      readonly kind: "insert";
      readonly block: Block;
      readonly after?: Node;
      readonly spelling: Spelling;
      /**
       * The token that declares the name which the new statement mentions. Statements that are inserted in one place
       * are sorted by it, so that they follow the order of the declarations.
       */
      readonly declared: Token;
    }
  /** A `guard` puts `if (true)` before a jump, so that the compiler no longer calls the code after it unreachable. */
  | { readonly kind: "guard"; readonly jump: Node }
  /**
   * A `shelve` removes a capture, or makes it `_` where Zig needs one, and notes it in a comment such as
   * `// autofix: was catch |err|` for restoring later.
   */
  | { readonly kind: "shelve"; readonly node: Node; readonly branch: Branch; readonly index: number }
  /**
   * A `record` writes the comment `// autofix: was …`, which says what the construct at the token `anchor` used to
   * have.
   */
  | { readonly kind: "record"; readonly anchor: Token; readonly original: Original };

/** A fixup is one change that a rule proposes. */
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
 * Returns the round in which a fix, which consists of `fixups`, is applied: the highest number that `ROUNDS` gives any
 * of them. Fixes of a lower round are applied first, and the file is analysed again after each round. That keeps fixes
 * of different rounds from overlapping, and lets each round see what the earlier ones did: a marker is added only once
 * the markers that are no longer needed are gone, and an `// autofix: was …` comment is written only once its line has
 * stopped changing.
 */
export function roundOf(fixups: readonly Fixup[]): number {
  return fixups.reduce((latest, { kind }) => Math.max(latest, ROUNDS[kind]), 0);
}
