const std = @import("std");

fn width(comptime count: u16) u16 {
    return count * 8;
}

fn Numbered(comptime count: usize) type {
    return @Type(.{ .@"enum" = .{
        .tag_type = @Type(.{ .int = .{ .signedness = .unsigned, .bits = comptime width(count) } }),
        .fields = comptime fields: {
            var all: [count]std.builtin.Type.EnumField = undefined;
            for (&all, 0..) |*field, number| field.* = .{ .name = &.{'a' + number}, .value = number };
            break :fields &all;
        },
        .decls = &.{},
        .is_exhaustive = true,
    } });
}

test "keywords that the new builtins refuse" {
    const Wide = @Type(.{ .int = .{ .signedness = .signed, .bits = bits: {
        comptime var total = 0;
        inline for (.{ 1, 2 }) |count| total += comptime width(count);
        break :bits total;
    } } });
    try std.testing.expectEqual(i24, Wide);
    try std.testing.expectEqual(16, @bitSizeOf(Numbered(2)));
}
