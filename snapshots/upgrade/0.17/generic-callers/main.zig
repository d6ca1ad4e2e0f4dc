const std = @import("std");
const generic = @import("generic.zig");

const Nothing = void;
const Pair = std.meta.Tuple(&.{ u8, u16 });

test "an error set that another file gives to meta.fields" {
    inline for (.{ enum { a, b }, error{ A, B } }) |T| try std.testing.expectEqual(2, generic.countOf(T));
}

test "an empty value of a type that may be void" {
    try std.testing.expectEqual({}, Nothing{});
    try std.testing.expectEqual({}, generic.Holder(void).initial);
    try std.testing.expectEqual(3, generic.Holder(struct { size: u8 = 3 }).initial.size);
    try std.testing.expectEqual({}, generic.blank(struct { mark: void }).mark);
}

test "a tuple type behind an alias" {
    const pair: Pair = .{7} ** 2;
    try std.testing.expectEqual(7, pair[1]);
}
