const std = @import("std");
const json = std.json;

const Document = struct {
    stream: json.WriteStream(std.ArrayList(u8).Writer, .{ .checked_to_fixed_depth = 256 }),

    fn add(document: *Document, key: []const u8, value: anytype) error{OutOfMemory}!void {
        try document.stream.objectField(key);
        try document.stream.write(value);
    }
};

test "a stream that is kept in a field" {
    var list = std.ArrayList(u8).init(std.testing.allocator);
    defer list.deinit();
    var document: Document = .{ .stream = json.writeStream(list.writer(), .{ .emit_null_optional_fields = false }) };
    defer document.stream.deinit();
    try document.stream.beginObject();
    try document.add("a", .{ .b = 1, .c = @as(?u8, null) });
    try document.add("d", null);
    try document.stream.objectFieldRaw("\"e\"");
    try document.stream.beginArray();
    try document.stream.print("{d}", .{list.items.len});
    try document.stream.write(@as(f32, 1.5));
    try document.stream.beginWriteRaw();
    try document.stream.stream.writeAll("0");
    document.stream.endWriteRaw();
    try document.stream.endArray();
    try document.stream.endObject();
    try std.testing.expectEqualStrings("{\"a\":{\"b\":1},\"d\":null,\"e\":[27,1.5e0,0]}", list.items);
}

test "the writer's own error" {
    var buffer: [2]u8 = undefined;
    var fixed = std.io.fixedBufferStream(&buffer);
    var stream = json.writeStream(fixed.writer(), .{});
    try std.testing.expectError(error.NoSpaceLeft, stream.write("long"));
}
