const std = @import("std");

pub const Level = enum(u8) {
    low,
    high,

    pub const Nested = struct {
        test "a test in a nested container" {
            try std.testing.expectEqual(.high, try std.meta.intToEnum(Level, 1));
        }
    };
};

fn levelOf(number: u8) std.meta.IntToEnumError!Level {
    return std.meta.intToEnum(Level, number);
}

test "numbers with no tag" {
    std.testing.refAllDeclsRecursive(@This());
    std.testing.refAllDeclsRecursive(Level);
    try std.testing.expectError(error.InvalidEnumTag, levelOf(2));
    try std.testing.expectEqual(.low, std.meta.intToEnum(Level, @as(u8, 7)) catch Level.low);
}

test "the payload of a union" {
    const Shape = union(enum) { circle: f32, dot };
    try std.testing.expect(std.meta.TagPayload(Shape, .circle) == f32);
    try std.testing.expect(std.meta.TagPayloadByName(Shape, "dot") == void);
}

test "an enum's value by its name" {
    try std.testing.expectEqual(.lt, std.enums.nameCast(std.math.Order, "lt"));
    try std.testing.expectEqual(.eq, std.enums.nameCast(std.math.Order, std.math.CompareOperator.eq));
}
