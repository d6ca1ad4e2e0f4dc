const std = @import("std");

fn Choice(T: type) type {
    return struct {
        items: []const T,

        fn has(choice: @This(), item: T) bool {
            inline for (choice.items) |one| if (one == item) return true;
            return false;
        }
    };
}

fn read(pointer: anytype) u8 {
    return pointer.*;
}

fn Packed(T: type) type {
    return packed struct { value: T };
}

test "arguments that exist only at compile time" {
    try std.testing.expect((Choice(type){ .items = &.{u8} }).has(u8));
    const number = 3;
    try std.testing.expectEqual(3, read(&number));
    try std.testing.expectEqual(3, read(&@as(u8, 3)));
}

test "a vector in a generic packed struct" {
    try std.testing.expectEqual(16, @bitSizeOf(Packed(@Vector(2, u8))));
}

test "a signaling NaN" {
    try std.testing.expectEqual(2, @min(@as(f32, 2), std.math.snan(f32)));
}
