fn widen(x: anyerror!u8, y: u8) u8 {
    const v = x catch |err| 0; // zig fmt: off
    const w   =   v + 1;
    return w; // zig fmt: on
    return y;
}

fn later() u8 {
    const n: u8 = @panic("TODO"); // zig fmt: off
    return n   +   1;
    // zig fmt: on
}

test {
    _ = &later;
    if (widen(1, 5) != 2) return error.Wrong;
}
