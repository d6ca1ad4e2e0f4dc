const Token = union(enum) { word: u8, number: u16, space: u8, end: u8 };
var calls: usize = 0;

fn next() error{End}!usize {
    calls += 1;
    return 0;
}

fn scan(token: Token, slot: ?u8, items: []u8) !void {
    errdefer |_| {}
    _ = next() catch |_| 0;
    if (next()) |_| {} else |_| {}
    if (slot) |*_| {}
    for (items, 0..) |*_, _| {}
    for (items, try next()..) |_, _| {}
    switch (token) {
        .word => |_| {},
        .number => |*_| {},
        inline .space => |value, _| _ = value,
        inline else => |_, _| {},
    }
}

test "a counter's start is still computed" {
    try scan(.{ .word = 1 }, null, &.{});
    if (calls != 3) return error.Wrong;
}
