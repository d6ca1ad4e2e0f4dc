const std = @import("std");

fn rewind(file: std.fs.File, count: i64) bool {
    file.seekFromEnd(-count) catch return false;
    return true;
}

fn toEnd(file: std.fs.File) std.fs.File.SeekError!void {
    try file.seekFromEnd(0);
}

test "the position follows writes and seeks" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const file = try tmp.dir.createFile("a", .{ .read = true });
    defer file.close();
    var parts = [_]std.posix.iovec_const{ .{ .base = "abc", .len = 3 }, .{ .base = "de", .len = 2 } };
    try file.writevAll(&parts);
    try std.testing.expectEqual(5, try file.getPos());
    try std.testing.expect(rewind(file, 2));
    try std.testing.expectEqual(3, try file.getPos());
    try std.testing.expect(!rewind(file, 6));
    try toEnd(file);
    try std.testing.expectEqual(5, try file.getPos());
}
