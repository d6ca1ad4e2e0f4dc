import type { Token } from "../../lexer/tokens.js";
import type { Branch, Node } from "../syntax/ast.js";
import type { TrailingSpan } from "./comments.js";
import type { Edit } from "./edits.js";

/**
 * A fixup is one change that a rule proposes, mostly in terms of tokens and nodes. `render` turns it into text edits.
 */
export type TextFixup =
  /** A `splice` applies a ready-made edit. */
  | { readonly kind: "splice"; readonly edit: Edit }
  /** An `uncomment` drops one part of a comment at the end of a line. */
  | { readonly kind: "uncomment"; readonly part: TrailingSpan }
  /** A `comment` adds text to the front of the comment that follows the token `after`, or starts such a comment. */
  | { readonly kind: "comment"; readonly after: Token; readonly text: string }
  /**
   * A `line` adds a line after the token `after`. Lines in one place are sorted by `rank`, which must be unique in the
   * file, because `FixupTable` takes two lines of equal rank for duplicates.
   */
  | { readonly kind: "line"; readonly after: Token; readonly text: string; readonly rank: number }
  /** A `break` ends the line after the token `after`, unless it ends there already. What follows gets `indent`. */
  | { readonly kind: "break"; readonly after: Token; readonly indent: string }
  /**
   * A `remove` deletes a statement or declaration, with its doc comment. Its other comments stay, except for the parts
   * listed in `dropped`. If `leaving` is set, that comment is written where the code was. A node that is the whole body
   * of a branch becomes `{}` instead, and the three optional fields are then ignored.
   */
  | {
      readonly kind: "remove";
      readonly node: Node;
      readonly dropped?: readonly TrailingSpan[];
      readonly leaving?: string;
      /** If this is set, the comments inside the node are deleted too, except directives to `zig fmt`. */
      readonly takesComments?: boolean;
    }
  /**
   * A `declare` adds a line of code, such as an import. Lines at one insertion point are sorted by `rank`. Two with the
   * same `text` are taken for duplicates, even if their insertion points differ.
   */
  | { readonly kind: "declare"; readonly at: InsertionPoint; readonly text: string; readonly rank: string }
  /**
   * An `omit` takes the capture at `index` out of the `|a, b|` of `branch`, or makes it `_` where Zig needs a capture.
   */
  | { readonly kind: "omit"; readonly node: Node; readonly branch: Branch; readonly index: number };

/** An insertion point is the offset where new lines go, with the text to put before, between and after them. */
export interface InsertionPoint {
  readonly offset: number;
  readonly before: string;
  readonly between: string;
  readonly after: string;
}

export type TextFixupOf<K extends TextFixup["kind"]> = Extract<TextFixup, { kind: K }>;

export function splices(edits: readonly Edit[]): TextFixup[] {
  return edits.map((edit) => ({ kind: "splice", edit }));
}

/**
 * The table holds fixups that are turned into edits together. Each is keyed by what it changes, so a change that is
 * proposed twice is made once.
 */
export class FixupTable {
  private readonly byKind = new Map<TextFixup["kind"], Map<unknown, TextFixup>>();

  constructor(fixups: Iterable<TextFixup>) {
    for (const fixup of fixups) {
      const entries = this.byKind.get(fixup.kind) ?? new Map<unknown, TextFixup>();
      this.byKind.set(fixup.kind, entries.set(keyOf(fixup), fixup));
    }
  }

  all<K extends TextFixup["kind"]>(kind: K): TextFixupOf<K>[] {
    return [...(this.byKind.get(kind)?.values() ?? [])] as TextFixupOf<K>[];
  }
}

function keyOf(fixup: TextFixup): unknown {
  switch (fixup.kind) {
    case "splice":
      return `${fixup.edit.start} ${fixup.edit.end} ${fixup.edit.text}`;
    case "uncomment":
      return fixup.part.start;
    case "comment":
      return `${fixup.after} ${fixup.text}`;
    case "line":
      return fixup.rank;
    case "declare":
      return fixup.text;
    case "break":
      return fixup.after;
    case "remove":
      return fixup.node;
    case "omit":
      return fixup.branch.payload?.captures[fixup.index];
  }
}
