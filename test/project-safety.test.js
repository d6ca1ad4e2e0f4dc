// What a run over a project must get right when a type is misjudged, or when one file or one fix has to be given up.
import { afterEach, describe, expect, test, vi } from "vitest";
import * as changeSets from "../src/engine/change-sets.ts";
import { PassCounter } from "../src/engine/result-checks.ts";
import { rewriteProject } from "../src/index.ts";
import { either, optionsOf, pointerTo, primitive, UNKNOWN } from "../src/project/types/types.ts";

function cleaned(texts, options) {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  return Object.fromEntries(rewriteProject(files, { task: "clean", ...options }).files);
}

afterEach(() => vi.restoreAllMocks());

describe("a method counts as used when it is called", () => {
  const FOO =
    "const Foo = extern struct {\n    n: u8,\n    fn get(self: Foo) u8 {\n        return self.n;\n    }\n};\n";
  const BARE = `fn Bare(comptime T: type) type {
    if (@typeInfo(T) == .optional) return Bare(@typeInfo(T).optional.child);
    return T;
}
`;
  const INNER = `const Box = struct {
    pub const Child = Foo;
};
fn Inner(comptime T: type) type {
    if (@hasDecl(T, "Child")) return Inner(T.Child);
    return T;
}
`;
  test.each([
    ["through a C pointer", "pub fn run(p: [*c]Foo) u8 {\n    return p.*.get();\n}\n"],
    ["on a type that a recursive function unwraps", `${BARE}pub fn run(x: Bare(?Foo)) u8 {\n    return x.get();\n}\n`],
    [
      "on a type that a recursive function looks up",
      `${INNER}pub fn run(x: Inner(Box)) u8 {\n    return x.get();\n}\n`,
    ],
  ])("%s", (_, code) => {
    expect(cleaned({ "a.zig": FOO + code }, { enable: ["unused-declaration"] })["a.zig"].text).toBe(FOO + code);
  });
});

test("a choice between types of std keeps those whose arguments differ", () => {
  const listOf = (item) => pointerTo({ kind: "library", path: "std.ArrayList", typeArgument: () => item });
  const count = (...items) => optionsOf(either(items.map(listOf))).length;
  expect(count(primitive("u8"), primitive("u16"))).toBe(2);
  expect(count(primitive("u8"), primitive("u8"))).toBe(1);
  expect(count(pointerTo(UNKNOWN), pointerTo({ ...UNKNOWN }))).toBe(1);
});

describe("a fix that spans files is still made", () => {
  const TEXTS = {
    "lib.zig": "pub fn go(_: u8) void {}\npub fn stop(_: u8) void {}\n",
    "main.zig": 'const lib = @import("lib.zig");\ntest {\n    lib.go(1);\n    lib.stop(1);\n}\n',
  };
  const DEAD = { enable: ["dead-parameter"] };

  test("when the fixes of another file do not settle", () => {
    vi.spyOn(PassCounter.prototype, "count").mockReturnValueOnce({ reason: "stuck", span: { start: 0, end: 0 } });
    const stuck = "test {\n    const x = 1;\n    _ = x; // autofix\n}\n";
    const result = cleaned({ "stuck.zig": stuck, ...TEXTS }, DEAD);
    expect(result["stuck.zig"]).toMatchObject({ blocked: true, text: stuck });
    expect(result["lib.zig"].text).toBe("pub fn go() void {}\npub fn stop() void {}\n");
  });

  test("when the edits of an earlier one overlap each other", () => {
    const { renderChangeSets } = changeSets;
    const touchesGo = ({ path, edits }) => path === "lib.zig" && edits[0].start === "pub fn go(".length;
    vi.spyOn(changeSets, "renderChangeSets").mockImplementation((batch) => {
      const changes = renderChangeSets(batch);
      return changes.some(touchesGo) ? undefined : changes;
    });
    const { text, problems } = cleaned(TEXTS, DEAD)["lib.zig"];
    expect(text).toBe("pub fn go(_: u8) void {}\npub fn stop() void {}\n");
    expect(problems.map(({ rule, action }) => [rule, action])).toEqual([["dead-parameter", undefined]]);
  });
});

test.each(["main.zig", "./main.zig"])("%s can import a file from the folder above", (path) => {
  const call = (argument) => `test {\n    @import("../lib.zig").go(${argument});\n}\n`;
  const texts = { [path]: call("1"), "../lib.zig": "pub fn go(_: u8) void {}\ntest {\n    go(2);\n}\n" };
  expect(cleaned(texts, { enable: ["dead-parameter"] })[path].text).toBe(call(""));
});
