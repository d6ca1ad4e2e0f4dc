const std = @import("std");

fn Squares(comptime count: usize) type {
    comptime var table: [count]usize = undefined;
    comptime var sum: usize = 0;
    for (&table, 0..) |*square, index| {
        square.* = index * index;
        sum += square.*;
    }
    return struct {
        const total = sum;

        fn at(index: usize) usize {
            return table[index % table.len];
        }
    };
}

test "a table that is filled before its container" {
    try std.testing.expectEqual(4, Squares(3).at(5));
    try std.testing.expectEqual(5, Squares(3).total);
}
