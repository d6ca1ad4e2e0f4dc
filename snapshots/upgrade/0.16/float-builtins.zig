const std = @import("std");
const expectEqual = std.testing.expectEqual;

const Point = struct {
    x: f32,
    y: f32,

    fn length(p: Point) f64 {
        return @sqrt(p.x * p.x + p.y * p.y);
    }

    fn sameLength(p: Point) f32 {
        return @sqrt(p.x * p.x + p.y * p.y);
    }

    fn scaled(p: Point, by: f64) f64 {
        return @sqrt(p.x * by);
    }

    fn growth(p: Point) !?f64 {
        const most = @max(@abs(p.x), 20.5);
        return @floor(@exp(most));
    }

    fn column(p: Point) f64 {
        return @floor(p.x);
    }
};

fn root(x: anytype) f64 {
    return @sqrt(x);
}

const root_of_two = 1.41421353816986083984375;

test "a narrower operand" {
    var p: Point = .{ .x = 1, .y = 1 };
    _ = &p;
    try expectEqual(root_of_two, p.length());
    try expectEqual(root_of_two, p.sameLength());
    try expectEqual(std.math.sqrt2, p.scaled(2));
    try expectEqual(799902208, try p.growth());
    try expectEqual(1, p.column());
    try expectEqual(root_of_two, root(p.x + p.y));

    var sum: f64 = 0;
    sum += @sqrt(p.x * 2);
    try expectEqual(root_of_two, sum);
    try expectEqual(root_of_two, @mulAdd(f64, @sqrt(p.x * 2), 1, 0));
    const negated: f64 = -@sqrt(p.x * 2);
    try expectEqual(-root_of_two, negated);
}

test "a constant operand" {
    const sine: f32 = @sin(std.math.pi);
    try expectEqual(1.2246469e-16, sine);
    const nearest: f32 = @round(0.49999999);
    try expectEqual(0, nearest);
    const exact: f32 = @sqrt(2.0);
    try expectEqual(root_of_two, exact);
    const wide: f64 = @cos(std.math.pi);
    try expectEqual(-1, wide);
}

test "an integer result" {
    const cells = 81.0;
    const side: usize = @sqrt(cells);
    const row: [@log2(512.0)]u8 = undefined;
    try expectEqual(side, row.len);
    var count: u32 = @floor(7.0 / 2.0);
    for (0..@sqrt(4.0)) |_| count += 1;
    try expectEqual(5, count);
}

test "vectors" {
    var v: @Vector(2, f32) = .{ 2, 4.5 };
    _ = &v;
    const floors: [2]f32 = @floor(v);
    try expectEqual(4, floors[1]);
    const wide: @Vector(2, f64) = @sqrt(v);
    try expectEqual(root_of_two, wide[0]);
    const same: @Vector(2, f32) = @sqrt(v);
    try expectEqual(root_of_two, same[0]);
}
