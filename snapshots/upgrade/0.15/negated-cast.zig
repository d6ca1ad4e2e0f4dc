const std = @import("std");

fn isClear(bit: u1) bool {
    return !@bitCast(bit);
}

test "a cast that took its type from the negation" {
    try std.testing.expect(isClear(0));
}
