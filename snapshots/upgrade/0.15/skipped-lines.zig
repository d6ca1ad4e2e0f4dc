const std = @import("std");

test "the rest of a line is skipped, also if the file ends first" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try tmp.dir.writeFile(.{ .sub_path = "lines", .data = "first\nsecond" });
    const file = try tmp.dir.openFile("lines", .{});
    defer file.close();
    var buffered = std.io.bufferedReader(file.reader());
    const reader = buffered.reader();
    try reader.skipUntilDelimiterOrEof('\n');
    try std.testing.expectEqual('s', try reader.readByte());
    try reader.skipUntilDelimiterOrEof('\n');
    try std.testing.expectError(error.EndOfStream, reader.readByte());
}
