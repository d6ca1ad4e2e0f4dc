// From 0.17, `std.meta.fieldNames` returns a slice. It used to return a pointer to an array, whose length is known at
// compile time even where that of a slice is not.

import type { Unit } from "../../../src/project/types/project.js";
import { runsAtCompileTime } from "../../../src/semantic/compile-time.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isInlineLoop } from "../../../src/syntax/queries.js";
import type { Finding } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { metaFields } from "./old-lists.js";

const findCalls = searchFor({ match: "std.meta.fieldNames($T)" });

/**
 * Replaces `std.meta.fieldNames(T)` with the `field_names` of `@typeInfo(T)` where the number of names may have to be
 * known at compile time. The uses of a local that holds the result count too. A call that cannot be replaced is listed
 * only if that number is surely needed.
 */
export function fieldNamesFindings(unit: Unit): Finding[] {
  const { file } = unit;
  const { nodeIndex, references } = file;
  return findCalls(unit).flatMap(({ node }) => {
    const holder = nodeIndex.parentOf(node);
    const local = references.variableOf(holder);
    const uses = local?.kind === BindingKind.Declaration ? [] : mentionNodes(file, local);
    const isAtRunTime = !runsAtCompileTime(file, node);
    if (isAtRunTime) uses.push(node);
    const isNeeded = holder?.kind === Kind.Deref || uses.some((use) => needsKnownLength(file, use));
    const isInQuestion = isNeeded || (isAtRunTime && uses.some((use) => mayNeedKnownLength(file, use)));
    const list = isInQuestion && node.kind === Kind.Call ? metaFields(unit, node) : undefined;
    const edits = list && list.columns.length > 0 ? list.origin(["name"]).edit("name") : undefined;
    if (!list || (!edits && !isNeeded)) return [];
    return changed(file, node, "'meta.fieldNames' changed in 0.17: it returns a slice; use those of @typeInfo", edits);
  });
}

/** Tells whether `names` is asked for its `len`, or is an operand such as that of `++`. */
function mayNeedKnownLength({ nodeIndex }: SourceFile, names: Node): boolean {
  const kind = nodeIndex.parentOf(names)?.kind;
  return kind === Kind.Field || kind === Kind.Binary;
}

/** Tells whether `names` is the input of an `inline for`, is followed by `.*`, or is used as in `[names.len]u8`. */
function needsKnownLength({ tokens, nodeIndex }: SourceFile, names: Node): boolean {
  const parent = nodeIndex.parentOf(names);
  if (parent?.kind === Kind.For) return isInlineLoop(tokens, parent);
  return (
    parent?.kind === Kind.Deref ||
    (parent?.kind === Kind.Field && nodeIndex.enclosing(parent, Kind.ArrayType) !== undefined)
  );
}
