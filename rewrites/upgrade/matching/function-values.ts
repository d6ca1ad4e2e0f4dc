// A row is one migration written as data: a pattern of old code, and the new code or advice for it. A row for a call,
// such as `$file.close()`, cannot match where the function is passed on as a value, as in `spawn(.{}, File.close, …)`.
// This file makes the rows that list such places.

import { Tag } from "../../../lexer/tags.js";
import { groupBy } from "../../../src/base/collections.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, isBuiltin, isConstant, isDiscard } from "../../../src/syntax/queries.js";
import { quotePath } from "./pattern.js";
import type { Row } from "./row.js";
import type { IndexedRow } from "./row-index.js";

/**
 * Makes a row for each function of `std` whose every call is changed by one of `rows`. The new row matches where that
 * function is used as a value. A capitalized function gets none: it makes a type, and its bare name may be a type now,
 * as `std.Io.Writer` is.
 */
export function functionValueRows(rows: readonly IndexedRow[]): { row: Row; step: IndexedRow["step"] }[] {
  const functions = rows
    .filter((entry) => changesEveryCall(entry) && !/^[A-Z]/.test(entry.key))
    .flatMap((entry) => [...(entry.owners ?? [])].map((owner) => ({ entry, path: `${owner}.${entry.key}` })));
  return Array.from(groupBy(functions, ({ entry, path }) => `${entry.step} ${path}`).values(), (group) => {
    const [{ entry, path }] = group;
    // Only a pattern that names the function by its path also matches the calls of an alias of that function.
    const followsAliases = group.some((one) => one.entry.row.match.startsWith("std."));
    const row: Row = {
      match: quotePath(path),
      when: ({ unit: { file }, node }) => isPassedOn(file, node, { followsAliases }),
      advice: "it is used as a value here, so its calls cannot be seen; wrap it in a function that calls it",
      keepsName: true,
      needsKnownStart: true,
    };
    return { row, step: entry.step };
  });
}

/** Tells whether a row changes a call of the member that it is indexed by, whatever the arguments of that call are. */
function changesEveryCall({ original, pattern, depth }: IndexedRow): boolean {
  const { root } = pattern;
  const holes = root.kind === Kind.Call ? root.args.map((argument) => pattern.holeOf(argument)) : [undefined];
  const isGeneral = holes.every((hole) => hole !== undefined && !original.types?.[hole]);
  return depth === 1 && isGeneral && !original.when && !original.isOptional && !original.isUnchanged;
}

/**
 * Tells whether the function at `node` may be called from somewhere else. If `followsAliases` is set, the value of a
 * constant counts only if that constant is passed on in turn, or is public under another name, by which the calls in
 * other files cannot be found.
 */
function isPassedOn(file: SourceFile, node: Node, options: { readonly followsAliases: boolean }): boolean {
  const { tokens, nodeIndex, references } = file;
  const parent = nodeIndex.parentOf(node);
  if (!parent || callOf(nodeIndex, node) || isDiscard(tokens, parent) || parent.kind === Kind.Field) return false;
  const isAlias = parent.kind === Kind.VarDecl && isConstant(tokens, parent) && !parent.type;
  if (isAlias && tokens.tags[parent.first] === Tag.Pub && tokens.name(parent.name) !== tokens.name(node.last))
    return true;
  if (isAlias && options.followsAliases)
    return mentionNodes(file, references.variableOf(parent)).some((use) =>
      isPassedOn(file, use, { followsAliases: false }),
    );
  return !isBuiltin(tokens, parent, "@TypeOf");
}
