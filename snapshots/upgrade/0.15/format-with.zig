const std = @import("std");
const expectFmt = std.testing.expectFmt;

const Id = struct {
    number: u32,

    /// Prints the number, in hexadecimal for `{x}`.
    pub fn format(id: Id, comptime layout: []const u8, options: std.fmt.FormatOptions, out: anytype) !void {
        if (comptime std.mem.eql(u8, layout, "s")) return std.fmt.formatBuf("id", options, out);
        if (layout.len > 1) std.fmt.invalidFmtError(layout, id);
        try out.writeByteNTimes('#', options.precision orelse 1);
        if (layout.len == 0) return std.fmt.formatType(id.number, "d", options, out, 1);
        try std.fmt.formatIntValue(id.number, layout, options, out);
    }
};

const User = struct {
    id: Id,

    pub fn format(user: *const User, comptime fmt: []const u8, options: std.fmt.FormatOptions, writer: anytype) !void {
        try writer.writeAll("user ");
        try user.id.format(fmt, options, writer);
    }
};

const Mark = struct {
    pub fn format(_: Mark, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
        try writer.writeAll("!");
    }
};

test "a method that looks at its specifier and options" {
    const id: Id = .{ .number = 255 };
    try expectFmt("#255 #255 #ff id", "{} {any} {x} {s}", .{ id, id, id, id });
    try expectFmt("id__ ##00255", "{s:_<4} {:05.2}", .{ id, &id });
    try expectFmt("user #FF user #255", "{X} {}", .{ User{ .id = id }, User{ .id = id } });
}

test "a specifier that the method ignores" {
    try expectFmt("!", "{d}", .{Mark{}});
}
