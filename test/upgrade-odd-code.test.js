// Old code that resembles a common pattern of an upgrade, but needs another result.
import { describe, expect, test } from "vitest";
import { importNameFor } from "../src/project/modules/file-paths.ts";
import { upgradedFiles } from "./support/upgrades.js";

/** Upgrades one file from the release before `to`. Gives its new text and the messages of what is left. */
function upgrade(code, to = 17) {
  const { files, problems } = upgradedFiles({ "main.zig": `const std = @import("std");\n${code}\n` }, to - 1, to);
  return { text: files["main.zig"], left: problems.map(({ message }) => message) };
}

const PAIR = "const Pair = extern struct { low: u8, high: u8 };\n";

const reading = (handler) =>
  `pub fn read(gpa: std.mem.Allocator, dir: std.fs.Dir) ![]u8 {
    return dir.readFileAlloc(gpa, "a", 10) catch |err| ${handler};
}`;

describe("code that is rewritten", () => {
  test.each([
    [
      "a prong that returns the new name of its error",
      reading("switch (err) {\n error.FileTooBig => error.StreamTooLong,\n else => error.Other,\n }"),
      "error.StreamTooLong => error.StreamTooLong",
      16,
    ],
    [
      "a condition whose branch returns the new name of its error",
      reading("if (err == error.FileTooBig) error.StreamTooLong else error.Other"),
      "err == error.StreamTooLong",
      16,
    ],
    [
      "a try of an if, under an errdefer with a capture",
      `pub fn pick(a: anytype, first: bool) !u8 {
    errdefer |err| std.log.err("{t}", .{err});
    return try if (first) a.one() else a.two();
}`,
      "return try notingError(&err, if (first) a.one() else a.two());",
    ],
    [
      "an errdefer with a capture, after a setting of the function",
      `pub fn sum(a: anytype) !void {
    @setFloatMode(.optimized);
    errdefer |err| std.log.err("{t}", .{err});
    a.total = try a.one() + try a.two();
}`,
      "try notingError(&err, a.one()) + try notingError(&err, a.two())",
    ],
    [
      "an empty initializer beside a check of another type",
      `fn make(comptime T: type, comptime KT: type) T {
    return if (KT == void) undefined else T{};
}
pub const made = make(void, u8);`,
      "if (T == void) {} else T{}",
    ],
    [
      "a size in bits in the branch that is not for integers",
      `fn bits(comptime T: type) usize {
    return if (@typeInfo(T) == .int) 1 else @bitSizeOf(T);
}
pub const size = bits(struct { a: u8 });`,
      "else bitSizeOf(T)",
    ],
    [
      "arguments that are the only use of the builder",
      "pub fn forward(b: *std.Build, run: *std.Build.Step.Run) void {\n    if (b.args) |args| run.addArgs(args);\n}",
      "forward(_: *std.Build, run: *std.Build.Step.Run) void {\n    run.addPassthruArgs();",
    ],
    [
      "a build root that is the only use of the builder",
      "pub fn root(b: *std.Build) []const u8 {\n    return b.build_root.path.?;\n}",
      "return buildRoot(b).path.?;",
    ],
    [
      "a script that names poisonCache only in a comment",
      'pub fn build(b: *std.Build) void {\n    // No poisonCache yet.\n    _ = b.run(&.{"git"});\n}',
      "b.graph.poisonCache();",
    ],
    [
      "a mode of the parser that an if chooses",
      `pub fn parse(gpa: std.mem.Allocator, text: [:0]const u8, zon: bool) !std.zig.Ast {
    return std.zig.Ast.parse(gpa, text, if (zon) .zon else .zig);
}`,
      ".{ .mode = if (zon) .zon else .zig }",
    ],
    [
      "fields that are given to valuesFromFields",
      'const E = enum { a };\npub const all = std.enums.valuesFromFields(E, @typeInfo(E).@"enum".fields);',
      'valuesFromFields(E, @typeInfo(E).@"enum".field_values)',
    ],
    [
      "an errdefer whose capture has a namesake further on",
      `pub fn pick(a: anytype) !u8 {
    errdefer |err| std.log.err("{t}", .{err});
    return a.one() catch |err| if (a.isFatal(err)) err else 0;
}`,
      "if (a.isFatal(err)) notingError(&failure, err) else 0;",
    ],
    [
      "a cast of a choice to an extern struct",
      `${PAIR}pub fn pair(both: ?u16) Pair {\n    return @bitCast(both orelse 1);\n}`,
      "&@as(@TypeOf(both orelse 1), both orelse 1)",
    ],
    [
      "a cast of volatile memory to an extern struct",
      `${PAIR}pub fn pair(port: *volatile u16) Pair {\n    return @bitCast(port.*);\n}`,
      "&@as(@TypeOf(port.*), port.*)",
    ],
    ["a repeated array with a sentinel", "const a = [_:0]u8{ 1, 2 };\npub const b = a ** 3;", ".* ++ a[a.len..].*;"],
    [
      "a repeated tuple of a generic type",
      "pub fn zero(comptime T: type) T {\n    return .{0} ** 3;\n}",
      ".{ 0, 0, 0 }",
    ],
    [
      "a script that reads the clock",
      "pub fn build(b: *std.Build) void {\n    _ = std.Io.Timestamp.now(b.graph.io, .real);\n}",
      "b.graph.poisonCache();",
    ],
    ["a signed integer without bits", "pub const Nothing = std.meta.Int(.signed, 0);", "@Int(.unsigned, 0)"],
    ["a quoted name that is spelled like i0", 'const @"i0" = 3;\npub const three = @"i0";', 'three = @"i0";'],
    [
      "an error set that is compared with null",
      "pub const is_any = @typeInfo(anyerror).error_set == null;",
      ".error_set.error_names == null;",
    ],
  ])("%s", (_, code, expected, to = 17) => {
    const { text, left } = upgrade(code, to);
    expect(text).toContain(expected);
    expect(left).toEqual([]);
  });
});

describe("code that is listed", () => {
  test.each([
    [
      "two errors that became one",
      `pub fn run(gpa: std.mem.Allocator) void {
    _ = std.process.Child.run(.{ .allocator = gpa, .argv = &.{"a"} }) catch |err| switch (err) {
        error.StdoutStreamTooLong, error.StderrStreamTooLong => return,
        else => unreachable,
    };
}`,
      "'error.StdoutStreamTooLong' is gone",
      16,
    ],
    [
      "a repeated result of a call at run time",
      "extern fn read() u8;\nfn next() [2]u8 {\n    return .{ read(), read() };\n}\npub fn twice() [4]u8 {\n    return next() ** 2;\n}",
      "'**' is gone",
    ],
    [
      "declarations that are passed to generic code",
      `pub fn show(declaration: anytype) void {
    std.log.info("{s}", .{declaration.name});
}
pub fn showAll(comptime T: type) void {
    inline for (comptime std.meta.declarations(T)) |declaration| show(declaration);
}`,
      "'meta.declarations' changed",
    ],
    [
      "a question for a field that @typeInfo lost",
      `fn hasFields(comptime info: anytype) bool {
    return @hasField(@TypeOf(info), "fields");
}
pub const answer = hasFields(@typeInfo(struct {}).@"struct");`,
      "'@hasField' means something else",
    ],
    ["a union with a tag type and no fields", "pub const Never = union(enum(u8)) {};", "a tag type and no tags"],
  ])("%s", (_, code, message, to = 17) => {
    expect(upgrade(code, to).left).toContainEqual(expect.stringContaining(message));
  });
});

test("a script runs every time if one of its functions reads a file", () => {
  const script = `const std = @import("std");
fn hasVersion(io: std.Io) bool {
    return if (std.Io.Dir.cwd().access(io, "VERSION", .{})) true else |_| false;
}
pub fn build(b: *std.Build) void {
    _ = hasVersion(b.graph.io);
}
`;
  expect(upgradedFiles({ "build.zig": script }, 16, 17).files["build.zig"]).toContain("b.graph.poisonCache();");
});

test("an added declaration is imported by a relative path on Windows too", () => {
  expect(importNameFor("C:\\app\\src\\main.zig", "C:\\app\\lib\\list.zig")).toBe("../lib/list.zig");
});
