const std = @import("std");

test "whether a file may be written" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try tmp.dir.access(".", .{ .mode = .read_write });
    for ([_]std.fs.File.OpenMode{.read_only}) |mode| try tmp.dir.access(".", .{ .mode = mode });
}
