pub fn main() void {
    @import("std").debug.print("plain\n", .{});
}
