const std = @import("std");

fn name(buffer: []u8) ![]u8 {
    return std.fmt.bufPrint(buffer, "{d}", .{123});
}

fn widths(title: ?[]const u8, items: ?[]const u16, is_long: bool) usize {
    const mark = (if (is_long) "--" else "-").len;
    return (title orelse "?").len + (items orelse &.{}).len + mark + (title orelse "?")[0];
}

test "branches of different types" {
    var buffer: [2]u8 = undefined;
    try std.testing.expectEqual(1, (name(&buffer) catch "?").len);
    try std.testing.expectEqual(3 + '?', widths(null, null, true));
}
