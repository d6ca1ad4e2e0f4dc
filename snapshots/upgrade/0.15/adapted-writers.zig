const std = @import("std");
const gpa = std.testing.allocator;

fn paint(colors: *const std.io.tty.Config, out: anytype) !void {
    try colors.setColor(out, .red);
}

fn isLetter(byte: u8) bool {
    return std.ascii.isAlphabetic(byte);
}

test "functions that took any writer" {
    var list = std.ArrayList(u8).init(gpa);
    defer list.deinit();
    try paint(&.escape_codes, list.writer());
    try std.json.encodeJsonString("a\n", .{}, list.writer());
    try std.json.encodeJsonStringChars("\"", .{}, list.writer());
    try std.zon.stringify.serialize(.{ .a = 1 }, .{ .whitespace = false }, list.writer());
    try std.zon.stringify.serializeArbitraryDepth(true, .{}, list.writer());
    try std.Uri.Component.percentEncode(list.writer(), "a b", isLetter);
    try std.zig.stringEscape("\t", "", .{}, list.writer());
    try std.zig.ErrorBundle.empty.renderToWriter(.{ .ttyconf = .no_color }, list.writer());
    try std.testing.expectEqualStrings("\x1b[31m\"a\\n\"\\\".{.a=1}truea%20b\\t", list.items);
}

test "the writer's own error" {
    var tree = try std.zig.Ast.parse(gpa, "const", .zig);
    defer tree.deinit(gpa);
    var buffer: [2]u8 = undefined;
    var stream = std.io.fixedBufferStream(&buffer);
    try std.testing.expectError(error.NoSpaceLeft, tree.renderError(tree.errors[0], stream.writer()));
}

fn dump(trace: std.builtin.StackTrace, file: std.fs.File) !void {
    const colors = std.io.tty.detectConfig(file);
    try colors.setColor(file, .bold);
    try std.debug.writeStackTrace(trace, file.writer(), try std.debug.getSelfDebugInfo(), colors);
    try std.debug.writeCurrentStackTrace(file.writer(), try std.debug.getSelfDebugInfo(), colors, null);
}

test "a file as the writer" {
    _ = &dump;
}
