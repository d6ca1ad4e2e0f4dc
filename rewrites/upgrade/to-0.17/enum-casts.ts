import type { Rule } from "../../shared/rule.js";
import { checkRows } from "../matching/row-findings.js";

export const enumCasts: Rule = {
  name: "enum-casts",
  task: "upgrade",
  summary: "Replaces `@intFromEnum` and `@enumFromInt`",
  explanation: "Both still build, but `zig fmt` of 0.17 makes this very change.",
  example: `
 pub fn next(comptime E: type, tag: E) E {
-    return @enumFromInt(@intFromEnum(tag) + 1);
+    return @fromBackingInt(@intCast(@backingInt(tag) + 1));
 }
`,
  isPermanent: true,
  step: 17,

  check: checkRows(() => ({
    17: [
      { match: "@intFromEnum($tag)", write: "@backingInt($tag)", isOptional: true },
      { match: "@enumFromInt($number)", write: "@fromBackingInt(@intCast($number))", isOptional: true },
    ],
  })),
};
