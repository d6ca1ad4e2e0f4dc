const Token = union(enum) { word: u8, number: u16 };

fn next() error{End}!u8 {
    return error.End;
}

fn scan(token: Token, slot: ?u8, items: []u8) !void {
    errdefer |cause| {}
    for (items, 0..) |*item, index| {}
    if (slot) |held| {}
    while (next()) |byte| {} else |stop| {}
    const size = next() catch |err| fallback: {
        break :fallback 0;
    };
    switch (token) {
        inline else => |payload, tag| {
            if (size != 0) return error.Wrong;
        },
    }
}

test "captures" {
    try scan(.{ .word = 1 }, 1, &.{});
}
