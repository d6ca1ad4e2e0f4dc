const std = @import("std");

fn greet(writer: *std.Io.Writer) std.Io.Writer.Error!void {
    try writer.writeAll("hi!");
}

test "an adapter over a list" {
    var list: std.ArrayList(u8) = .empty;
    defer list.deinit(std.testing.allocator);
    var buffer: [8]u8 = undefined;
    var adapter = list.writer(std.testing.allocator).adaptToNewApi(&buffer);
    try greet(&adapter.new_interface);
    try adapter.new_interface.flush();
    try std.testing.expectEqualStrings("hi!", list.items);
}

test "an adapter over a full buffer" {
    var bytes: [1]u8 = undefined;
    var stream = std.io.fixedBufferStream(&bytes);
    const writer = stream.writer();
    var adapter = writer.adaptToNewApi(&.{});
    try std.testing.expectError(error.WriteFailed, greet(&adapter.new_interface));
}
