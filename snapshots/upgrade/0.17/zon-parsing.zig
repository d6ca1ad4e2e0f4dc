const std = @import("std");

const Config = struct {
    name: []const u8,
    tags: []const [:0]const u8,
    next: ?*const u8 = null,
    source: union(enum) { path: []const u8, none },
};

test "the result is freed piece by piece" {
    const gpa = std.testing.allocator;
    const text = ".{ .name = \"x\", .tags = .{ \"a\", \"\" }, .next = 3, .source = .{ .path = \"p\" }, .more = 1 }";
    const config = try std.zon.parse.fromSliceAlloc(Config, gpa, text, null, .{ .ignore_unknown_fields = true });
    defer std.zon.parse.free(gpa, config);
    try std.testing.expectEqualStrings("a", config.tags[0]);
    try std.testing.expectEqual(3, config.next.?.*);
}

test "an error is described with its place" {
    const gpa = std.testing.allocator;
    var diagnostics: std.zon.parse.Diagnostics = .{};
    defer diagnostics.deinit(gpa);
    const result = std.zon.parse.fromSlice(struct { on: bool }, gpa, ".{ .on = 1 }", &diagnostics, .{});
    try std.testing.expectError(error.ParseZon, result);
    try std.testing.expectFmt("1:10: error: expected type 'bool'\n", "{f}", .{diagnostics});
}
