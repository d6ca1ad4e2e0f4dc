const std = @import("std");

const Registers = extern struct { status: u32 };

fn acknowledge(registers: *volatile Registers, fifo: [*]volatile u32) void {
    const status = registers.status;
    const data = fifo[0];
}

fn Counter(comptime tag: u8, comptime T: type) type {
    return struct {
        var hits: T = 0;

        fn bump() T {
            const id = tag;
            const size = @sizeOf(T);
            hits += 1;
            return hits;
        }
    };
}

fn hook() callconv(.c) void {}
extern fn exported_hook() void;

test "what an unused value does in passing is kept" {
    const Exports = struct {
        comptime {
            @export(&hook, .{ .name = "exported_hook" });
        }
    };
    exported_hook();
    const attempt = std.fmt.parseInt(u8, "1", 10);
    const parsed = attempt catch 0;
    _ = &acknowledge;
    if (Counter(1, u8).bump() != Counter(2, u8).bump()) return error.Merged;
}
