const std = @import("std");
const expectEqual = std.testing.expectEqual;
const expectError = std.testing.expectError;
const expectEqualStrings = std.testing.expectEqualStrings;

fn header(writer: anytype, length: u16) !void {
    try writer.writeAll("LEN");
    try writer.writeInt(u16, length, .big);
}

fn label(buffer: []u8, number: u16) error{NoSpaceLeft}![]u8 {
    var stream = std.io.fixedBufferStream(buffer);
    const writer = stream.writer();
    try writer.writeByteNTimes('#', 2);
    try header(writer, number);
    return stream.getWritten();
}

fn fits(buffer: []u8) bool {
    var stream = std.io.fixedBufferStream(buffer);
    header(stream.writer(), 1) catch |err| switch (err) {
        error.NoSpaceLeft => return false,
    };
    return true;
}

fn version(bytes: []const u8) error{EndOfStream}!u8 {
    var stream = std.io.fixedBufferStream(bytes);
    return try stream.reader().readByte();
}

test "a full buffer" {
    var buffer: [8]u8 = undefined;
    try expectEqualStrings("##LEN\x00\x01", try label(&buffer, 1));
    try expectError(error.NoSpaceLeft, label(buffer[0..1], 1));
    try expectError(error.NoSpaceLeft, label(buffer[0..4], 1));
    try std.testing.expect(!fits(buffer[0..2]));
    try expectError(error.EndOfStream, version(""));

    var stream = std.io.fixedBufferStream(&buffer);
    try expectError(error.NoSpaceLeft, stream.writer().writeAll("123456789"));
    const result = stream.writer().writeByte('0');
    try std.testing.expect(result == error.NoSpaceLeft);
    try expectEqual(8, stream.pos);
    stream.reset();
    try header(stream.writer(), 2);
    try expectEqual(5, try stream.getPos());
    try stream.seekTo(2);
    try expectEqualStrings("LE", stream.getWritten());
}

fn Numbers(comptime Reader: type) type {
    return struct {
        reader: Reader,

        fn next(numbers: *@This()) Reader.NoEofError!u8 {
            return numbers.reader.readByte();
        }

        fn rest(numbers: *@This(), buffer: []u8) Reader.Error!usize {
            return numbers.reader.readAll(buffer);
        }
    };
}

fn numbersIn(reader: anytype) Numbers(@TypeOf(reader)) {
    return .{ .reader = reader };
}

test "a reader that another value keeps" {
    var stream = std.io.fixedBufferStream("\x01\x02\x03");
    var numbers = numbersIn(stream.reader());
    try expectEqual(1, try numbers.next());
    var rest: [4]u8 = undefined;
    try expectEqual(2, try numbers.rest(&rest));
}

test "delimiters" {
    const gpa = std.testing.allocator;
    var stream = std.io.fixedBufferStream("a,bb,cc,dd,ee,long,f");
    const reader = stream.reader();
    var buffer: [3]u8 = undefined;
    try expectEqualStrings("a", try reader.readUntilDelimiter(&buffer, ','));
    const second = try reader.readUntilDelimiterAlloc(gpa, ',', 3);
    defer gpa.free(second);
    try expectEqualStrings("bb", second);
    var list = std.array_list.Managed(u8).init(gpa);
    defer list.deinit();
    try reader.readUntilDelimiterArrayList(&list, ',', 3);
    try reader.streamUntilDelimiter(list.writer(), ',', null);
    try expectEqualStrings("ccdd", list.items);
    try expectEqualStrings("ee", (try reader.readUntilDelimiterOrEof(&buffer, ',')).?);
    try expectError(error.StreamTooLong, reader.readUntilDelimiterOrEof(&buffer, ','));
    try expectEqual(2, try reader.read(buffer[0..2]));
    const last = (try reader.readUntilDelimiterOrEofAlloc(gpa, ',', 3)).?;
    defer gpa.free(last);
    try expectEqualStrings("f", last);
    try expectEqual(null, try reader.readUntilDelimiterOrEofAlloc(gpa, ',', 3));
}

fn erased(writer: std.io.AnyWriter, reader: std.io.AnyReader) !void {
    try writer.writeByteNTimes(try reader.readByte(), 2);
}

fn erasedPointers(writer: *std.io.AnyWriter, reader: *std.io.AnyReader) !void {
    try writer.writeByte(try reader.readByte());
}

test "erased streams" {
    var buffer: [4]u8 = undefined;
    var out = std.io.fixedBufferStream(&buffer);
    var in = std.io.fixedBufferStream("xyz");
    try erased(out.writer().any(), in.reader().any());
    var writer = out.writer().any();
    var reader = in.reader().any();
    try erasedPointers(&writer, &reader);
    try expectEqualStrings("xxy", out.getWritten());
    try header(std.io.null_writer, 1);
}

test "numbers of variable length are written" {
    var bytes: [3]u8 = undefined;
    var stream = std.io.fixedBufferStream(&bytes);
    try std.leb.writeUleb128(stream.writer(), @as(u8, 200));
    try std.leb.writeIleb128(stream.writer(), @as(i8, -1));
    try std.testing.expectEqual([3]u8{ 200, 1, 127 }, bytes);
}

test "a seek whose offset reads the position" {
    var stream = std.io.fixedBufferStream("abcdef");
    try stream.seekTo(stream.pos + 2);
    try stream.seekBy(@intCast(try stream.getPos()));
    try std.testing.expectEqual('e', try stream.reader().readByte());
}
