// From 0.17, `std.meta.fieldNames` returns a slice. It used to return a pointer to an array, whose length is known at
// compile time even where that of a slice is not.

import { Tag } from "../../../lexer/tags.js";
import type { Unit } from "../../../src/project/types/project.js";
import { BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { keywordOf } from "../../../src/syntax/queries.js";
import type { Finding } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { metaFields } from "./old-lists.js";

const findCalls = searchFor({ match: "std.meta.fieldNames($T)" });

/**
 * Replaces `std.meta.fieldNames(T)` with the `field_names` of `@typeInfo(T)` where the number of names has to be known
 * at compile time: if the call is followed by `.*`, or if a local holds its result and is used in an `inline for`, with
 * `.*`, or as in `[names.len]u8`.
 */
export function fieldNamesFindings(unit: Unit): Finding[] {
  const { file } = unit;
  const { nodeIndex, references } = file;
  return findCalls(unit).flatMap(({ node }) => {
    const holder = nodeIndex.parentOf(node);
    const local = references.variableOf(holder);
    const uses = local && local.kind !== BindingKind.Declaration ? references.mentionsOf(local) : [];
    const isNeeded = holder?.kind === Kind.Deref || uses.some((use) => needsKnownLength(file, nodeIndex.nodeAt(use)));
    const list = isNeeded && node.kind === Kind.Call ? metaFields(unit, node) : undefined;
    if (!list) return [];
    const edits = list.columns.length > 0 ? list.origin(["name"]).edit("name") : undefined;
    return changed(file, node, "'meta.fieldNames' changed in 0.17: it returns a slice; use those of @typeInfo", edits);
  });
}

function needsKnownLength({ tokens, nodeIndex }: SourceFile, names: Node): boolean {
  const parent = nodeIndex.parentOf(names);
  if (parent?.kind === Kind.For) return tokens.tags[keywordOf(tokens, parent) - 1] === Tag.Inline;
  return (
    parent?.kind === Kind.Deref ||
    (parent?.kind === Kind.Field && nodeIndex.enclosing(parent, Kind.ArrayType) !== undefined)
  );
}
