const std = @import("std");
const meta = std.meta;
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;

const Color = enum(u8) { red = 1, green = 4 };

test "types from parts" {
    try expectEqual(u3, meta.Int(.unsigned, 3));
    try expectEqual(0, @bitSizeOf(@Int(.signed, 0)));
    try expectEqual(2, @as(meta.Tuple(&.{ u8, u8 }), .{ 1, 2 })[1]);
    try expectEqual(0, @as(i0, 0));
    try expectEqual({}, void{});
    try expectEqual(Color.green, @as(Color, @enumFromInt(@as(usize, @intFromEnum(Color.red)) + 3)));
    const Type = std.builtin.Type;
    try expect((Type.StructField.Attributes{}).@"align" == null and (Type.UnionField.Attributes{}).@"align" == null);
    try expect(!(Type.Fn.Param.Attributes{}).@"noalias");
}

test "an address space that is handed on" {
    const info = @typeInfo(*u8).pointer;
    try std.testing.expectEqual(*u8, @Pointer(.one, .{ .@"addrspace" = info.address_space }, u8, null));
}

test "an empty payload that may be void" {
    const Command = union(enum) { stop, move: struct { steps: u8 = 1 } };
    inline for (.{ "stop", "move" }) |name| {
        const Payload = @FieldType(Command, name);
        try std.testing.expectEqualStrings(name, @tagName(@unionInit(Command, name, Payload{})));
    }
}

test "whether an error set is anyerror" {
    try std.testing.expect(@typeInfo(anyerror).error_set == null and @typeInfo(error{Full}).error_set != null);
}
