const std = @import("std");

const Point = struct { x: u32, y: u32 };

fn twice(n: usize) usize {
    return n * 2;
}

inline fn capped(n: usize, limit: usize) usize {
    return @min(n, limit) * 2;
}

fn atRunTime(n: usize, point: Point, text: []const u8) usize {
    var copy = n;
    var field = point.x;
    var length = text.len;
    var called = twice(1);
    var sum = n + 1;
    return @min(copy, field, length, called, sum);
}

fn noUseCanTell(n: u32) u32 {
    var step: u32 = 3;
    var limit: u32 = 100;
    var verbose = false;
    var table = [_]u32{ 1, 2, 3 };
    var total: u32 = 0;
    if (verbose) std.debug.print("{d}\n", .{step});
    while (total < limit) total += step;
    return total + n * step + table[1] + step * 2;
}

fn narrowsMin(n: usize) usize {
    var direct: usize = 200;
    var copied: usize = 200;
    const copy = copied;
    var inlined: usize = 200;
    var first: usize = 200;
    var second = first;
    return @min(n, direct) * 2 + @min(n, copy) * 2 + capped(n, inlined) + @min(n, second) * 2;
}

fn changesPeerType() u32 {
    var narrow = true;
    var which: u8 = 0;
    const a = if (narrow) @as(u8, 200) else @as(u16, 2);
    const b = switch (which) {
        0 => @as(u8, 200),
        else => @as(u16, 2),
    };
    return @as(u32, a +% 100) + (b +% 100);
}

fn changesSliceType(text: []const u8) bool {
    var end: usize = 1;
    return @TypeOf(text[0..end]) == []const u8;
}

fn dropsErrors() !void {
    var strict = false;
    if (strict) return error.Strict;
}

fn wouldNotBuild(n: u8) u8 {
    var zero: u8 = 0;
    var most: u8 = 255;
    var past: usize = 3;
    const table = [_]u8{ 1, 2, 3 };
    return if (n == 1) n / zero else if (n == 2) most + 1 else if (n == 3) table[past] else 0;
}

test {
    try std.testing.expectEqual(2, atRunTime(5, .{ .x = 7, .y = 0 }, "abc"));
    try std.testing.expectEqual(113, noUseCanTell(1));
    try std.testing.expectEqual(1600, narrowsMin(1000));
    try std.testing.expectEqual(600, changesPeerType());
    try std.testing.expect(changesSliceType("a"));
    try std.testing.expectEqual(0, wouldNotBuild(0));
    dropsErrors() catch |err| switch (err) {
        error.Strict => {},
    };
}
