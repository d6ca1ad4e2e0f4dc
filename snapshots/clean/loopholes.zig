//! Imports that nothing uses go, with their doc comments.

const std = @import("std");
/// Only for `mem`.
const mem = std.mem;

const builtin = @import("builtin"); // a comment stays

fn ignore(value: anytype) void {
    _ = value;
}

fn log(comptime format: anytype, args: anytype) void {
    _ = format;
    _ = args;
}

fn unwritten(value: anytype) void {}

fn tidy(used: u8, idle: u8, other: u8) u8 {
    _ = .{ used, idle };
    _ = .{ idle, used, other };
    _ = .{used};
    _ = .{
        used, // about used
        idle, // about idle
        used,
    };
    log("{} {}", .{ used, used });
    ignore(used);
    unwritten(used);
    var count: u8 = 0;
    _ = &count;
    count += used;
    outer: while (true) {
        if (false) break :outer;
        break;
    }
    return count;
}

test "same result" {
    if (tidy(2, 0, 0) != 2) return error.Wrong;
}
