fn area(width: u32, height: u32, slot: ?u8) u32 {
    _ = height; // autofix
    const doubled = width * 2;
    const shared = width + 1;
    const padded = doubled + 4;
    const total = padded + shared;
    _ = total; // autofix
    var steady = shared;
    _ = &steady; // autofix
    const accepted = 1;
    _ = accepted; // autofix // zig-autofix: allow autofix-marker
    _ = &width; // autofix
    rows: while (true) {
        if (false) break :rows; // autofix
        if (slot) |_| break; // autofix: was if |held|
    }
    if (true) return steady; // autofix
    return 0;
}
