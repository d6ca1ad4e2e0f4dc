// Before Zig 0.15, `.alignment = 0` in a description for `@Type` meant the natural alignment. 0.15 refuses it, except in
// the field of a packed container or of a tuple.

import { replaceRun } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { someNode } from "../../../src/syntax/walk.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";

/** Whether the code `alignment` is one of the usual ways to give a field or a pointer the natural alignment of `type`. */
export function isNaturalAlignment(alignment: string, type: string): boolean {
  return ["0", `@alignOf(${type})`, `if (@sizeOf(${type}) > 0) @alignOf(${type}) else 0`].includes(alignment);
}

/** Finds the alignments of 0 in a file that is upgraded to the release `target`. */
export function zeroAlignments(file: SourceFile, target: ZigVersion): Finding[] {
  const { tokens, nodeIndex } = file;
  if (!tokens.occurrences.has("@Type")) return [];
  return tokens.occurrences.afterDot("alignment").flatMap((name) => {
    const record = nodeIndex.nodeAt(name);
    const [alignment, child, fieldType] = ["alignment", "child", "type"].map((one) => fieldOf(tokens, record, one));
    const type = child ?? fieldType;
    if (!alignment || !type || !tokens.spells(alignment.last, "0")) return [];
    if (!isNaturalAlignment(codeOf(file, alignment), codeOf(file, type))) return [];
    const verdict = child ? "refused" : verdictOnFields(file, record);
    // An upgrade past 0.15 replaces `@Type`, and then writes null for a 0, which suits every layout.
    if (verdict === "allowed" || (verdict === "unknown" && target > 15)) return [];
    // A second copy of `struct { … }` would be another type.
    const canRepeat = verdict === "refused" && !someNode(type, ({ kind }) => kind === Kind.Container);
    const edits = canRepeat ? replaceRun(file, alignment, `@alignOf(${codeOf(file, type)})`) : undefined;
    const message = "an alignment of 0 is refused in 0.15: write @alignOf of the type, unless the container is packed";
    return changed(file, alignment, message, edits);
  });
}

/**
 * Tells whether the field `record` may have an alignment of 0. That goes by the values of `.layout` and `.is_tuple` in
 * the function or else the declaration around it, and is unknown if they are missing, computed or in disagreement.
 */
function verdictOnFields(file: SourceFile, record: Node): "allowed" | "refused" | "unknown" {
  const { nodeIndex } = file;
  const around = nodeIndex.enclosing(record, Kind.Function) ?? nodeIndex.enclosing(record, Kind.VarDecl) ?? record;
  const valuesOf = (name: string): string[] =>
    Array.from(codeOf(file, around).matchAll(new RegExp(`\\.${name} = ([^,\\s]+)`, "g")), ([, value]) => value);
  const areAll = (values: readonly string[], wanted: RegExp): boolean =>
    values.length > 0 && values.every((value) => wanted.test(value));
  const [layouts, areTuples] = [valuesOf("layout"), valuesOf("is_tuple")];
  if (areAll(layouts, /^\.@"packed"$/) || areAll(areTuples, /^true$/)) return "allowed";
  return areAll(layouts, /^\.(?:auto|@"extern")$/) ? "refused" : "unknown";
}
