// Defines the three rules that apply the migrations of the standard library. The first rewrites code that no longer
// builds or that changed its meaning, the second rewrites deprecated code, and the third reports what the user has to
// change by hand. Each migration is a `Row`: a pattern of old code, and the new code or advice for it.

import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { Rule } from "../../shared/rule.js";
import type { Row } from "../matching/row.js";
import { type RowFinding, rowFindings } from "../matching/row-findings.js";
import { RowIndex } from "../matching/row-index.js";
import { derivedRows } from "./derived-rows.js";
import { writtenRows } from "./written-rows.js";

let index: RowIndex | undefined;

function newMemo(_: SourceFile): { findings?: readonly RowFinding[] } {
  return {};
}

/**
 * Makes a rule's `check`, which reports the code that matches any row for which `isOwn` is true. A file is searched
 * only once for all three rules.
 */
function reporting(isOwn: (row: Row) => boolean): Rule["check"] {
  return (file, context) => {
    index ??= new RowIndex(writtenRows(), derivedRows);
    const memo = file.once(newMemo);
    memo.findings ??= rowFindings(context.unitOf(file), context.journey, index);
    return memo.findings.flatMap(({ entry, finding }) => (isOwn(entry.row) ? finding : []));
  };
}

export const changedMembers: Rule = {
  name: "renamed",
  task: "upgrade",
  summary: "Follows what the library renamed or moved, and what takes other arguments",
  explanation:
    "Most of the changes are derived from each two releases' libraries. A call that now takes an " +
    "`Io` gets one that is in scope: a name, the field `io` of a parameter or local, or `std.testing.io` in a " +
    "test.\n\n" +
    "Where the type of a value is not known but the name is telling, the change is only suggested.",
  example: `
 const std = @import("std");
 
 pub fn copy(gpa: std.mem.Allocator, text: []const u8) ![:0]u8 {
-    return gpa.dupeZ(u8, text);
+    return gpa.dupeSentinel(u8, text, 0);
 }
`,
  isPermanent: true,

  check: reporting(({ write, isOptional }) => write !== undefined && !isOptional),
};

export const deprecatedMembers: Rule = {
  name: "superseded",
  task: "upgrade",
  summary: "Follows what the new release deprecates",
  explanation:
    "The old form still builds, but is due to go in a later release. Skip this rule for the smallest change that " +
    "builds. What cannot be rewritten is not listed; `--deprecated` does that.",
  example: `
 const std = @import("std");
 
 pub fn show(gpa: std.mem.Allocator, count: u8) ![]u8 {
-    return std.fmt.allocPrint(gpa, "{d}", .{count});
+    return gpa.print("{d}", .{count});
 }
`,
  isPermanent: true,

  check: reporting(({ isOptional }) => isOptional === true),
};

export const removedMembers: Rule = {
  name: "removed",
  task: "upgrade",
  summary: "Lists each use of what is gone from the library, with what replaced it",
  explanation: "These take a person, unless another rule knows the pattern around them.",
  example: `
 const std = @import("std");
 
-pub const hostOf = std.Uri.getHost;
+pub const hostOf = std.Io.net.HostName.fromUri;
`,
  isPermanent: true,

  check: reporting(({ write, isOptional }) => write === undefined && !isOptional),
};
