import { typeOfElement } from "../../../src/project/types/type-of-members.js";
import { fitsType } from "../../shared/receivers.js";
import type { Rule } from "../../shared/rule.js";
import { forEachName } from "../matching/row.js";
import { checkRows } from "../matching/row-findings.js";

export const formatStep: Rule = {
  name: "format-step",
  task: "upgrade",
  summary: "Turns the paths of a format step into `LazyPath`s",
  explanation: "For a list of strings that is given directly to `addFmt`, or through a constant.",
  example: `
 const std = @import("std");
 
 pub fn build(b: *std.Build) void {
-    b.default_step.dependOn(&b.addFmt(.{ .paths = &.{"src"} }).step);
+    b.default_step.dependOn(&b.addFmt(.{ .paths = b.pathList(&.{"src"}) }).step);
 }
`,
  isPermanent: true,
  step: 17,

  check: checkRows(() => ({
    17: forEachName("paths exclude_paths", (field) => ({
      match: `$b.addFmt(.{ .${field} = $paths, .$rest... })`,
      types: { b: "std.Build" },
      when: ({ unit, holes }) => fitsType(unit, typeOfElement(unit.typeOf(holes.paths)), "[]const u8"),
      write: `$b.addFmt(.{ .${field} = $b.pathList($paths), .$rest... })`,
      advice: "each path is a LazyPath",
    })),
  })),
};
