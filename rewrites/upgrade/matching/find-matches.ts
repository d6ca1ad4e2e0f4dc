// Finds the places in a file that match the pattern of a row. A row is one migration written as data: a pattern of old
// code, and the new code or advice for it.

import { Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import type { Unit } from "../../../src/project/types/project.js";
import { optionsOf, ownersOf } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant, ungrouped } from "../../../src/syntax/queries.js";
import type { Journey } from "../../shared/journey.js";
import { PatternMatch } from "./match-pattern.js";
import { memberAt, memberBehindAlias } from "./members.js";
import type { Pattern } from "./pattern.js";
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
  const matches: { name: Token; match: RowMatch }[] = [];
  for (const word of index.namesAmong(tokens.occurrences)) {
    const names = tokens.occurrences.of(word).filter((token) => mayStartMatch(tokens, token));
    if (names.length === 0) continue;
    const rows = index.rowsFor(word);
    const needsOwners = rows.owned.some(isWanted);
    if (!needsOwners && !rows.unowned.some(isWanted)) continue;
    for (const name of names) {
      const node = nodeIndex.nodeAt(name);
      for (const entry of rows.forOwners(needsOwners ? libraryOwnersAt(unit, node, name) : [])) {
        if (!isWanted(entry)) continue;
        for (const start of [name, ...(entry.depth > 0 ? mentionsOfAlias(unit.file, node) : [])]) {
          const match = matchAt(unit, entry, start);
          if (match) matches.push({ name, match });
        }
      }
    }
  }
  return matches.sort((a, b) => a.name - b.name).map(({ match }) => match);
}

/** Tries a row at `name`, which is the name that the row is indexed by or a use of an alias of it. */
function matchAt(unit: Unit, entry: IndexedRow, name: Token): RowMatch | undefined {
  let node: Node | undefined = unit.file.nodeIndex.nodeAt(name);
  for (let depth = 0; node && depth < entry.depth; depth++) node = parentBeyondGroups(unit.file, node);
  if (!node || !mayHaveShapeOf(entry.pattern, node)) return undefined;
  const found = new PatternMatch(unit, node, entry.row);
  if (!found.fits(name)) return undefined;
  found.mentions.sort((a, b) => a.token - b.token);
  return { entry, found, token: found.mentions[0]?.token ?? name };
}

/**
 * Rules out most places before a `PatternMatch` is made. Only a pattern that is a member, such as `std.mem.eql`, can
 * match a node of another kind, such as `.eql`.
 */
function mayHaveShapeOf({ root }: Pattern, node: Node): boolean {
  return root.kind === Kind.Field || root.kind === ungrouped(node).kind || root.kind === node.kind;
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
