// Before Zig 0.15, `.alignment = 0` in a description for `@Type` meant the natural alignment. 0.15 refuses it, except
// in the field of a packed container or of a tuple.

import { replaceRun } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { someNode } from "../../../src/syntax/walk.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";

/**
 * Whether the code `alignment` is one of the usual ways to give a field or a pointer the natural alignment of `type`.
 */
export function isNaturalAlignment(alignment: string, type: string): boolean {
  return ["0", `@alignOf(${type})`, `if (@sizeOf(${type}) > 0) @alignOf(${type}) else 0`].includes(alignment);
}

/**
 * Reports the `.alignment = 0` of a pointer's or a field's description, and the conditional form of it in
 * `isNaturalAlignment`, where 0.15 may refuse it. `target` is the release that the file is upgraded to.
 */
export function zeroAlignments(file: SourceFile, target: ZigVersion): Finding[] {
  const { tokens, nodeIndex } = file;
  if (!tokens.occurrences.has("@Type")) return [];
  return tokens.occurrences.afterDot("alignment").flatMap((name) => {
    const description = nodeIndex.nodeAt(name);
    const [alignment, child, fieldType] = ["alignment", "child", "type"].map((one) =>
      fieldOf(tokens, description, one),
    );
    const type = child ?? fieldType;
    if (!alignment || !type || !tokens.spells(alignment.last, "0")) return [];
    if (!isNaturalAlignment(codeOf(file, alignment), codeOf(file, type))) return [];
    const verdict = child ? "refused" : verdictOnFields(file, description);
    // An unknown layout needs no report in an upgrade past 0.15. That upgrade replaces `@Type` and writes null for the
    // 0, which suits every layout.
    if (verdict === "allowed" || (verdict === "unknown" && target > 15)) return [];
    // A second copy of `struct { … }` would be another type.
    const canRepeat = verdict === "refused" && !someNode(type, ({ kind }) => kind === Kind.Container);
    const edits = canRepeat ? replaceRun(file, alignment, `@alignOf(${codeOf(file, type)})`) : undefined;
    const message = "an alignment of 0 is refused in 0.15: write @alignOf of the type, unless the container is packed";
    return changed(file, alignment, message, edits);
  });
}

/**
 * Tells whether 0.15 accepts an alignment of 0 in `description`, the initializer that describes a field. It reads
 * the initializers in the enclosing function, or else declaration. The 0 is "allowed" if every `.layout` there is
 * packed, or every `.is_tuple` is `true`. Failing that, it is "refused" if every `.layout` is auto or extern. Each
 * test needs at least one such value.
 */
function verdictOnFields(file: SourceFile, description: Node): "allowed" | "refused" | "unknown" {
  const { tokens, nodeIndex } = file;
  const around =
    nodeIndex.enclosing(description, Kind.Function) ?? nodeIndex.enclosing(description, Kind.VarDecl) ?? description;
  const valuesOf = (name: string): string[] =>
    tokens.occurrences.afterDot(name).flatMap((token) => {
      const value = around.first < token && token < around.last && fieldOf(tokens, nodeIndex.nodeAt(token), name);
      return value ? codeOf(file, value) : [];
    });
  const areAll = (values: readonly string[], wanted: RegExp): boolean =>
    values.length > 0 && values.every((value) => wanted.test(value));
  const [layouts, areTuples] = [valuesOf("layout"), valuesOf("is_tuple")];
  if (areAll(layouts, /^\.@"packed"$/) || areAll(areTuples, /^true$/)) return "allowed";
  return areAll(layouts, /^\.(?:auto|@"extern")$/) ? "refused" : "unknown";
}
