const Callback = *const fn (code: u8) void;
extern fn outside(handle: c_int) void;

fn stub(width: u32, _: bool, comptime T: type, sample: T, @"error": u8) void {}

fn cold(reason: u8) void {
    @branchHint(.cold);
}

fn commented(first: u8) void { // about the function

    // about the body
}

test "locals" {
    const limit = 64; // bytes
    var idle: usize = 0;
    comptime var bits = 3;
    const low, var high, _ = .{ 1, @as(u8, 2), 3 };
    const table = [_]u8{
        bits,
    };

    const text =
        \\no comment fits here
    ;
    stub(1, true, u8, 2, 3);
    cold(1);
    commented(1);
}
