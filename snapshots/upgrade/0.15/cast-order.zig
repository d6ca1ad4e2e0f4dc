const std = @import("std");

test "nested casts of a pointer" {
    var count: u32 = 7;
    const context: *const anyopaque = &count;
    const again: *u32 = @constCast(@alignCast(@ptrCast(context)));
    try std.testing.expectEqual(7, @as(*u32, @alignCast(@ptrCast(again))).*);
}
