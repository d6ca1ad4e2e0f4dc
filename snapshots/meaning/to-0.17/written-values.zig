const std = @import("std");

const Cart = struct { prices: std.ArrayList(u8) = .empty };

test "changed: a list as JSON" {
    try std.testing.expectFmt("{\"prices\":{\"items\":\"\",\"capacity\":0}}", "{f}", .{std.json.fmt(Cart{}, .{})}); // listed
}

test "changed: a list with all its fields" {
    try std.testing.expectFmt(".{ .prices = .{ .items = {  }, .capacity = 0 } }", "{any}", .{Cart{}}); // listed
}

test "kept: the items of a list" {
    try std.testing.expectFmt("{  }", "{any}", .{(Cart{}).prices.items});
}

test "changed: escaped text" {
    try std.testing.expectFmt("\\xc3\\xa9", "{f}", .{std.zig.fmtString("é")}); // listed
}

test "changed: text in ZON" {
    var buffer: [32]u8 = undefined;
    var out: std.Io.Writer = .fixed(&buffer);
    const text: []const u8 = "é";
    try std.zon.stringify.serialize(text, .{}, &out); // listed
    try std.testing.expectEqualStrings("\"\\xc3\\xa9\"", out.buffered());
}

test "changed: a list that is parsed" {
    const text = "{\"prices\":{\"items\":[1],\"capacity\":1}}";
    const parsed = try std.json.parseFromSlice(Cart, std.testing.allocator, text, .{}); // listed
    parsed.deinit();
}
