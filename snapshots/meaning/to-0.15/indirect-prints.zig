const std = @import("std");
const expectEqualStrings = std.testing.expectEqualStrings;

var buffer: [32]u8 = undefined;
const share: f32 = 1.5;

fn pair(values: anytype) ![]u8 {
    return std.fmt.bufPrint(&buffer, "{} {}", values); // listed
}

fn single(comptime specifier: []const u8, value: anytype, _: void) ![]u8 {
    return std.fmt.bufPrint(&buffer, "{" ++ specifier ++ "}", .{value}); // listed
}

fn line(comptime format: []const u8, values: anytype) ![]u8 {
    return std.fmt.bufPrint(&buffer, format ++ "\n", values);
}

fn formatFor(comptime T: type) []const u8 {
    return if (T == f32) "{}" else "{d}";
}

test "changed: the values come from a caller" {
    try expectEqualStrings("1 1.5e0", try pair(.{ 1, share }));
}

test "changed: the specifier comes from a caller" {
    try expectEqualStrings("1.5e0", try single("", share, {}));
}

test "changed: a function picks the format" {
    try expectEqualStrings("1.5e0\n", try line(formatFor(f32), .{share})); // listed
}

test "changed: the values are the fields of a struct" {
    const point: struct { x: f32 } = .{ .x = share };
    try std.testing.expectFmt("1.5e0", "{[x]}", point); // listed
}

test "kept: a computed format that shows its specifier, and values that print as before" {
    const digits = "2";
    try expectEqualStrings("1.50\n", try line("{d:." ++ digits ++ "}", .{share}));
    try expectEqualStrings("7\n", try line(formatFor(u8), .{@as(u8, 7)}));
}

const Percent = struct {
    value: u8,

    pub fn jsonStringify(percent: Percent, json: anytype) !void {
        try json.write(@as(f32, @floatFromInt(percent.value))); // listed
    }
};

test "changed: a type that writes itself as a float" {
    try std.testing.expectFmt("2e0", "{}", .{std.json.fmt(Percent{ .value = 2 }, .{})});
}
