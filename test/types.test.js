// What the project model knows, seen through its first user: `--deprecated`.
import { describe, expect, test } from "vitest";
import { analyze, rewrite } from "../src/index.ts";
import { listedFiles, workspace } from "./support/workspace.js";

const LIB = `pub const Item = struct {
    size: u8 = 0,
    /// Deprecated.
    old_size: u8 = 0,
    next: ?*Item = null,
    pub const empty: Item = .{};
    /// Deprecated.
    pub const old_empty = empty;
    pub fn new(_: Item) void {}
    /// Deprecated.
    pub const old = new;
    /// Deprecated.
    pub fn oldInit() !Item {}
};
pub const Other = struct { pub fn old(_: Other) void {} pub const old_empty: Other = .{}; };
pub const Mode = enum {
    fast,
    /// Deprecated.
    old_slow,
};
pub const Limit = union(enum) {
    none,
    item: Item,
    /// Deprecated.
    pub const old_unlimited: Limit = .none;
};
pub fn List(comptime T: type) type {
    if (T == void) return List(u0);
    return struct {
        items: []T,
        pub fn last(self: *@This()) ?T { return self.items[0]; }
        pub const Element = T;
        /// Deprecated.
        pub const OldElement = Element;
        /// Deprecated.
        pub const OldBytes = List(u8).Element;
    };
}
pub fn Either(comptime on: bool) type { return if (on) Item else Other; }
pub fn Both(comptime on: bool) type { if (on) return Item else return struct {
    /// Deprecated.
    pub fn old(_: @This()) void {}
}; }
pub fn make() error{Full}!Item {}
pub fn same(value: anytype) @TypeOf(value) {}
pub fn take(_: u8, _: Item, _: Mode) void {}
pub fn pair() struct { Other, Item } {}
pub fn Bare(T: type) type { return ?T; }
pub fn Loop(comptime T: type) type { return Again(?T); }
fn Again(comptime T: type) type { return if (true) Loop(*T) else Loop([]T); }
`;

const OPTIONS = {
  task: "deprecated",
  path: "main.zig",
  host: { resolveImport: (name) => (name === "lib" ? name : undefined), readFile: () => LIB },
};

const program = (code) => `const lib = @import("lib");
pub fn f(item: *const lib.Item, list: *lib.List(lib.Item), limit: lib.Limit, mode: lib.Mode, any: anytype) !lib.Item {
    ${code}
}
`;

function reported(code) {
  const source = program(code);
  const { findings, blocked } = analyze(source, OPTIONS);
  expect(blocked, findings[0]?.message).toBe(false);
  return findings.map(({ range: { start, end } }) => source.slice(start.offset, end.offset));
}

test.for([
  "item.old();",
  "item.*.next.?.old();",
  "_ = item.old_size;",
  "const copy = item.*; copy.old();",
  "(try lib.make()).old();",
  "(lib.make() catch return error.A).old();",
  "(list.last() orelse unreachable).old();",
  "if (list.last()) |held| held.old();",
  "while (list.last()) |*held| held.old();",
  "for (list.items[1..]) |each| each.old();",
  "list.items[0].old();",
  "switch (limit) { .item => |held| held.old(), else => {} }",
  "for (item[0..1]) |each| each.old();",
  "const c: [*c]lib.Item = any; c.*.old();",
  "const c: [*c]lib.Item = any; c.* = .old_empty;",
  "(list.items.ptr + 1)[0].old();",
  "list.items[0..2].*[1].old();",
  "@atomicLoad(*lib.Item, any, .acquire).old();",
  "@volatileCast(item).old();",
  '_ = @unionInit(lib.Limit, "item", .old_empty);',
  "const a, const b = lib.pair(); a.old(); b.old();",
  "lib.same(item).old();",
  "@as(lib.Bare(lib.Item), any).?.old();",
  "const made = b: { break :b lib.Item{}; }; made.old();",
  "@as(lib.Item, any).old();",
  "_ = lib.List(u8).OldElement;",
  "lib.List(lib.Item).Element.old(any);",
  "const v: lib.Both(any) = any; v.old();",
  "const v: ?lib.Item = .old_empty;",
  "const v: lib.Item = try .oldInit();",
  "return if (any) .empty else .old_empty;",
  "return .{ .old_size = 1 };",
  "lib.take(0, .old_empty, .fast);",
  "lib.take(0, .empty, .old_slow);",
  "list.items[0] = .old_empty;",
  "const v: []const lib.Limit = &.{ .none, .{ .item = .old_empty } };",
  "_ = mode == .old_slow;",
  "switch (mode) { .old_slow => {}, else => {} }",
  "_ = lib.Mode.old_slow;",
])("one use is seen in %s", (code) => {
  expect(reported(code)).toEqual([expect.stringMatching(/^old/i)]);
});

test.for([
  "any.old();",
  "(lib.Other{}).old();",
  "const v: lib.Other = .old_empty;",
  "const v = .old_slow;",
  "const v: lib.Either(any) = any; v.old();",
  "const v = if (any) item.* else any; v.old();",
  "comptime var T = lib.Item; T = lib.Other; T.old(any);",
  "const v: lib.Loop(u8) = any; v.old();",
])("none is seen in %s", (code) => {
  expect(reported(code)).toEqual([]);
});

test.for([
  ["item.old();", "item.new();"],
  ["(try lib.make()).old();", "(try lib.make()).new();"],
  ["return .old_empty;", "return .empty;"],
  ["_ = lib.List(u16).OldElement;", "_ = lib.List(u16).Element;"],
  ["_ = lib.List(u16).OldBytes;"],
  ["_ = lib.Limit.old_unlimited;"],
  ["const v: lib.Both(any) = any; v.old();"],
])("%s becomes %s", ([code, expected = code]) => {
  expect(rewrite(program(code), OPTIONS)).toMatchObject({ text: program(expected), blocked: false });
});

describe("modules are found without configuration", () => {
  const OLD = "/// Deprecated.\npub fn old() void {}\n";
  const script = (...lines) => `pub fn build(b: anytype) void {\n${lines.join("\n")}\n}\n`;
  const ROOTED = '.{ .root_source_file = b.path("lib/root.zig") }';
  const PACKAGE = { "build.zig": script(`_ = b.addModule("inner", ${ROOTED});`), "lib/root.zig": OLD };
  const below = (folder) =>
    Object.fromEntries(Object.entries(PACKAGE).map(([name, text]) => [`${folder}/${name}`, text]));
  const FROM_DEPENDENCY = script(
    'const dep = b.dependency("dep", .{});',
    'b.exe.addImport("lib", dep.module("inner"));',
  );
  const manifest = (entry) => `.{ .dependencies = .{ .other = .{ .path = "x" }, .@"dep" = .{ ${entry} } } }`;

  function found(files) {
    const space = workspace({
      "app/src/main.zig": 'pub const a = @import("lib").old;\n',
      "app/lib/root.zig": OLD,
      ...files,
    });
    return (
      listedFiles(
        space.run(["--deprecated", "app/src"], { env: { PATH: "", ZIG_GLOBAL_CACHE_DIR: space.path("cache") } }),
      ).length === 1
    );
  }

  test.for([
    ["addModule", { "app/build.zig": script(`_ = b.addModule("lib", ${ROOTED});`) }],
    [
      "addImport",
      { "app/build.zig": script(`const mod = b.createModule(${ROOTED});`, 'b.exe.addImport("lib", mod);') },
    ],
    [
      "imports",
      { "app/build.zig": script(`b.f(.{ .imports = &.{.{ .name = "lib", .module = b.createModule(${ROOTED}) }} });`) },
    ],
    ["addAnonymousImport", { "app/build.zig": script(`b.exe.addAnonymousImport("lib", ${ROOTED});`) }],
    [
      "a path",
      { "app/build.zig": FROM_DEPENDENCY, "app/build.zig.zon": manifest('.path = "../dep"'), ...below("dep") },
    ],
    [
      "zig-pkg",
      { "app/build.zig": FROM_DEPENDENCY, "app/build.zig.zon": manifest('.hash = "d-1"'), ...below("app/zig-pkg/d-1") },
    ],
    [
      "the global cache",
      { "app/build.zig": FROM_DEPENDENCY, "app/build.zig.zon": manifest('.hash = "d-1"'), ...below("cache/p/d-1") },
    ],
  ])("by %s", ([, files]) => {
    expect(found(files)).toBe(true);
  });

  test.for([
    [
      "the name has two meanings",
      { "app/build.zig": script(`b.exe.addAnonymousImport("lib", ${ROOTED});`, 'b.other.addImport("lib", b.made());') },
    ],
    ["the script does not parse", { "app/build.zig": script(`_ = b.addModule("lib", ${ROOTED})`) }],
    [
      "the package is not on disk",
      { "app/build.zig": FROM_DEPENDENCY, "app/build.zig.zon": manifest('.hash = "d-1"') },
    ],
    [
      "the configuration says otherwise",
      {
        "app/build.zig": script(`_ = b.addModule("lib", ${ROOTED});`),
        "app/zig-autofix.json": '{ "modules": { "lib": "new.zig" } }',
        "app/new.zig": "pub fn old() void {}\n",
      },
    ],
  ])("but not if %s", ([, files]) => {
    expect(found(files)).toBe(false);
  });
});
