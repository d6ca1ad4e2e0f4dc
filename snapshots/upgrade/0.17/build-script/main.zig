pub fn main() void {
    @import("std").debug.print("ran {}\n", .{@import("std").fs.path.isAbsolute(@import("options").folder)});
}
