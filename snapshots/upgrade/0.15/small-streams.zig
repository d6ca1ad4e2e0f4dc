const std = @import("std");
const expectEqual = std.testing.expectEqual;

test "a limited reader" {
    var source = std.io.fixedBufferStream("abcdef");
    var part: std.io.LimitedReader(@TypeOf(source).Reader) = std.io.limitedReader(source.reader(), 4);
    var buffer: [8]u8 = undefined;
    try std.testing.expectEqualStrings("abcd", buffer[0..try part.reader().readAll(&buffer)]);
}

test "bits in either order" {
    inline for (.{ .big, .little }) |order| {
        var buffer: [3]u8 = undefined;
        var sink = std.io.fixedBufferStream(&buffer);
        var bits = std.io.bitWriter(order, sink.writer());
        try bits.writeBits(@as(u1, 1), 1);
        try bits.writeBits(@as(u8, 2), 2);
        try bits.writeBits(@as(i5, -1), 5);
        try bits.writeBits(@as(u16, if (order == .big) 0x12af else 0x1792), 14);
        try bits.flushBits();

        var source = std.io.fixedBufferStream(sink.getWritten());
        var read = std.io.bitReader(order, source.reader());
        try expectEqual(@as(u8, if (order == .big) 0xdf else 0xfd), buffer[0]);
        try expectEqual(1, try read.readBitsNoEof(u1, 1));
        try expectEqual(2, try read.readBitsNoEof(u32, 2));
        try expectEqual(-1, try read.readBitsNoEof(i5, 5));
        try expectEqual(if (order == .big) 0x25 else 0x12, try read.readBitsNoEof(u8, 7));
        read.alignToByte();
        var count: u16 = undefined;
        try expectEqual(buffer[2], try read.readBits(u16, 12, &count));
        try expectEqual(8, count);
        try std.testing.expectError(error.EndOfStream, read.readBitsNoEof(u1, 1));
    }
}
