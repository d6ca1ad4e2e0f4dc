// Finds the places in a file that match the pattern of a row. A row is one migration written as data: a pattern of old
// code, and the new code or advice for it.

import { Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import type { Unit } from "../../../src/project/types/project.js";
import { optionsOf, ownersOf } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant } from "../../../src/syntax/queries.js";
import type { Journey } from "../../shared/journey.js";
import { PatternMatch } from "./match-pattern.js";
import { memberAt, memberBehindAlias } from "./members.js";
import type { Row } from "./row.js";
import { type IndexedRow, RowIndex } from "./row-index.js";

/** A row, and a place in the code that matches its pattern. */
export interface RowMatch {
  readonly entry: IndexedRow;
  readonly found: PatternMatch;
  /** The token at which the match is reported: the first library member or builtin that the pattern names. */
  readonly token: Token;
}

/** Finds every match of the rows that `isWanted` accepts. Several rows may match the same place. */
export function findMatches(unit: Unit, index: RowIndex, isWanted: (entry: IndexedRow) => boolean): RowMatch[] {
  const { tokens, nodeIndex } = unit.file;
  const places: { name: Token; entries: readonly IndexedRow[] }[] = [];
  for (const word of index.namesAmong(tokens.occurrences)) {
    const names = tokens.occurrences.of(word).filter((token) => mayStartMatch(tokens, token));
    const entries = names.length > 0 ? index.rowsFor(word).filter(isWanted) : [];
    if (entries.length > 0) for (const name of names) places.push({ name, entries });
  }
  places.sort((a, b) => a.name - b.name);
  const matches: RowMatch[] = [];
  const tryAt = (entry: IndexedRow, start: Node, name: Token): void => {
    let node: Node | undefined = start;
    for (let depth = 0; node && depth < entry.depth; depth++) node = parentBeyondGroups(unit.file, node);
    const found = node && new PatternMatch(unit, node, entry.row);
    if (!found?.fits(name)) return;
    found.mentions.sort((a, b) => a.token - b.token);
    matches.push({ entry, found, token: found.mentions[0]?.token ?? name });
  };
  for (const { name, entries } of places) {
    const node = nodeIndex.nodeAt(name);
    const aliases = mentionsOfAlias(unit.file, node);
    let owners: readonly string[] | undefined;
    for (const entry of entries) {
      if (entry.owners) {
        owners ??= libraryOwnersAt(unit, node, name);
        if (!owners.some((owner) => entry.owners?.has(owner))) continue;
      }
      tryAt(entry, node, name);
      if (entry.depth > 0) for (const alias of aliases) tryAt(entry, nodeIndex.nodeAt(alias), alias);
    }
  }
  return matches;
}

/** Tells whether `token` is a builtin or a name after a dot. Rows are looked up only by names of these two kinds. */
function mayStartMatch({ tags }: Tokens, token: Token): boolean {
  return tags[token - 1] === Tag.Dot || tags[token] === Tag.Builtin;
}

/**
 * For the `name` in `x.name`, returns the paths of the containers of `std` that may declare that member. If the member
 * is the project's own alias, such as `pub const print = std.debug.print;`, the alias is followed. A common name such
 * as `deinit` has rows for a hundred containers, and only the rows for the returned ones need to be tried.
 */
function libraryOwnersAt(unit: Unit, node: Node, name: Token): string[] {
  const member = memberAt(unit, node, name);
  const isOwnName = member !== undefined && optionsOf(member.owner).some(({ kind }) => kind === "container");
  const paths: string[] = [];
  for (const one of [member, isOwnName ? memberBehindAlias(unit, node) : undefined]) {
    for (const owner of one ? ownersOf(one.owner) : []) if (owner.kind === "library") paths.push(owner.path);
  }
  return paths;
}

function parentBeyondGroups({ nodeIndex }: SourceFile, node: Node): Node | undefined {
  return nodeIndex.closest(nodeIndex.parentOf(node), ({ kind }) => kind !== Kind.Group);
}

/**
 * Returns the mentions of the constant whose whole value is the path `value`. For the `std.debug.print` in
 * `const print = std.debug.print;`, these are the uses of `print`.
 */
export function mentionsOfAlias({ tokens, nodeIndex, references }: SourceFile, value: Node): readonly Token[] {
  const alias = value.kind === Kind.Field ? nodeIndex.parentOf(value) : undefined;
  const isAlias = alias?.kind === Kind.VarDecl && alias.value === value && isConstant(tokens, alias);
  const binding = isAlias ? references.bindingAt(alias.name) : undefined;
  return binding ? references.mentionsOf(binding) : [];
}

/**
 * Tells whether a row applies to this upgrade. `step` is the Zig release that made the row's change. `journey` holds
 * the release to upgrade to, and what is known about the release that the code was written for.
 */
export function isOnTheWay({ row, step }: IndexedRow, journey: Journey): boolean {
  if (row.needsKnownStart) return journey.mayPredate(step);
  return row.isOptional ? journey.likelyTakes(step) : journey.mayTake(step);
}

/**
 * Returns a function that finds the matches of some patterns in a file, in source order, except that a match through an
 * alias is placed at the alias's declaration. It is for rules that build their own fixes.
 */
export function searchFor(...rows: Pick<Row, "match" | "types" | "when">[]): (unit: Unit) => PatternMatch[] {
  let index: RowIndex | undefined;
  return (unit) => {
    index ??= new RowIndex({ 0: rows });
    return findMatches(unit, index, () => true).map(({ found }) => found);
  };
}
