const std = @import("std");
const expect = std.testing.expect;

const width = 2;

fn sum(lanes: @Vector(2, u8), more: *const @Vector(width, u8), count: usize) u8 {
    var total: u8 = 0;
    for (0..count) |index| total += lanes[index] + more[index];
    inline for (0..2) |index| total += lanes[index];
    return total;
}

test "an index at run time" {
    try expect(sum(.{ 1, 2 }, &.{ 3, 4 }, 2) == 13);
}

fn isLarger(left: @Vector(2, f32), right: @Vector(2, f32), index: usize) bool {
    const total = left + right;
    const root = @sqrt(-right);
    const larger = left > right;
    return larger[index] and total[index] > root[index];
}

test "an index into the result of an operation" {
    try expect(isLarger(.{ 0, 9 }, .{ 0, -4 }, 1));
}

test "a store at an index that is known at run time" {
    var lanes: @Vector(4, u8) = @splat(1);
    for (0..3) |index| lanes[index] += lanes[index + 1];
    try std.testing.expectEqual(@Vector(4, u8){ 2, 2, 2, 1 }, lanes);
}
