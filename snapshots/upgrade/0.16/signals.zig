const std = @import("std");
const posix = std.posix;

var last_number: i32 = 0;
var was_second = false;

fn keepNumber(number: i32) callconv(.c) void {
    last_number = number;
}

fn compare(number: i32) callconv(.c) void {
    was_second = number == posix.SIG.USR2;
}

test "handlers of signals" {
    posix.sigaction(posix.SIG.USR1, &.{ .handler = .{ .handler = keepNumber }, .mask = posix.sigemptyset(), .flags = 0 }, null);
    posix.sigaction(posix.SIG.USR2, &.{ .handler = .{ .handler = compare }, .mask = posix.sigemptyset(), .flags = 0 }, null);
    try posix.raise(posix.SIG.USR1);
    try posix.raise(posix.SIG.USR2);
    try std.testing.expect(last_number > 0 and was_second);
}
