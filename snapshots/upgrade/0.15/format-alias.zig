const std = @import("std");

const Id = struct {
    number: u8,

    pub const format = formatId;
};

fn formatId(id: Id, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
    try writer.print("#{d}", .{id.number});
}

test "a format method that is declared outside its type" {
    try std.testing.expectFmt("#1", "{}", .{Id{ .number = 1 }});
}
