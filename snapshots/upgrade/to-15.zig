//! Every shape that changes from Zig 0.14 to 0.15. The tests pass before and after.
const std = @import("std");
const ArrayList = std.ArrayList;
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;
const expectEqualStrings = std.testing.expectEqualStrings;
const expectFmt = std.testing.expectFmt;
const gpa = std.testing.allocator;

fn add(list: *std.ArrayList(u8)) !void {
    try list.append(1);
}

test "lists" {
    var managed = ArrayList(u8).init(gpa);
    defer managed.deinit();
    try add(&managed);
    var plain: std.ArrayListUnmanaged(u8) = .empty;
    defer plain.deinit(gpa);
    try plain.append(gpa, managed.items[0]);
    try expectEqual(1, plain.items[0]);
}

test "formats" {
    try expectFmt("{0aff 0AFF}", "{{{s} {}}}", .{ std.fmt.fmtSliceHexLower("\x0a\xff"), std.fmt.fmtSliceHexUpper("\x0a\xff") });
    try expectFmt("2kB 2KiB 1ms", "{} {} {}", .{ std.fmt.fmtIntSizeDec(2000), std.fmt.fmtIntSizeBin(2048), std.fmt.fmtDuration(1_000_000) });
    const version: std.SemanticVersion = .{ .major = 1, .minor = 2, .patch = 3 };
    try expectFmt("7 1.2.3", "{} {}", .{ 7, version });
    const text = try std.fmt.allocPrintZ(gpa, "{d}", .{1});
    defer gpa.free(text);
    try expectEqual(0, text[1]);
    var buffer: [4]u8 = undefined;
    try expectEqualStrings("ff", buffer[0..std.fmt.formatIntBuf(&buffer, 255, 16, .lower, .{})]);
    const json = try std.json.stringifyAlloc(gpa, .{ .a = 1 }, std.json.StringifyOptions{});
    defer gpa.free(json);
    try expectEqualStrings("{\"a\":1}", json);
}

fn count(total: *usize, bytes: []const u8) error{}!usize {
    total.* += bytes.len;
    return bytes.len;
}

fn zeros(_: void, bytes: []u8) error{}!usize {
    @memset(bytes, 0);
    return bytes.len;
}

test "streams" {
    const out: std.fs.File.Writer = std.io.getStdErr().writer();
    try out.writeAll("");
    const in: std.fs.File.Reader = std.io.getStdIn().reader();
    try expect(in.context.handle != std.io.getStdOut().handle);
    var total: usize = 0;
    const counter: std.io.Writer(*usize, error{}, count) = .{ .context = &total };
    const source: std.io.Reader(void, error{}, zeros) = .{ .context = {} };
    try counter.writeByte(try source.readByte());
    try expectEqual(1, total);
}

fn fromC() callconv(.C) u8 {
    asm volatile ("" ::: "memory");
    asm volatile (""
        :
        : [one] "r" (@as(usize, 1)),
        : "memory", "cc"
    );
    return 2;
}

test "conventions and clobbers" {
    try expectEqual(2, fromC());
}
