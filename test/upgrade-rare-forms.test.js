// Rare ways of writing code that an upgrade usually meets in a plainer form.
import { describe, expect, test } from "vitest";
import { upgraded } from "./support/upgrades.js";

const HEAD = 'const std = @import("std");\nconst builtin = @import("builtin");\n';
const upgrade = (code, to) => upgraded(`${HEAD}${code}\n`, to - 1, to);

const choosing = (other) => `const two = [_]u8{ 1, 2 };
const pair: [2]u8 = .{ 3, 4 };
const three = [_]u8{ 1, 2, 3 };
pub fn f(c: bool) usize {
    return (if (c) &two else ${other}).len;
}`;

test.for([
  ["arrays of two lengths", choosing("&three"), "@as(@TypeOf(if (c) &two else &three), ", 16],
  ["an array literal of another length", choosing("&[_]u8{1}"), "@as(@TypeOf(", 16],
  ["arrays of one length", choosing("&pair"), "return (if (c) &two else &pair).len", 16],
  ["an f128 from a literal", "pub const x: f128 = @sin(1.0);", "= @as(f64, @sin(1.0));", 16],
  ["an f80 from a rounded literal", "pub const x: f80 = @floor(2.5);", "= @floor(2.5);", 16],
  ["an f32 from an f64", "const d: f64 = 1.1;\npub const x: f32 = @floor(d);", "= @as(f64, @floor(d));", 16],
  [
    "a list of floats in a log message",
    'pub fn f(list: []const f32) void {\n    std.log.info("{any}", .{list});\n}',
    'fmtEach("{e}", list)',
    15,
  ],
  [
    "a child process whose allocator comes from a call",
    `fn nextArena() *std.heap.ArenaAllocator {
    unreachable;
}
pub fn f(io: std.Io) !void {
    _ = io;
    var child = std.process.Child.init(&.{"make"}, nextArena().allocator());
    try child.spawn();
}`,
    "nextArena().allocator()",
    16,
  ],
  [
    "a constant that is its own value",
    "const a = (a);\npub fn f(gpa: std.mem.Allocator) !void {\n    _ = try gpa.alignedAlloc(u8, a, 1);\n}",
    "const a = (a);",
    15,
  ],
  [
    "a signal that may be its own value",
    "pub const a = if (true) std.posix.SIG.INT else a;",
    "std.posix.SIG.INT else a",
    16,
  ],
])("%s", ([, code, expected, to]) => {
  expect(upgrade(code, to).text).toContain(expected);
});

describe("a check of the release in a function", () => {
  const OLD = 'std.mem.trimLeft(u8, s, " ")';

  test.for([
    ["const n = if (builtin.zig_version.minor > 15) return false else 1;\n    return n == 1;"],
    ["const n = (if (builtin.zig_version.minor > 15) null else 1) orelse return false;\n    return n == 1;"],
    ["const n = for (0..2) |i| {\n if (i > 0) break i;\n } else 0;\n _ = n;\n return builtin.zig_version.minor < 16;"],
    [
      'const v = std.SemanticVersion.parse("0.16.0") catch return true;\n    return builtin.zig_version.order(v) == .lt;',
    ],
  ])("is followed through %s", ([body]) => {
    const code = `inline fn isOld() bool {\n    ${body}\n}
pub fn trim(s: []const u8) []const u8 {\n    return if (isOld()) ${OLD} else s;\n}`;
    expect(upgrade(code, 16)).toMatchObject({ text: `${HEAD}${code}\n`, problems: [] });
  });
});
