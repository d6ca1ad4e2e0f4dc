const Token = union(enum) { word: u8, number: u16 };
const Point = struct {
    x: u8,

    fn init(x: u8) Point {
        effects += 1;
        return .{ .x = x };
    }
};

var effects: u8 = 0;

fn count() u8 {
    effects += 1;
    return effects;
}

fn fetch() !u8 {
    return count();
}

fn draft(width: u8, height: u8, token: Token, slot: ?u8) !u8 {
    // The dead calculation.
    const doubled = height * 2;
    const padded = doubled + 4; // with a margin
    const table = [_]u8{
        padded, // first
        2,
    };

    const fetched = try fetch();
    const fed = count();
    const dead = fed + 1;
    const narrow: u4 = @intCast(count());
    const origin: Point = .init(1);
    const first, const second = .{ count(), width };
    const pure_a, var pure_b = .{ 1, 2 };
    const Nested = struct {
        fn inner(unused: u8) void {} // inside
    };
    var steady = second;
    comptime var bits = @bitSizeOf(u8);
    var kept: u8 = 0;
    _ = kept;
    rows: for ("ab", 0..) |letter, index| {
        effects += 1;
    }
    if (slot) |held| effects += 1;
    _ = fetch() catch |err| 0;
    return pick: switch (token) {
        inline else => |payload, tag| steady + bits,
    };
}

test "every effect is kept" {
    if (try draft(1, 2, .{ .word = 1 }, 1) != 9 or effects != 9) return error.Wrong;
}
