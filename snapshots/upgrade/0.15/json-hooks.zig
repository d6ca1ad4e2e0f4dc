const std = @import("std");

const Raw = struct {
    text: []const u8,

    pub fn jsonStringify(raw: Raw, json: anytype) error{OutOfMemory}!void {
        try json.beginWriteRaw();
        try json.stream.writeAll(raw.text);
        json.endWriteRaw();
    }
};

test "text that is JSON already" {
    const text = try std.json.stringifyAlloc(std.testing.allocator, .{ .list = Raw{ .text = "[1]" } }, .{});
    defer std.testing.allocator.free(text);
    try std.testing.expectEqualStrings("{\"list\":[1]}", text);
}
