// Fixes that several findings share.
import { expect, test } from "vitest";
import { rewriteProject } from "../src/index.ts";

const DEAD = { task: "clean", enable: ["dead-parameter"] };

test.for([
  ["parameters", "fn f(_: u8, _: u16) void {}\ntest {\n    f(1, 2);\n}\n"],
  ["locals", "test {\n    const a, const b = .{ 1, 2 };\n    _ = a; // autofix\n    _ = b; // autofix\n}\n"],
])("a fix that two %s share is not made if either is declined", ([, text]) => {
  const files = [{ path: "a.zig", text }];
  const { fixes } = rewriteProject(files, DEAD);
  expect(fixes).toHaveLength(2);
  for (const site of fixes) {
    const declines = ({ start }) => start.offset === site.start.offset;
    expect(rewriteProject(files, { ...DEAD, declines }).files.get("a.zig").text).toBe(text);
  }
});

test("a parameter that was `_` already is not reported along with another of its type", () => {
  const text = "fn f(_: u32, b: u32) void {}\npub const p = &f;\n";
  const { problems } = rewriteProject([{ path: "a.zig", text }], DEAD).files.get("a.zig");
  expect(problems).toMatchObject([{ rule: "dead-parameter", range: { start: { column: 14 } } }]);
});
