const std = @import("std");
const expectEqual = std.testing.expectEqual;
const expectEqualStrings = std.testing.expectEqualStrings;

test "a queue of a fixed size that wraps around" {
    var queue = std.fifo.LinearFifo(u8, .{ .Static = 4 }).init();
    try queue.write("abc");
    try expectEqual('a', queue.readItem());
    try queue.write("de");
    try std.testing.expectError(error.OutOfMemory, queue.writeItem('f'));
    try expectEqualStrings("bcd", queue.readableSlice(0));
    try expectEqual('e', queue.peekItem(3));
    try expectEqualStrings("bcde", queue.readableSliceOfLen(4));
    queue.discard(3);
    try queue.unget("xy");
    var taken: [8]u8 = undefined;
    try expectEqualStrings("xye", taken[0..queue.read(&taken)]);
    try expectEqual(null, queue.readItem());
}

test "a queue that grows" {
    var queue: std.fifo.LinearFifo(u8, .Dynamic) = .init(std.testing.allocator);
    defer queue.deinit();
    try queue.writer().print("{d}", .{123});
    try expectEqual('1', try queue.reader().readByte());
    @memcpy((try queue.writableWithSize(4))[0..4], "4567");
    queue.update(4);
    queue.shrink(8);
    try expectEqual(6, queue.readableLength());
    const all = try queue.toOwnedSlice();
    defer std.testing.allocator.free(all);
    try expectEqualStrings("234567", all);
}

test "a queue between two streams" {
    var storage: [2]u8 = undefined;
    var queue = std.fifo.LinearFifo(u8, .Slice).init(&storage);
    var source = std.io.fixedBufferStream("hello");
    var buffer: [8]u8 = undefined;
    var sink = std.io.fixedBufferStream(&buffer);
    try queue.pump(source.reader(), sink.writer());
    try expectEqualStrings("hello", sink.getWritten());
}
