const std = @import("std");

test "a result that holds a string" {
    const gpa = std.testing.allocator;
    const parsed = try std.zon.parse.fromSlice(struct { name: []const u8 }, gpa, ".{ .name = \"x\" }", null, .{});
    defer std.zon.parse.free(gpa, parsed);
    try std.testing.expectEqualStrings("x", parsed.name);
}
