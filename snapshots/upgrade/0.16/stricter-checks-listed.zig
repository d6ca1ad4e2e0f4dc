const std = @import("std");

const Pair = packed struct { low: u8, high: u8 };

fn double(byte: *u8) void {
    byte.* *= 2;
}

fn scratch() *u8 {
    var cell: u8 = 0;
    return &cell;
}

fn counter() *u8 {
    const State = struct {
        var count: u8 = 0;
    };
    return &State.count;
}

fn refuse() std.fs.File.OpenError!void {
    return error.SharingViolation;
}

fn ignore(number: i32) callconv(.c) void {
    if (number != std.posix.SIG.INT) std.process.exit(@intCast(number));
}

test "what 0.16 refuses" {
    var pair: Pair = .{ .low = 1, .high = 2 };
    double(&pair.high);
    double(counter());
    const action: std.posix.Sigaction = .{ .handler = .{ .handler = ignore }, .mask = std.posix.sigemptyset(), .flags = 0 };
    _ = .{ &scratch, &refuse, action };
}

test "a union with unused bits, and a vector as an array" {
    const Short = packed union { byte: u8, nibble: u4 };
    const vector: @Vector(4, u32) = @splat(@bitSizeOf(Short));
    const array: *const [4]u32 = &vector;
    try std.testing.expectEqual(8, array[0]);
}

test "sizes and alignments that are no longer given" {
    const Node = struct { byte: u8 align(@alignOf(@This())), other: u8 = @alignOf(u8) };
    try std.testing.expectEqual(8, @sizeOf(Node));
    try std.testing.expectEqual(2, @alignOf(anyopaque) + @alignOf(opaque {}));
    try std.testing.expectEqual(0, @sizeOf(type) + @sizeOf(comptime_int) + @sizeOf(union {}) + @sizeOf(struct {}));
}

test "branches that are too long to write twice" {
    var first: ?[2]u8 = null;
    _ = &first;
    try std.testing.expectEqual(1, (first orelse .{
        1,
        2,
    })[0]);
}
