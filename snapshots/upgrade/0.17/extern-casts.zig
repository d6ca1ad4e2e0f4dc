const std = @import("std");
const expectEqual = std.testing.expectEqual;

const Rgb = extern struct { r: u8, g: u8, b: u8 };

const Halves = extern struct { low: f32, high: f32 };

fn packed24(comptime T: type, value: T) u24 {
    return @bitCast(value);
}

test "casts of extern structs" {
    var vector: @Vector(2, f32) = .{ 1, 2 };
    const halves: Halves = @bitCast(vector + vector);
    vector = @bitCast(halves);
    try expectEqual(4, vector[1]);
    try expectEqual(0x010201, packed24(Rgb, .{ .r = 1, .g = 2, .b = 1 }));
}

test "a cast into a part of a buffer" {
    var buffer = [_]u8{ 0, 0, 9 };
    buffer[0..2].* = @bitCast(extern struct { low: u8, high: u8 }{ .low = 1, .high = 2 });
    try std.testing.expectEqual(.{ 1, 2, 9 }, buffer);
}

test "an extern struct of the library" {
    const size: std.posix.winsize = @bitCast([4]u16{ 24, 80, 0, 0 });
    const numbers: [4]u16 = @bitCast(size);
    try std.testing.expectEqual(.{ 80, 24 }, .{ size.col, numbers[0] });
}

test "a vector at compile time" {
    const Color = extern struct { red: u8, green: u8 };
    const levels: @Vector(2, u8) = .{ 1, 2 };
    const color: Color = @bitCast(levels);
    try std.testing.expectEqual(levels, @as(@Vector(2, u8), @bitCast(color)));
}
