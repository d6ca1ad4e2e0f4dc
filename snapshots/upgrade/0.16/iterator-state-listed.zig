const std = @import("std");

test "the state of an iterator over a folder" {
    var tmp = std.testing.tmpDir(.{ .iterate = true });
    defer tmp.cleanup();
    const entries = tmp.dir.iterate();
    try std.testing.expect(entries.first_iter);
    try std.testing.expectEqual(entries.index, entries.end_index);
    try std.testing.expect(entries.buf.len > 0);
}
