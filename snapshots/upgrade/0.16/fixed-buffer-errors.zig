const std = @import("std");

test "the error sets of a fixed buffer are written out" {
    try std.testing.expect(std.io.FixedBufferStream([]u8).WriteError == error{NoSpaceLeft});
    try std.testing.expect(std.io.FixedBufferStream([]const u8).ReadError == error{});
    try std.testing.expect(std.io.FixedBufferStream([]u8).SeekError == error{});
    try std.testing.expect(std.io.FixedBufferStream([]u8).GetSeekPosError == error{});
}
