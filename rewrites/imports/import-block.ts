// Finds where a file keeps its imports, and writes a new one there.

import { spellMember } from "../../lexer/quoting.js";
import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../../src/base/collections.js";
import { layoutOf } from "../../src/fixups/layout.js";
import type { InsertionPoint, TextFixup } from "../../src/fixups/table.js";
import { BUILT_IN } from "../../src/project/modules/import-rights.js";
import { alone } from "../../src/project/types/project.js";
import { type ImportPath, importDeclaredBy } from "../../src/project/types/resolve.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type VarDecl } from "../../src/syntax/ast.js";
import { isFileImport } from "../../src/syntax/mentioned-files.js";
import { docStart, statementEnd } from "../../src/syntax/queries.js";

/** The start of an `ImportPath` that stands for the importing file itself. */
export const THIS_FILE = "@This()";

export interface Import {
  readonly node: VarDecl;
  readonly path: ImportPath;
}

/**
 * Returns the file's top-level imports and their aliases, such as `const mem = std.mem;`. Each inner array holds
 * consecutive ones, with no other declaration between them.
 */
export function importRows(file: SourceFile): Import[][] {
  const rows: Import[][] = [[]];
  for (const node of file.tree.root.members) {
    const path = importDeclaredBy(alone(file), node);
    if (path && node.kind === Kind.VarDecl) rows[rows.length - 1].push({ node, path });
    else rows.push([]);
  }
  return rows.filter(({ length }) => length > 0);
}

/** Returns the group that an import is sorted into: 0 for `std`, `builtin` and `root`, 1 for a module, 2 for a file. */
export function groupOf([source]: ImportPath): number {
  return BUILT_IN.includes(source) ? 0 : isFileImport(source) || source === THIS_FILE ? 2 : 1;
}

/** Returns a key that sorts declarations by `groupOf`, then imports before aliases, then by name. `std` sorts first. */
export function rankOf(path: ImportPath, name = ""): string {
  const place = path.length > 1 ? BUILT_IN.length : Math.max(0, BUILT_IN.indexOf(path[0]));
  return `${groupOf(path)} ${place} ${name.toLowerCase()} ${name}`;
}

/**
 * Finds the file's import or alias for the longest prefix of `path`, so that a new alias can be written as `ast.Node`
 * instead of `@import("ast.zig").Node`. For a path into `std`, only the import of `std` itself counts, so that the
 * alias reads `std.mem.eql` and not `mem.eql`.
 */
export function ownPrefixOf(file: SourceFile, path: ImportPath): Import | undefined {
  const byPath = file.once(importsByPath);
  for (let length = path[0] === "std" ? 1 : path.length; length > 0; length--) {
    const own = byPath.get(`${path.slice(0, length)}`);
    if (own) return own[0];
  }
  return undefined;
}

/** The top-level imports, by their paths joined with commas. */
export function importsByPath(file: SourceFile): Map<string, Import[]> {
  return groupBy(file.once(importRows).flat(), ({ path }) => `${path}`);
}

/**
 * Returns the fixups that add `const name = …;` for `path` among the file's imports. If the path starts at `std` and
 * the file does not import that, `options.mayAddStd` allows adding `const std = @import("std");` too.
 */
export function declareImport(
  file: SourceFile,
  name: string,
  path: ImportPath,
  options: { readonly mayAddStd: boolean },
): TextFixup[] {
  const [source] = path;
  const own = ownPrefixOf(file, path);
  const members = path.slice(own?.path.length ?? 1);
  const addsStd = !own && source === "std" && members.length > 0 && options.mayAddStd;
  const fresh = source === THIS_FILE ? source : `@import(${JSON.stringify(source)})`;
  const value = [own ? file.tokens.slice(own.node.name) : addsStd ? "std" : fresh, ...members.map(spellMember)];
  const line = {
    kind: "declare",
    at: file.once(insertionPoints)(path),
    text: `const ${name} = ${value.join(".")};`,
    rank: rankOf(path, name),
  } as const;
  return [...(addsStd ? declareImport(file, "std", ["std"], { mayAddStd: false }) : []), line];
}

/**
 * Returns a function that finds where to insert a new import. The result depends only on `rankOf(path)`, so it is
 * cached by that.
 */
function insertionPoints(file: SourceFile): (path: ImportPath) => InsertionPoint {
  const byRank = new Map<string, InsertionPoint>();
  return (path) => {
    const point = byRank.get(rankOf(path)) ?? insertionPointFor(file, path);
    byRank.set(rankOf(path), point);
    return point;
  };
}

/**
 * Finds where to insert a new import. Of the blocks of consecutive imports, it picks the block with the most private
 * imports. The new import goes after the last import there of the same group (see `groupOf`), or else of an earlier
 * group, or else at the start of the block. `std`, `builtin` and `root` themselves go in that order, before the aliases
 * of their group.
 */
function insertionPointFor(file: SourceFile, path: ImportPath): InsertionPoint {
  const { tokens } = file;
  const rows = file.once(importRows).map((row) => row.filter(({ node }) => tokens.tags[node.first] !== Tag.Pub));
  const row = rows.reduce((longest, other) => (other.length > longest.length ? other : longest), []);
  if (row.length === 0) return insertionPointAtTop(file);
  const rank = rankOf(path);
  const isKin = (other: Import): boolean =>
    groupOf(path) === 0 && path.length === 1 ? rankOf(other.path) < rank : groupOf(other.path) <= groupOf(path);
  const before = row.findLast((one) => isKin(one) && groupOf(one.path) === groupOf(path)) ?? row.findLast(isKin);
  const first = docStart(tokens, row[0].node);
  if (!before && tokens.endsLine(first - 1)) {
    const newline = layoutOf(file).newlineAt(first);
    return { offset: ownStart(file, first), before: "", between: newline, after: newline };
  }
  const end = statementEnd(tokens, (before ?? row[0]).node);
  const newline = layoutOf(file).newlineAt(end);
  return { offset: tokens.endWithComment(end), before: newline, between: newline, after: "" };
}

function insertionPointAtTop(file: SourceFile): InsertionPoint {
  const first = docStart(file.tokens, file.tree.root.members[0]);
  const offset = ownStart(file, first);
  const newline = layoutOf(file).newlineAt(first);
  const followsText = /\S[ \t]*\r?\n$/.test(file.text.slice(Math.max(0, offset - 200), offset));
  return { offset, before: followsText ? newline : "", between: newline, after: newline + newline };
}

const LICENCE = /copyright|licen[cs]e|SPDX|\(c\)|©|generated/i;

/**
 * Returns the offset of the line on which the declaration at `first` starts, including the comments directly above it.
 * A licence or "generated" notice at the top of the file is not included.
 */
export function ownStart({ tokens, text }: SourceFile, first: Token): number {
  const { lines } = tokens;
  const comments = tokens
    .commentsAfter(first - 1)
    .filter(({ start }) => start !== tokens.trailingComment(first - 1)?.start);
  const startOf = (line: number): number => Math.max(lines.start(line), Number(text.startsWith("\ufeff")));
  const own = tokens.line(first);
  let line = own;
  while (comments.length > 0 && lines.lineAt(comments[comments.length - 1].start) === line - 1) {
    comments.pop();
    line--;
  }
  const isHead = first === 0 || tokens.tags[first - 1] === Tag.ContainerDocComment;
  return startOf(isHead && LICENCE.test(text.slice(lines.start(line), lines.start(own))) ? own : line);
}
