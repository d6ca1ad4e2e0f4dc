const std = @import("std");
const expect = std.testing.expect;

fn one(_: void, input: []const u8) !void {
    try expect(input.len < 1 << 30);
}

fn isTerminal(file: std.fs.File, io: std.Io) bool {
    _ = io;
    return file.isTty();
}

fn age(stat: *std.fs.File.Stat) void {
    stat.atime -= 1;
}

fn store(lanes: *@Vector(2, u8), index: usize) void {
    lanes[index], _ = .{ 1, 2 };
}

fn open(dir: std.fs.Dir, io: std.Io) bool {
    _ = io;
    dir.deleteDir("a") catch |err| switch (err) {
        error.InvalidUtf8 => return false,
        else => {},
    };
    return true;
}

test "what takes a person" {
    try std.testing.fuzz({}, one, .{});
    try expect(3 & std.posix.PROT.READ != 0);
    _ = .{ &isTerminal, &age, &store, &open };
}
