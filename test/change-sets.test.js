// Changes that span files: the workspace, the index of uses, and signatures.
import { describe, expect, test } from "vitest";
import { analyzeProject, applyEdits, clean, rewriteProject } from "../src/index.ts";
import { formatted, zig } from "./support/compiler.js";
import { workspace } from "./support/workspace.js";

const DEAD = { task: "clean", enable: ["dead-parameter"] };
const filesOf = (texts) => Object.entries(texts).map(([path, text]) => ({ path, text }));
const textsOf = ({ files }) => Object.fromEntries([...files].map(([path, { text }]) => [path, text]));
const problemsOf = ({ files }) => [...files.values()].flatMap(({ problems }) => problems);
const cleaned = (texts, options) => rewriteProject(filesOf(texts), { ...DEAD, ...options });

const UTIL =
  "pub fn area(width: u32, depth: u32, height: u32) u32 {\n    _ = depth; // autofix\n    return width * height;\n}\n";
const UTIL_AFTER = "pub fn area(width: u32, height: u32) u32 {\n    return width * height;\n}\n";
const UTIL_KEPT = UTIL_AFTER.replace("height:", "_: u32, height:");
const user = (body, head = "") => `const util = @import("util.zig");\n${head}test {\n    ${body}\n}\n`;
const MAIN = user("_ = util.area(3, 0, 4);");

describe("a dead parameter of a public function", () => {
  test("goes with its arguments in every file, whatever name they call it by, and the tests still pass", () => {
    const sources = (depth) => ({
      "main.zig": `const std = @import("std");
const util = @import("util.zig");
const facade = @import("facade.zig");
const Box = @import("Box.zig");
const area = util.area;

test {
    const box: Box = .make(${depth}2);
    const local = facade.surface;
    try std.testing.expectEqual(12, util.area(3, ${depth}4));
    try std.testing.expectEqual(12, area(3, ${depth}4));
    try std.testing.expectEqual(12, local(3, ${depth}4));
    try std.testing.expectEqual(12, @call(.auto, area, .{ 3, ${depth}4 }));
    try std.testing.expectEqual(12, box.scaled(${depth}6));
    try std.testing.expectEqual(12, Box.scaled(box, ${depth}6));
    _ = &area;
}
`,
      "facade.zig": 'pub const surface = @import("util.zig").area;\n',
      "Box.zig": `side: u32,

pub fn make(${depth && "_: u8, "}side: u32) @This() {
    return .{ .side = side };
}

pub fn scaled(box: @This(), ${depth && "_: u8, "}by: u32) u32 {
    return box.side * by;
}
`,
      "util.zig": depth ? UTIL : UTIL_AFTER,
    });
    const result = cleaned(sources("0, "));
    expect([textsOf(result), problemsOf(result)]).toEqual([sources(""), []]);
    for (const text of Object.values(sources(""))) expect(formatted(text)).toBe(text);
    expect(zig(["test", "main.zig"], { cwd: workspace(textsOf(result)).root })).toMatchObject({ status: 0 });
  });

  test("takes along what only fed it, around a ring of imports", () => {
    const link = (next, head, call) => `const next = @import("${next}");\npub fn go(${head}) void {\n    ${call}\n}\n`;
    const ring = (fed) => ({
      "main.zig": `test {\n    @import("a.zig").go(${fed && "1"});\n}\n`,
      "a.zig": link("b.zig", fed && "x: u8", `next.go(${fed});`),
      "b.zig": link("c.zig", fed && "x: u8", `next.go(${fed});`),
      "c.zig": link("a.zig", fed && "_: u8", `if (false) next.go(${fed && "0"});`),
    });
    expect(textsOf(cleaned(ring("x")))).toEqual(ring(""));
  });

  test("leaves the only element of a thread's tuple as zig fmt has it", () => {
    const spawning = (args) =>
      user(`_ = try std.Thread.spawn(.{}, util.work, ${args});`, 'const std = @import("std");\n');
    const result = cleaned({
      "main.zig": spawning(".{ 1, 2 }"),
      "util.zig": "pub fn work(_: u8, b: u8) void {\n    if (b > 0) {}\n}\n",
    });
    expect(textsOf(result)["main.zig"]).toBe(spawning(".{2}"));
  });

  test.for([
    ["is used as a value on line 3 of other.zig", user("_ = .{&util.area};")],
    ["is used as a value on line 2 of other.zig", user("", "const pinned: fn (u32, u32, u32) u32 = util.area;\n")],
    [
      "the call on line 2 of other.zig cannot be resolved",
      "pub fn on(comptime T: type) u32 {\n    return T.area(1, 2, 3);\n}\n",
    ],
    ["reflection on line 3 of other.zig", user('_ = @field(util, "ar" ++ "ea")(1, 2, 3);')],
    [
      "the argument on line 3 of other.zig may have effects",
      user("_ = util.area(1, next(), 3);", "extern fn next() u32; "),
    ],
    ["public under another name", 'pub const surface = @import("util.zig").area;\n'],
    ["a file that does not parse", "test { area( }\n"],
    ["cannot be resolved", user("_ = mixed.area(1, 2, 3);", "const mixed = struct { usingnamespace util; }; ")],
  ])("stays, with the reason: %s", ([reason, other]) => {
    const result = cleaned({ "main.zig": MAIN, "util.zig": UTIL, "other.zig": other }, { zigVersion: "0.14" });
    expect(textsOf(result)).toMatchObject({ "main.zig": MAIN, "util.zig": UTIL_KEPT });
    expect(result.files.get("util.zig").problems).toMatchObject([{ message: expect.stringContaining(reason) }]);
  });

  test("goes although an unknown type is called with another number of arguments", () => {
    const other = "pub fn on(shape: anytype) u32 {\n    return shape.area();\n}\n";
    expect(textsOf(cleaned({ "main.zig": MAIN, "util.zig": UTIL, "other.zig": other }))["util.zig"]).toBe(UTIL_AFTER);
  });

  test.for([
    ["std calls a method of that name", "eql", ""],
    ["std's old streams call a method of that name", "writeBytesNTimes", ""],
    ["std.fmt.alt is given its name", "plain", 'test {\n    _ = @import("std").fmt.alt(util{}, .plain);\n}\n'],
    ["a dependency may call any method", "same", 'test {\n    @import("framework").serve(util);\n}\n'],
  ])("stays where %s", ([, name, more]) => {
    const util = `pub fn ${name}(a: u8, b: u8) bool {\n    return b > 0;\n}\n`;
    const main = user(`_ = util.${name}(1, 2);\n    _ = @import("std").HashMap(u8, u8, util, 80);`) + more;
    const result = cleaned({ "main.zig": main, "util.zig": util });
    expect(textsOf(result)).toEqual({ "main.zig": main, "util.zig": util.replace("a:", "_:") });
    expect(problemsOf(result)).toMatchObject([{ message: expect.stringContaining("may look the function up") }]);
  });

  test("stays where source that the build script writes calls the function", () => {
    const script = (name) =>
      `pub fn build(b: anytype) void {\n    _ = b.addWriteFiles().add("gen.zig", "const n = util.${name}(1, 2, 3);");\n}\n`;
    const utilBeside = (name) =>
      textsOf(cleaned({ "build.zig": script(name), "main.zig": MAIN, "util.zig": UTIL }))["util.zig"];
    expect([utilBeside("area"), utilBeside("other")]).toEqual([UTIL_KEPT, UTIL_AFTER]);
  });

  test("stays, with no finding, where another package can reach it", () => {
    const build = (add) =>
      `pub fn build(b: *@import("std").Build) void {\n    _ = b.${add}.{ .root_source_file = b.path("root.zig") });\n}\n`;
    const utilAfter = (add, root) => {
      const space = workspace({ "build.zig": build(add), "root.zig": root, "main.zig": MAIN, "util.zig": UTIL });
      expect(space.run(["--clean", "--enable", "dead-parameter"]).status).toBe(0);
      return space.read("util.zig");
    };
    const exporting = 'pub const util = @import("util.zig");\n';
    expect(utilAfter('addModule("shapes", ', exporting)).toBe(UTIL_KEPT);
    expect(utilAfter('addModule("shapes", ', 'pub fn get() @import("util.zig") {\n    return .{};\n}\n')).toBe(
      UTIL_KEPT,
    );
    expect(utilAfter('addModule("shapes", ', exporting.slice(4))).toBe(UTIL_AFTER);
    expect(utilAfter("createModule(", exporting)).toBe(UTIL_AFTER);
  });
});

describe("a fix that spans files", () => {
  const TWO = { "main.zig": MAIN, "util.zig": UTIL };

  test("has the edits of each file in a listing, and none that could be applied alone", () => {
    const { findings } = analyzeProject(filesOf(TWO), { ...DEAD, edits: true }).get("util.zig");
    const { edits, changes } = findings.find(({ rule }) => rule === "dead-parameter");
    expect(edits).toEqual([]);
    expect(Object.fromEntries(changes.map((one) => [one.path, applyEdits(one.source, one.edits)]))).toEqual(
      textsOf(cleaned(TWO)),
    );
    const reported = JSON.parse(
      workspace(TWO).run(["--clean", "--check", "--only", "dead-parameter", "--format", "json"]).stdout,
    );
    expect(reported.findings[0].changes.map(({ path }) => path)).toEqual(["util.zig", "main.zig"]);
  });

  test("is not made where one of its files is not part of the run", () => {
    const space = workspace(TWO);
    const { status, stdout } = space.run(["--clean", "--enable", "dead-parameter", "util.zig"]);
    expect([status, space.read("main.zig"), space.read("util.zig")]).toEqual([1, MAIN, UTIL]);
    expect(stdout).toContain("main.zig:1:1: note: the fix would change this file too");
    const host = { resolveImport: (name) => name, readFile: (path) => TWO[path], listProject: () => listing };
    const listing = { files: Object.keys(TWO) };
    expect(clean(UTIL, { ...DEAD, host, path: "util.zig" })).toMatchObject({
      text: UTIL,
      problems: [{ rule: "dead-parameter" }],
    });
  });

  test("is not made where one of its files is blocked", () => {
    const main = `${MAIN}const typo = lenght;\n`;
    expect(textsOf(cleaned({ ...TWO, "main.zig": main }))).toEqual({ "main.zig": main, "util.zig": UTIL });
  });

  test("is taken back everywhere if it leaves an error in one file", () => {
    const main = user("const depth = 0;\n    _ = util.area(3, depth, 4);");
    const result = cleaned({ ...TWO, "main.zig": main }, { skip: ["unused-local"] });
    expect(textsOf(result)).toEqual({ "main.zig": main, "util.zig": UTIL });
    expect(result.files.get("main.zig").blocked).toBe(false);
  });

  test("can be declined by the place that an earlier run gave", () => {
    const [site] = cleaned(TWO).fixes.filter(({ rule }) => rule === "dead-parameter");
    expect(site).toMatchObject({ path: "util.zig", start: { line: 1, column: 25 } });
    const declines = ({ rule, start }) => rule === site.rule && start.offset === site.start.offset;
    expect(textsOf(cleaned(TWO, { declines }))).toEqual({ ...TWO, "util.zig": UTIL });
  });
});

test("a file sees its imports as the run has changed them", () => {
  const sizes = "pub const size = 4;\npub const len = @deprecated(size);\n";
  const reading = (name) => `const sizes = @import("sizes.zig");\npub const twice = sizes.${name} * 2;\n`;
  const result = rewriteProject(filesOf({ "sizes.zig": sizes, "a.zig": reading("len") }), { task: "deprecated" });
  expect(textsOf(result)["a.zig"]).toBe(reading("size"));
  const listed = rewriteProject(filesOf({ "sizes.zig": sizes, "a.zig": reading("len") }), {
    task: "deprecated",
    declines: ({ path }) => path === "a.zig",
  });
  // The declaration has moved down a line, below its new doc comment.
  expect(problemsOf(listed)).toMatchObject([{ notes: [{ path: "sizes.zig", range: { start: { line: 3 } } }] }]);
});
