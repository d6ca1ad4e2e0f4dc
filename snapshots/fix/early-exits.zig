fn exits(limit: u8) u8 {
    var total: u8 = 0;
    for (0..limit) |_| {
        total += 1;
        continue; // skip the rest for now
        total += 10;
    }
    if (limit == 0) {
        @panic("TODO");
        (unreachable);
        const lost = 1;
    }
    return @max(
        total,
        1,
    );
    return 0;
}

fn notJumps(on: bool) void {
    {
        return;
    }
    if (on) return else return;
    while (true) {}
    comptime unreachable;
    return;
}

test "same result" {
    if (exits(3) != 3) return error.Wrong;
}
