const std = @import("std");

pub fn countOf(comptime T: type) usize {
    return namesIn(T);
}

fn namesIn(comptime T: type) usize {
    return std.meta.fields(T).len;
}

pub fn Holder(comptime Context: type) type {
    return struct {
        pub const initial = Context{};
    };
}

pub fn blank(comptime T: type) T {
    var result: T = undefined;
    inline for (@typeInfo(T).@"struct".fields) |field| @field(result, field.name) = field.type{};
    return result;
}
