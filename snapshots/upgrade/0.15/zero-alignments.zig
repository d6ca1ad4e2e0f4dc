const std = @import("std");
const expectEqual = std.testing.expectEqual;

fn Holder(comptime T: type) type {
    const field: std.builtin.Type.StructField = .{
        .name = "value",
        .type = T,
        .default_value_ptr = null,
        .is_comptime = false,
        .alignment = if (@sizeOf(T) > 0) @alignOf(T) else 0,
    };
    return @Type(.{ .@"struct" = .{ .layout = .auto, .fields = &.{field}, .decls = &.{}, .is_tuple = false } });
}

fn Choice(comptime T: type) type {
    const fields = [_]std.builtin.Type.UnionField{.{ .name = "value", .type = T, .alignment = 0 }};
    return @Type(.{ .@"union" = .{ .layout = .@"extern", .tag_type = null, .fields = &fields, .decls = &.{} } });
}

const Bits = @Type(.{ .@"struct" = .{
    .layout = .@"packed",
    .fields = &.{.{ .name = "low", .type = u8, .default_value_ptr = null, .is_comptime = false, .alignment = 0 }},
    .decls = &.{},
    .is_tuple = false,
} });

const Pointer = @Type(.{ .pointer = .{
    .size = .one,
    .is_const = true,
    .is_volatile = false,
    .alignment = 0,
    .address_space = .generic,
    .child = u32,
    .is_allowzero = false,
    .sentinel_ptr = null,
} });

test "natural alignments" {
    try expectEqual(0, @sizeOf(Holder(void)));
    try expectEqual(4, @alignOf(Choice(u32)));
    try expectEqual(8, @bitSizeOf(Bits));
    try expectEqual(*const u32, Pointer);
}
