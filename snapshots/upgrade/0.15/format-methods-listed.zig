const std = @import("std");

fn formatName(text: []const u8, comptime fmt: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
    try writer.writeAll(if (fmt.len == 0) text else text[0..1]);
}

test "a formatter that looks at its specifier" {
    try std.testing.expectFmt("a", "{short}", .{std.fmt.Formatter(formatName){ .data = "ada" }});
}

const Digit = struct {
    number: u8,

    pub fn format(digit: Digit, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
        var buffer: [1]u8 = undefined;
        try writer.writeAll(std.fmt.bufPrint(&buffer, "{d}", .{digit.number}) catch |err| return err);
    }

    pub fn jsonStringify(digit: Digit, json: anytype) !void {
        if (digit.number > 9) return error.OutOfMemory;
        try json.write(digit.number);
    }
};

fn show(value: anytype) !void {
    std.debug.print("{}", .{value});
}

test "other errors, and generic code" {
    if (false) try show(Digit{ .number = 1 });
}
