const std = @import("std");
const expectEqual = std.testing.expectEqual;

test "types from parts" {
    try expectEqual(i5, @Type(.{ .int = .{ .signedness = .signed, .bits = 5 } }));
    const info = @typeInfo(u7).int;
    try expectEqual(u7, @Type(.{ .int = info }));
    try expectEqual(@TypeOf(.a), @Type(.enum_literal));
    try expectEqual(f32, @Type(.{ .float = .{ .bits = 32 } }));
    try expectEqual(?u8, @Type(.{ .optional = .{ .child = u8 } }));
    try expectEqual(@Vector(2, u8), @Type(.{ .vector = .{ .len = 2, .child = u8 } }));
    try expectEqual([2]u8, @Type(.{ .array = .{ .len = 2, .child = u8, .sentinel_ptr = null } }));
}

fn Constant(comptime Pointer: type) type {
    var info = @typeInfo(Pointer);
    info.pointer.is_const = true;
    return @Type(info);
}

fn Doubled(comptime Array: type) type {
    const array = @typeInfo(Array).array;
    return @Type(.{ .array = .{ .len = array.len * 2, .child = array.child, .sentinel_ptr = array.sentinel_ptr } });
}

test "pointers, arrays with sentinels, and the rest" {
    try expectEqual([:0]const u8, Constant([:0]u8));
    try expectEqual(*const anyopaque, Constant(*anyopaque));
    try expectEqual([4:0]u8, Doubled([2:0]u8));
    try expectEqual([4]u8, Doubled([2]u8));
    const Text = @Type(.{
        .pointer = .{
            // A C string has no length.
            .size = .many,
            .is_const = true,
            .is_volatile = false,
            .alignment = @alignOf(u8),
            .address_space = .generic,
            .child = u8,
            .is_allowzero = false,
            .sentinel_ptr = &@as(u8, 0),
        },
    });
    try expectEqual([*:0]const u8, Text);
    try expectEqual(anyerror!u8, @Type(.{ .error_union = .{ .error_set = anyerror, .payload = u8 } }));
    try expectEqual(void, @Type(.void));
}

test "a description that is kept in a constant" {
    const info = std.builtin.Type{ .int = .{ .signedness = .unsigned, .bits = 3 } };
    try std.testing.expectEqual(u3, @Type(info));
}
