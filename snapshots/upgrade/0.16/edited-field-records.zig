const std = @import("std");
fn Partial(comptime T: type) type {
    var info = @typeInfo(T).@"struct";
    var fields = info.fields[0..info.fields.len].*;
    for (&fields) |*f| {
        const none: ?f.type = null;
        f.type = ?f.type;
        f.default_value_ptr = &none;
        f.alignment = @alignOf(f.type);
    }
    info.fields = &fields;
    info.decls = &.{};
    return @Type(.{ .@"struct" = info });
}
fn Mutable(comptime P: type) type {
    var info = @typeInfo(P);
    info.pointer.is_const = false;
    return @Type(info);
}
test "partial" {
    const p: Partial(struct { a: u8, b: bool }) = .{ .a = 1 };
    try std.testing.expectEqual(null, p.b);
    try std.testing.expect(Mutable([]const u8) == []u8);
}
