// The ports of streams, `format` methods and `usingnamespace`, on code where the usual rewrite would be wrong.
import { expect, test } from "vitest";
import { upgradedFiles } from "./support/upgrades.js";

const upgrade = (source, to) => upgradedFiles({ "main.zig": `const std = @import("std");\n${source}\n` }, 14, to);

const PUT = "fn put(w: anytype) !void { try w.writeInt(u8, 1, .big); }\n";
const OPEN = 'const file = try std.fs.cwd().openFile("a", .{});';

const withFormat = (body) => `pub const A = struct {
    uri: std.Uri,
    version: std.SemanticVersion,
    pub fn format(a: A, comptime fmt: []const u8, options: std.fmt.FormatOptions, w: anytype) !void {
        try w.print("{d}", .{a.version.major});
        ${body}
    }
};`;

test.for([
  [
    "a list is not emptied for a statement that also appends to it",
    16,
    `${PUT}pub fn f(list: *std.ArrayList(u8), c: bool) !void {
    const w = list.writer();
    if (c) try w.writeAll("a") else try put(w);
}`,
    "const w = &list_writer.interface;",
  ],
  [
    "nor for one that uses another writer of it",
    16,
    `${PUT}pub fn f(list: *std.ArrayList(u8), c: bool) !void {
    const w = list.writer();
    if (c) try w.writeAll("a") else try put(list.writer());
}`,
    "put(&list_writer.interface)",
  ],
  [
    "a write whose handler gives a count stays a write",
    16,
    'pub fn f(list: *std.ArrayList(u8)) void {\n    _ = list.writer().write("a") catch 0;\n}',
    '_ = allocating.writer.write("a") catch 0;',
  ],
  [
    "a list that may not start empty keeps its start",
    16,
    `pub fn f(gpa: std.mem.Allocator, start: ?std.ArrayListUnmanaged(u8)) !void {
    var list = start orelse std.ArrayListUnmanaged(u8){};
    try list.writer(gpa).writeInt(u8, 1, .big);
}`,
    ".fromArrayList(gpa, &list)",
  ],
  [
    "a buffered writer loses the type of what it wraps, and writes all of its bytes",
    15,
    `pub fn f(file: std.fs.File) !void {
    const w: std.fs.File.Writer = file.writer();
    var out = std.io.bufferedWriter(w);
    _ = try out.writer().write("a");
    _ = try out.write("b");
}`,
    /const w = file;.* {4}try out.interface.writeAll\("a"\);\n {4}try out.interface.writeAll\("b"\);/s,
  ],
  [
    "a function that returns File.WriteError keeps those errors",
    16,
    'pub fn f(file: std.fs.File) std.fs.File.WriteError!void {\n    try file.writer().writeAll("a");\n}',
    /std.Io.File.Writer.Error!void.*catch return file_writer.err.\?;/s,
  ],
  [
    "standard input is not read ahead if a child process may read the rest",
    16,
    `pub fn main() !void {
    _ = try std.io.getStdIn().reader().readByte();
    var child = std.process.Child.init(&.{"cat"}, std.heap.page_allocator);
    _ = try child.spawnAndWait();
}`,
    "[1]u8",
  ],
  [
    "a discarded call in a format method is kept",
    15,
    withFormat("_ = try a.version.format(fmt, options, w);"),
    "_ = try a.version.format(w);",
  ],
  [
    "a format method fails with WriteFailed whatever it returns",
    15,
    `const Faults = error{Bad};\nfn check() !void {}\n${withFormat(`_ = .{ fmt, options };
        if (a.version.major == 0) return Faults.Bad;
        return if (a.version.minor == 0) error.Worse else check();`)}`,
    /return error.WriteFailed;.*error.WriteFailed else check\(\) catch return error.WriteFailed;/s,
  ],
  [
    "a private usingnamespace keeps the names that @field may compute",
    15,
    `const A = struct { pub const one = 1; };
const all = struct { usingnamespace A; };
pub const found = @field(all, "o" ++ "ne");`,
    "const one = A.one;",
  ],
])("%s", ([, to, source, expected]) => {
  const { files, problems } = upgrade(source, to);
  expect(problems).toEqual([]);
  expect(files["main.zig"]).toMatch(expected);
});

test.for([
  [
    16,
    "it does not see the file grow",
    `pub fn f(gpa: std.mem.Allocator) !void {
    ${OPEN}
    const r = file.reader();
    while (true) gpa.free(try r.readAllAlloc(gpa, 99));
}`,
  ],
  [
    16,
    "the new reader reads ahead",
    `pub fn f() !void {
    ${OPEN}
    const w = file.writer();
    const count = try file.reader().readInt(u32, .big);
    try w.writeInt(u32, count, .big);
}`,
  ],
  [
    16,
    "other code may read this file after it",
    `pub fn f(end: *u64) !void {
    ${OPEN}
    defer end.* = file.getPos() catch 0;
    _ = try file.deprecatedReader().readInt(u32, .big);
}`,
  ],
  [
    16,
    "its file is not known before this statement",
    `${PUT}fn open() std.fs.File { unreachable; }
pub fn f(done: ?void) !void {
    const result = done orelse try put(open().writer());
    return result;
}`,
  ],
  [
    16,
    "what it writes to is not known before this statement",
    `${PUT}pub fn f(list: *std.ArrayListUnmanaged(u8), given: ?std.mem.Allocator) !void {
    if (given) |gpa| try put(list.writer(gpa));
}`,
  ],
  [
    16,
    "it is given another buffer",
    `pub fn f(a: []const u8, b: []const u8) !u8 {
    var stream = std.io.fixedBufferStream(a);
    stream.buffer = b;
    return stream.reader().readByte();
}`,
  ],
  [
    16,
    "it is both read and written",
    `pub fn f(buffer: []u8) !void {
    var stream = std.io.fixedBufferStream(buffer);
    const w = stream.writer();
    stream.reset();
    try w.writeByte(try stream.reader().readByte());
}`,
  ],
  [
    15,
    "'skipUntilDelimiterOrEof' is gone",
    "pub fn f(r: *std.Io.Reader, c: bool) !void {\n    if (c) try r.skipUntilDelimiterOrEof(0) else r.toss(1);\n}",
  ],
  [15, "'Uri.format' changed", withFormat('_ = fmt;\n        try a.uri.format("/", options, w);')],
  [
    15,
    "'TestOptions.filter' is gone",
    'pub fn build(b: *std.Build) void {\n    _ = b.addTest(.{ .filter = "a", .filters = &.{"b"} });\n}',
  ],
  [
    15,
    "the 'format' method of a value inside it",
    `${withFormat("_ = .{ fmt, options };")}
pub fn f(user: struct { secret: A }) void {\n    std.log.err("{any}", .{user});\n}`,
  ],
  [15, "a vector of floats", 'pub fn f(v: @Vector(2, f32)) void {\n    std.debug.print("{any}", .{v});\n}'],
  [
    15,
    "its variable 'log_level'",
    "const t = struct { pub usingnamespace std.testing; };\ntest {\n    t.log_level = .debug;\n}",
  ],
  [
    15,
    "its variable 'optind'",
    'const c = struct { pub usingnamespace @cImport(@cInclude("unistd.h")); };\npub const next = &c.optind;',
  ],
])("to 0.%i, a place is listed with: %s", ([to, reason, source]) => {
  const { problems } = upgrade(source, to);
  expect(problems.map(({ message }) => message).join("\n")).toContain(reason);
});
