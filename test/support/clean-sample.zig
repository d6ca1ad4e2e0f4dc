//! Compiles, and holds every construct that the skim takes.
const std = @import("std");
/// A field.
first: u8 = 1,
comptime second: [*:0]align(1) const u8 = "\n",
pub const Tuple = extern struct { c: [*c]?*volatile [2:0]u8 align(2) = null };
const Pair = struct { u8, []allowzero u8 };
const Tag = enum(u8) { one = 0x1p1, @"t w o", _ };
const Either = union(enum(u8)) { none, some: *const fn (u8, ...) callconv(.c) void };
const Errors = error{
    /// An error.
    A,
    B,
};
extern "c" fn outside(code: u8) void;
export threadlocal var shared: u8 align(1) linksection("s") = 'a';
comptime {
    _ = opaque {};
}
pub inline fn work(comptime T: type, noalias list: []u8, _: anytype) Errors!if (T == u8) u8 else T {
    var sum: u8, const rest, _ = .{ list.ptr.*, list[1..2 :0], -list[0] };
    comptime var made = Tuple{ .c = &[_]u8{1} ++ try rest.get(sum, error.A) };
    @field(made, "c") = @as(?u8, 1) orelse work() catch |cause| switch (cause) {
        else => return,
    };
    defer sum += 1;
    errdefer |cause| {
        _ = cause;
    }
    var slot = list.len.?;
    outer: while (sum < 1 and !rest) : (sum *= 2) {
        if (slot) |*inner| inner.* = 1 else continue :outer;
    } else |_| unreachable;
    inline for (list, 0..) |_, index| if (index > 1) break else {};
    again: switch (sum) {
        0...1, _ => |*value| continue :again value,
        inline else => |_, tag| sum = tag,
    }
    var out = named: {
        break :named (sum + 1) * comptime for (list) |_| 1 else 2;
    };
    asm volatile (
        \\nop
        : [a] "" (out),
          [b] "" (-> u8),
        : [c] "" (sum),
        : .{});
    return struct {
        const Inner = T;
    }.Inner;
}
test work {}
test "named" {
    @panic("");
}
