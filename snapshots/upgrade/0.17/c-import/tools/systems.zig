const builtin = @import("builtin");
const is_windows = builtin.target.os.tag == .windows;

const console = if (is_windows) @cImport(@cInclude("conio.h")) else struct {};
const c = @cImport({
    if (!is_windows and !builtin.os.tag.isDarwin()) {
        @cDefine("SCALE", "3");
    } else @cDefine("SCALE", "4");
    switch (builtin.os.tag) {
        .linux, .freebsd => @cDefine("MARGIN", "1"),
        else => @cDefine("MARGIN", "2"),
    }
    @cDefine("WITH_AREA", {});
    @cInclude("shape.h");
});

pub fn main() void {
    @import("std").debug.print("{d} {}\n", .{ c.area(1, 1), @hasDecl(console, "getch") });
}
