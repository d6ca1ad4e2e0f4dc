const std = @import("std");

fn Like(comptime Source: type, comptime Child: type) type {
    var info = @typeInfo(Source).pointer;
    info.child = Child;
    return @Type(.{ .pointer = info });
}

test "a pointer keeps the alignment of its old child" {
    try std.testing.expectEqual(*align(1) const u32, Like(*const u8, u32));
}
