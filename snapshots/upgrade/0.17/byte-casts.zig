const std = @import("std");
const expectEqual = std.testing.expectEqual;

const Index = if (@sizeOf(usize) > 4) u32 else u16;

fn indexAt(code: []const u8, start: usize) Index {
    return @as(Index, @bitCast(code[start..][0..@sizeOf(Index)].*));
}

fn store(code: []u8, number: u32) void {
    code[1..5].* = @bitCast(number);
}

test "numbers keep their bytes in memory" {
    var code = [_]u8{ 0, 0, 0, 0, 0 };
    store(&code, 0x01020304);
    try expectEqual(0x01020304, indexAt(&code, 1));

    const pair = [_]u8{ 0xff, 0xff };
    const signed: i16 = @bitCast(pair);
    try expectEqual(-1, signed);
}
