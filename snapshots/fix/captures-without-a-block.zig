const Token = union(enum) { word: u8, number: u16, end: u32 };

fn next() error{End}!u8 {
    return error.End;
}

fn weigh(token: Token, start: ?u8, items: []u8) !usize {
    var total: usize = 0;
    var slot = start;
    errdefer |cause| total = 0;
    if (slot) |*held| total += 1; // counts the slot
    while (next()) |byte| total += 1 else |stop| total += 2;
    for (items, 0..) |*item, index| total += 1;
    for (1.., items, 0x10..) |rank, item, code| total += item;
    for (items, 0.., 0..) |_, row, column| total += 0;
    for (
        items,
        0..,
    ) |item, index| total += item;
    total += (next() catch |first| 1) + (next() catch 2) + (next() catch |third| 3);
    total += (next() catch |@"a // b"| 1);
    total += switch (token) {
        .word => |letter| 1,
        inline .number => |value, tag| value,
        inline else => |value, tag| @intFromEnum(tag),
    };
    return switch (token) {
        inline else => |_, tag| total,
    };
}

test "same result" {
    var items = [_]u8{ 10, 20 };
    if (try weigh(.{ .number = 100 }, 1, &items) != 172) return error.Wrong;
}
