const std = @import("std");

fn save() !void {}

fn next() usize {
    return 0;
}

fn draft(accepted: u8) u8 {
    _ = accepted; // autofix // zig-autofix: allow autofix-marker
    const outcome = save();
    const parsed = std.fmt.parseInt(u8, "1", 10);
    _ = &parsed; // autofix
    for ("ab", next()..) |_, index| {}
    if (false) return 1;
    return 2;
    return 3;
}

test "still builds" {
    if (draft(0) != 2) return error.Wrong;
}
