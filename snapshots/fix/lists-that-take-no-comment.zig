const Pair = struct { left: u8, right: u8 = 0 };

fn parse() error{Bad}!u8 {
    return error.Bad;
}

fn build(kind: ?u8) Pair {
    return .{ .left = switch (kind orelse 0) {
        0 => |zero| 1,
        1 => |one| 2,
        else => other: {
            const draft = 1;
            var count: u8 = 3;
            scan: while (true) {
                break;
            }
            break :other count;
            break :other 4;
        },
    } };
}

test "zig fmt would spread these lists if a comment were inside" {
    const pair: Pair = .{ .left = parse() catch |err| 7 };
    if (pair.left != 7 or build(5).left != 3) return error.Wrong;
}
