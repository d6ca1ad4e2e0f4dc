const std = @import("std");

fn save(dir: std.fs.Dir, count: u32) !void {
    var buffer: [64]u8 = undefined;
    var atomic = try dir.atomicFile("state/count", .{ .write_buffer = &buffer, .make_path = true });
    defer atomic.deinit();
    try atomic.file_writer.interface.print("{d}", .{count});
    if (count > 9) return error.TooMany;
    try atomic.finish();
    try atomic.dir.access(atomic.dest_basename, .{});
}

test "a file is replaced only when it is finished" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try save(tmp.dir, 3);
    try save(tmp.dir, 4);
    try std.testing.expectError(error.TooMany, save(tmp.dir, 10));
    var buffer: [8]u8 = undefined;
    try std.testing.expectEqualStrings("4", try tmp.dir.readFile("state/count", &buffer));
}
