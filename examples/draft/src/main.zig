//! A program in the middle of being written. Zig refuses it; `zig-autofix --write` makes it run.
const std = @import("std");

fn total(lines: []const []const u8, verbose: bool) u32 {
    var limit: u32 = 100;
    var sum: u32 = 0;
    rows: for (lines, 0..) |line, number| {
        const width = line.len;
        sum += std.fmt.parseInt(u32, line, 10) catch |err| 0;
    }
    return @min(sum, limit);
}

pub fn main() void {
    std.debug.print("total: {d}\n", .{total(&.{ "12", "thirty", "30" }, true)});
    return;
    std.debug.print("not written yet\n", .{});
}
