const std = @import("std");

const Point = struct {
    x: i32,
    y: i32,

    pub fn format(point: Point, comptime fmt: []const u8, options: std.fmt.FormatOptions, writer: anytype) !void {
        _ = fmt;
        _ = options;
        try std.fmt.format(writer, "({d}, {d})", .{ point.x, point.y });
    }
};

const Segment = struct {
    from: Point,
    to: Point,

    pub fn format(
        segment: Segment,
        comptime fmt: []const u8,
        options: std.fmt.FormatOptions,
        writer: anytype,
    ) @TypeOf(writer).Error!void {
        if (fmt.len != 0) std.fmt.invalidFmtError(fmt, segment);
        try segment.from.format(fmt, options, writer);
        try dashes(writer, 2);
        try writer.print("{any}", .{segment.to});
        try segment.to.format("", .{}, writer);
    }
};

fn dashes(writer: anytype, count: usize) @TypeOf(writer).Error!void {
    try writer.writeByteNTimes('-', count);
}

fn digit(writer: anytype, number: u8) !void {
    if (number > 9) return error.NoDigit;
    try writer.writeByte('0' + number);
}

const Digit = struct {
    number: u8,

    pub fn format(self: Digit, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
        try digit(writer, self.number);
    }
};

const Padded = struct {
    number: u8,

    pub fn format(padded: Padded, _: anytype, _: anytype, writer: anytype) !void {
        var buffer: [4]u8 = undefined;
        const text = try std.fmt.bufPrint(&buffer, "{d}", .{padded.number});
        try writer.writeAll(text);
        try std.fmt.formatBuf("ab", .{ .width = 3, .alignment = .left }, writer);
        try std.fmt.formatBuf("|", .{}, writer);
        try std.fmt.formatInt(padded.number, 16, .upper, .{}, writer);
        try std.fmt.formatInt(padded.number, 10, .lower, .{ .width = 3, .fill = '0' }, writer);
        try std.fmt.formatInt(padded.number, 3, .lower, .{}, writer);
        try std.fmt.formatType(padded.number, "c", .{}, writer, 1);
        try std.json.encodeJsonString("s", .{}, writer);
        try std.json.encodeJsonStringChars("", .{}, writer);
        try std.json.stringify(.{ .on = true }, .{}, writer);
    }
};

fn formatQuoted(text: []const u8, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
    try writer.print("<{s}>", .{text});
}

fn quoted(text: []const u8) std.fmt.Formatter(formatQuoted) {
    return .{ .data = text };
}

test "methods" {
    const segment: Segment = .{ .from = .{ .x = 0, .y = 1 }, .to = .{ .x = 2, .y = 3 } };
    try std.testing.expectFmt("(0, 1)--(2, 3)(2, 3)", "{}", .{segment});
    try std.testing.expectFmt("27ab |1B0271000\x1b\"s\"{\"on\":true}", "{}", .{Padded{ .number = 27 }});
    try std.testing.expectFmt("a\\x0a", "{s}", .{std.fmt.fmtSliceEscapeLower("a\n")});
    try std.testing.expectFmt("7", "{}", .{Digit{ .number = 7 }});
    try std.testing.expectFmt("<a>", "{}", .{quoted("a")});
}

test "an old writer" {
    var buffer: [32]u8 = undefined;
    var stream = std.io.fixedBufferStream(&buffer);
    const point: Point = .{ .x = 4, .y = 5 };
    try point.format("", .{}, stream.writer());
    try dashes(stream.writer(), 1);
    try std.json.stringify(.{ 1, 2 }, .{}, stream.writer());
    try std.testing.expectEqualStrings("(4, 5)-[1,2]", stream.getWritten());
}

fn formatSpan(span: struct { from: u8, to: u8 }, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
    try writer.print("{d}-{d}", .{ span.from, span.to });
}

test "a formatter whose data has a type that is written in place" {
    try std.testing.expectFmt("1-2", "{}", .{std.fmt.Formatter(formatSpan){ .data = .{ .from = 1, .to = 2 } }});
}
