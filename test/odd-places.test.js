// Code and text in places where they seldom stand.
import { expect, test } from "vitest";
import { stringLiteral } from "../lexer/quoting.ts";
import { fix, rewrite } from "../src/index.ts";
import { Project, Unit } from "../src/project/types/project.ts";
import { receiverCount } from "../src/project/types/type-of-calls.ts";
import { parsedIfValid } from "../src/semantic/source-file.ts";

test.for([
  "if (x > 0) @hide(x);",
  "if (x > 0) {} else @hide(x);",
  "defer @hide(x);",
  "g() catch @hide(x);",
  "g() orelse @hide(x);",
  "g() catch |e| if (e == error.A) @hide(x);",
  "for (0..x) |_| if (x > 0) @hide(x);",
  "switch (x) { else => @hide(x) }",
])("`%s` is listed, and does not become an ignored value", (statement) => {
  const text = `fn f(x: u8) void {\n    ${statement}\n}\nfn g() void {}\n`;
  expect(fix(text)).toMatchObject({ text, problems: [{ rule: "hide-builtin" }] });
});

test("a `@hide` whose value a branch uses is lowered", () => {
  const around = (line) => `fn f(x: bool) bool {\n    ${line}\n    return true;\n}\n`;
  expect(fix(around("if (@hide(x)) return false;")).text).toBe(around("if (x) return false; // @hide(x)"));
  expect(fix(around("_ = if (true) @hide(x) else false;")).text).toContain("(true) x else false; // @hide(x)");
});

test("a string that is written has no raw control character", () => {
  expect(stringLiteral("\x01\x7f\\u007f")).toBe('"\\u{1}\\u{7f}\\\\u007f"');
});

test("a call of a field has no receiver", () => {
  const file = parsedIfValid(`const S = struct { field: *const fn () void, fn method(_: S) void {} };
    fn f(s: *S) void { s.field(); s.method(); }`);
  const { frame } = new Unit(new Project(), "a.zig", file);
  const { statements } = file.tree.root.members[1].body;
  expect(statements.map(({ callee }) => receiverCount(frame, callee))).toEqual([0, 1]);
});

test("without the source of std, a name is not imported for a release that lacks it", () => {
  const imported = (zigVersion) =>
    rewrite("pub const M = StaticStringMap(u8);\n", { task: "imports", zigVersion }).text;
  expect(imported("0.13")).toContain("std.StaticStringMap");
  expect(imported("0.12")).not.toContain("std.StaticStringMap");
});
