import type { Token } from "../../lexer/tokens.js";
import type { Block, Branch, Node } from "../syntax/ast.js";
import type { CommentPart } from "./comments.js";
import type { Edit } from "./edits.js";
import type { Spelling } from "./marker-grammar.js";
import type { Original } from "./record-grammar.js";

/** A marker on a line of its own. */
export interface MarkerLine {
  readonly spelling: Spelling;
  /** The declaration of the name that it mentions. Markers in one place stand in that order. */
  readonly declared: Token;
}

/** One change that a rule proposes. */
export type Fixup =
  /** Replaces or inserts text at tokens. */
  | { readonly kind: "splice"; readonly edit: Edit }
  /** Drops our part of a comment. */
  | { readonly kind: "uncomment"; readonly part: CommentPart }
  /** Adds a part to the comment that ends the line after a token. */
  | { readonly kind: "comment"; readonly after: Token; readonly text: string }
  /** Deletes a statement or declaration, with its marker's comment. Other comments stay, and `leaving` is added. */
  | { readonly kind: "remove"; readonly node: Node; readonly part?: CommentPart; readonly leaving?: string }
  /** Adds a marker at the top of a block, or after one of its statements. */
  | { readonly kind: "insert"; readonly block: Block; readonly after?: Node; readonly line: MarkerLine }
  /** Puts `if (true)` before a statement. */
  | { readonly kind: "guard"; readonly block: Block; readonly statement: Node }
  /** Takes a capture out, with a record or for good. */
  | {
      readonly kind: "omit";
      readonly node: Node;
      readonly branch: Branch;
      readonly index: number;
      readonly recorded: boolean;
    }
  /** Says in a comment what was at a site. */
  | { readonly kind: "record"; readonly anchor: Token; readonly original: Original };

export type FixupOf<K extends Fixup["kind"]> = Extract<Fixup, { kind: K }>;

export function splices(edits: readonly Edit[]): Fixup[] {
  return edits.map((edit) => ({ kind: "splice", edit }));
}

/**
 * Fixes land in rounds, and the file is analysed again between them. No two fixups of one round
 * can overlap, and each round decides on what the earlier ones left: a marker is added only once
 * the stale ones are gone, and a record counts its place on the line as the line will stay.
 */
export function roundOf(fixups: readonly Fixup[]): number {
  return fixups.reduce((latest, fixup) => Math.max(latest, ownRound(fixup)), 0);
}

function ownRound(fixup: Fixup): number {
  switch (fixup.kind) {
    case "splice":
    case "uncomment":
    case "comment":
      return 0;
    case "omit":
      return fixup.recorded ? 4 : 1;
    case "remove":
      return 2;
    case "insert":
    case "guard":
      return 3;
    case "record":
      return 4;
  }
}

/** The fixups of one round, keyed by the node or token that each is about, so that a repeat counts once. */
export class FixupTable {
  private readonly byKind = new Map<Fixup["kind"], Map<unknown, Fixup>>();

  constructor(fixups: Iterable<Fixup>) {
    for (const fixup of fixups) {
      const entries = this.byKind.get(fixup.kind) ?? new Map<unknown, Fixup>();
      this.byKind.set(fixup.kind, entries.set(keyOf(fixup), fixup));
    }
  }

  all<K extends Fixup["kind"]>(kind: K): FixupOf<K>[] {
    return [...(this.byKind.get(kind)?.values() ?? [])] as FixupOf<K>[];
  }
}

function keyOf(fixup: Fixup): unknown {
  switch (fixup.kind) {
    case "splice":
      return `${fixup.edit.start} ${fixup.edit.end} ${fixup.edit.text}`;
    case "uncomment":
      return fixup.part.start;
    case "comment":
      return `${fixup.after} ${fixup.text}`;
    case "remove":
      return fixup.node;
    case "insert":
      return fixup.line.declared;
    case "guard":
      return fixup.statement;
    case "omit":
      return fixup.branch.payload?.captures[fixup.index];
    case "record":
      return fixup.anchor;
  }
}
