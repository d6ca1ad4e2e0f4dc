const std = @import("std");

const Tag = struct {
    number: u8,

    pub fn format(tag: Tag, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
        try writer.print("T{d}", .{tag.number});
    }
};

fn Stack(comptime T: type) type {
    return struct {
        items: []const T,

        fn expect(stack: @This(), text: []const u8) !void {
            for (stack.items) |item| try std.testing.expectFmt(text, "{} {any}", .{ item, item });
        }
    };
}

fn expectText(text: []const u8, value: anytype) !void {
    try std.testing.expectFmt(text, "{s}", .{value});
}

fn expectPair(text: []const u8, pair: anytype) !void {
    try expectText(text, pair.first);
}

test "the elements of a generic container" {
    try (Stack(Tag){ .items = &.{.{ .number = 1 }} }).expect("T1 T1");
    try (Stack(u8){ .items = &.{2} }).expect("2 2");
}

test "a value that passes through two generic functions" {
    try expectPair("T3", .{ .first = Tag{ .number = 3 } });
    try expectText("a", "a");
}
