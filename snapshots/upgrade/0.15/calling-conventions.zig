const std = @import("std");
const expectEqual = std.testing.expectEqual;

fn fromC() callconv(.C) u8 {
    asm volatile ("" ::: "memory");
    asm volatile (""
        :
        : [one] "r" (@as(usize, 1)),
        : "memory", "cc"
    );
    return 2;
}

test "conventions and clobbers" {
    try expectEqual(2, fromC());
}

test "conventions that had other names" {
    const Convention = std.builtin.CallingConvention;
    try expectEqual(Convention.auto, Convention.Unspecified);
    try expectEqual(Convention.@"inline", Convention.Inline);
}

test "the convention in the description of a function" {
    const info: @import("std").builtin.Type.Fn = @typeInfo(fn () void).@"fn";
    _ = @Type(.{ .@"fn" = .{
        .calling_convention = .Unspecified,
        .is_generic = info.is_generic,
        .is_var_args = false,
        .return_type = void,
        .params = &.{},
    } });
}
