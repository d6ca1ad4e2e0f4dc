const std = @import("std");

fn label(writer: anytype) !usize {
    return writer.write("cdef");
}

fn fill(buffer: []u8) ![]u8 {
    var stream = std.io.fixedBufferStream(buffer);
    _ = try stream.write("ab");
    _ = try label(stream.writer());
    return stream.getWritten();
}

test "a write stores what fits, and fails if nothing does" {
    var buffer: [4]u8 = undefined;
    try std.testing.expectEqualStrings("abcd", try fill(&buffer));
    try std.testing.expectError(error.NoSpaceLeft, fill(buffer[0..2]));
}
