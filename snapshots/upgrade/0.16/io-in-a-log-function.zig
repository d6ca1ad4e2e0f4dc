const std = @import("std");

pub const std_options: std.Options = .{ .logFn = log };
pub const panic = std.debug.FullPanic(stop);

var lock: std.Thread.Mutex = .{};
var last_entry: i64 = 0;

fn noteTime() void {
    last_entry = std.time.timestamp();
}

fn log(comptime _: std.log.Level, comptime _: @Type(.enum_literal), comptime _: []const u8, _: anytype) void {
    lock.lock();
    defer lock.unlock();
    noteTime();
}

fn stop(message: []const u8, _: ?usize) noreturn {
    std.fs.File.stderr().writeAll(message) catch {};
    std.process.exit(1);
}

test "the functions keep the parameters that std calls them with" {
    std_options.logFn(.info, .default, "", .{});
    try std.testing.expect(last_entry > 0);
    _ = &panic.call;
}
