const std = @import("std");
const Style = std.Build.Step.ConfigHeader.Style;

fn addHeader(b: *std.Build) void {
    _ = b.addConfigHeader(.{ .style = .{ .autoconf = b.path("config.h.in") } }, .{});
}

test "the style in a build script" {
    _ = &addHeader;
}

test "a style that is compared, read and switched on" {
    const style: Style = .{ .autoconf = .{ .cwd_relative = "config.h.in" } };
    try std.testing.expect(style == .autoconf);
    try std.testing.expectEqualStrings("config.h.in", style.autoconf.cwd_relative);
    switch (style) {
        .autoconf => {},
        else => return error.WrongStyle,
    }
}

test "a tag of one's own keeps its name" {
    const Own = union(enum) { autoconf: u8, cmake };
    const own: Own = .{ .autoconf = 1 };
    try std.testing.expectEqual(1, own.autoconf);
}
