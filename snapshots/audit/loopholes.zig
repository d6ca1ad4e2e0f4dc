const XXX = false;
const verbose = false;

fn ignore(value: anytype) void {
    _ = value;
}

fn swallow(_: anytype) void {}

fn stub(_: u8) void {}

fn reported(used: u8, idle: u8) u8 {
    _ = .{ used, idle };
    ignore(used);
    swallow(.{ used, idle });
    var count: u8 = 0;
    _ = &count;
    count += used;
    outer: while (true) {
        if (false) break :outer;
        if (XXX) count += 1;
        if (!XXX and used > 0) break;
        if (false) count += 2;
    }
    var tally: u8 = 0;
    tally += 1;
    var cells: [2]u8 = undefined;
    cells[0] = 1;
    if (true) return count;
    return 0;
}

fn notReported(used: u8, pointer: *[2]u8, comptime T: type) type {
    stub(used);
    var runtime: u8 = used;
    _ = &runtime;
    var only_address: u8 = runtime;
    _ = .{&only_address};
    var through = pointer;
    through[0] = only_address;
    var escapes: u8 = 0;
    swallow(&escapes);
    pointer[1] = escapes;
    var sliced: []u8 = pointer;
    sliced[0] = 1;
    if (verbose) stub(1);
    if (true) stub(2);
    // zig-autofix: allow knocked-out-code
    if (false) stub(3);
    if (@sizeOf(T) == 0) return void;
    return struct {
        comptime {
            _ = .{T};
        }
    };
}
