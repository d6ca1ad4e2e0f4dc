const std = @import("std");
const expectEqual = std.testing.expectEqual;

fn bitsOf(comptime T: type) usize {
    return @bitSizeOf(T);
}

fn bitsOfInteger(comptime T: type) usize {
    return if (@typeInfo(T) == .int) @bitSizeOf(T) else 0;
}

test "types that have no layout in bits" {
    try expectEqual(32, @bitSizeOf(extern struct { a: u8, b: u16 }));
    try expectEqual(2, 32 / @bitSizeOf(union(enum) { a: u8, b }));
    try expectEqual(2 * @bitSizeOf(usize), @bitSizeOf([]const u8));
    try expectEqual(3, @bitSizeOf(packed struct { a: u3 }));
    try expectEqual(@bitSizeOf(usize), @bitSizeOf(?*u8));
}

test "generic code that is given both kinds" {
    try expectEqual(.{ 16, 3, 32, 48 }, .{ bitsOf(?u8), bitsOf(u3), bitsOf([2]?u8), bitsOf([2]u24) });
    try expectEqual(.{ 0, 3 }, .{ bitsOfInteger(?u8), bitsOfInteger(u3) });
}

fn bitsOfValue(value: anytype) usize {
    return switch (@typeInfo(@TypeOf(value))) {
        .bool => 8 * @bitSizeOf(@TypeOf(value)),
        else => @bitSizeOf(@TypeOf(value)),
    };
}

test "a branch for all other types, and the types of fields" {
    const Options = struct { level: ?u8 = null };
    try expectEqual(.{ 8, 16 }, .{ bitsOfValue(true), bitsOfValue(Options{}) });
    inline for (std.meta.fields(Options)) |field| try expectEqual(16, @bitSizeOf(field.type));
}
