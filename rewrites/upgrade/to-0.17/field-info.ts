// Ports the uses of `std.meta.fieldInfo`. Since 0.17, its result keeps a field's alignment, default value and
// `comptime` flag in `attrs`, so `info.is_comptime` becomes `info.attrs.@"comptime"`.

import { insertAfter, insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { Kind } from "../../../src/syntax/ast.js";
import type { Finding } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";
import { MEMBERS } from "./record-lists.js";

const findCalls = searchFor({ match: "std.meta.fieldInfo($T, $field)" });

/**
 * Returns a fix for each read of a member that moved into `attrs`, whether it is read straight from the call, as in
 * `fieldInfo(T, .x).alignment`, or from a variable that holds the call's result.
 */
export function fieldInfoFindings(unit: Unit): Finding[] {
  const { file } = unit;
  const { tokens, nodeIndex, references } = file;
  const records = (file.text.includes("fieldInfo") ? findCalls(unit) : []).flatMap(({ node }) => {
    const holder = nodeIndex.parentOf(node);
    const constant = holder?.kind === Kind.VarDecl && !holder.type ? references.bindingAt(holder.name) : undefined;
    return constant ? mentionNodes(file, constant) : node;
  });
  return records.flatMap((record) => {
    const access = nodeIndex.parentOf(record);
    if (access?.kind !== Kind.Field) return [];
    const name = { first: access.last, last: access.last };
    const message = `'${codeOf(file, name)}' of 'meta.fieldInfo' changed in 0.17: it is in 'attrs' now`;
    if (tokens.spells(access.last, "defaultValue")) {
      const type = insertAfter(file, access.last + 1, `${codeOf(file, record)}.type`);
      return changed(file, name, message, [insertBefore(file, access.last, "attrs."), type]);
    }
    const [column, path] = MEMBERS.get(tokens.name(access.last)) ?? [];
    return column === "attrs" ? changed(file, name, message, replaceRun(file, name, column + path)) : [];
  });
}
