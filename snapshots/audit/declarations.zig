const std = @import("std");
const mem = std.mem;
const builtin = @import("builtin");
const limit = 3;
const by_name = 4;
pub const public = 5;
export var exported: u8 = 6;

fn forgotten() void {}

pub const List = struct {
    const empty: List = .{};

    fn method(_: List) void {}

    pub fn run() void {
        const list: List = .empty;
        list.method();
        _ = @field(@import("declarations.zig"), "by_name");
    }
};
