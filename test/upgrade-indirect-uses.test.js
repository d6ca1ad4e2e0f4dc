// An upgrade follows a change through aliases, wrappers and computed formats, or lists the place.
import { expect, test } from "vitest";
import { rewrite } from "../src/index.ts";
import { upgraded, upgradedFiles, upgradeOptions } from "./support/upgrades.js";

const STD = 'const std = @import("std");\n';
const messagesOf = ({ problems }) => problems.map(({ message }) => message).join("\n");

test("a call through an alias is listed if its function cannot take an `Io`", () => {
  const files = {
    "naps.zig": `${STD}pub fn nap(n: u8) void {\n    std.Thread.sleep(n);\n}\n`,
    "main.zig": 'const nap = @import("naps.zig").nap;\nexport fn rest() void {\n    nap(1);\n}\n',
  };
  expect(messagesOf(upgradedFiles(files, 15, 16))).toContain("this call of 'nap' lacks an argument");
});

test.for([
  ["atLeast", true],
  ["containsAtLeastScalar", false],
])("whether a changed function that is exported as `%s` is listed is %s", ([name, isListed]) => {
  const result = upgraded(`${STD}pub const ${name} = std.mem.containsAtLeastScalar;\n`, 16, 17);
  expect(messagesOf(result).includes("used as a value")).toBe(isListed);
});

test.for([
  ['std.debug.print(if (wide) "{} " else "{}", .{VALUE});', ""],
  [
    'say(.{VALUE}, "{}");',
    "fn say(values: anytype, comptime format: []const u8) void { std.debug.print(format, values); }",
  ],
  [
    'say("{}", VALUE);',
    "fn say(comptime format: []const u8, value: anytype) void { std.debug.print(format, .{value}); }",
  ],
])("`%s` is listed for a value with a `format` method", ([call, wrapper]) => {
  const source = (value) =>
    `${STD}const wide = true;\n${wrapper}\npub fn f(version: std.SemanticVersion) void {\n_ = &version;\n${call.replace("VALUE", value)}\n}\n`;
  expect(upgraded(source("version"), 14, 15).problems).not.toEqual([]);
  expect(upgraded(source("@as(u8, 1)"), 14, 15).problems).toEqual([]);
});

test.for([
  ["1e9", "@as(u64, 1e9)"],
  ["signed", "@as(u64, signed)"],
  ["1000", "1000"],
])("a formatter's argument %s is printed as %s", ([argument, printed]) => {
  const source = `${STD}const signed: i64 = 1;\npub fn f() void {\n    std.debug.print("{}", .{std.fmt.fmtDuration(${argument})});\n}\n`;
  expect(upgraded(source, 14, 15).text).toContain(`"{D}", .{${printed}}`);
});

test("a test whose target may be null is listed", () => {
  const source = `${STD}pub fn add(b: *std.Build, target: ?std.Build.ResolvedTarget) void {\n    _ = b.addTest(.{ .root_source_file = b.path("a.zig"), .target = target });\n}\n`;
  const { text, problems } = upgraded(source, 14, 15);
  expect(text).toBe(source);
  expect(problems).not.toEqual([]);
});

test.for([
  ["u8", "4 * @as(usize, depth)"],
  ["usize", "4 * depth"],
])("a repetition by a %s has the length %s", ([type, length]) => {
  const source = `pub fn indent(comptime depth: ${type}) []const u8 {\n    return "    " ** depth;\n}\n`;
  expect(upgraded(source, 16, 17).text).toContain(`[${length}]u8`);
});

test("an `errdefer` that panics becomes a `catch` without a `return`", () => {
  const source =
    "fn step() !void {}\npub fn f() !void {\n    errdefer |err| @panic(@errorName(err));\n    try step();\n}\n";
  expect(upgraded(source, 16, 17).text).toContain("step() catch |err| {\n        @panic(@errorName(err));\n    };");
});

test.for([
  "const time = if (stat) |known| known.mtime else 0;",
  "const time = blk: {\nbreak :blk (stat orelse break :blk 0).mtime;\n};",
  "const time = switch (1) { 0 => 0, else => stat.?.mtime };",
])("a time that is one of several results is converted: %j", (declaration) => {
  const source = `${STD}pub fn isOld(stat: ?std.fs.File.Stat) bool {\n${declaration}\nreturn time < 5;\n}\n`;
  expect(upgraded(source, 15, 16).text).toContain(".mtime.nanoseconds");
});

test.for([
  [16, "const host = try uri.getHostAlloc(gpa);\n_ = host.len;", "getHostAlloc"],
  [16, 'const host = try uri.getHostAlloc(gpa);\nstd.debug.print("{s}", .{host});', "getHostAlloc"],
  [15, '_ = b.createModule(.{ .sanitize_c = b.option(bool, "sanitize", "") });', "sanitize_c"],
  [15, "_ = std.time.epoch.getDaysInMonth(.leap, .feb);", "getDaysInMonth"],
])("for 0.%i, the changed type in %j is listed", ([to, body, name]) => {
  const source = `${STD}pub fn f(b: *std.Build, uri: std.Uri, gpa: std.mem.Allocator) !void {\n_ = .{ b, uri, gpa };\n${body}\n}\n`;
  expect(messagesOf(upgraded(source, to - 1, to))).toContain(name);
});

test.for([
  ["inline for (std.meta.fieldNames(Kind)) |_| {}", true],
  ["const count: u8 = std.meta.fieldNames(Kind).len;\n_ = count;", true],
  ["for (std.meta.fieldNames(Kind)) |_| {}", false],
])("whether the names in %j are taken from `@typeInfo` is %s", ([body, isReplaced]) => {
  const source = `${STD}const Kind = enum { a };\npub fn f() void {\n${body}\n}\n`;
  const { text } = rewrite(source, { ...upgradeOptions(16, 17), skip: ["superseded"] });
  expect(text.includes("field_names")).toBe(isReplaced);
});

test("the errors of a ZON parser are still printed by their `format` method", () => {
  const source = `${STD}pub fn f(status: std.zon.parse.Status) void {\n    std.debug.print("{}", .{status});\n}\n`;
  expect(upgraded(source, 14, 15).text).toContain('"{f}"');
});
