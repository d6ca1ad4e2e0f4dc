fn bump(n: *u8) void {
    n.* += 1;
}

fn labels(limit: u8) u8 {
    var total: u8 = 0;
    outer: while (total < limit) total += 1;
    rows: inline for (0..2) |row| body: {
        total += 1;
    }
    empty: {}
    again: for (0..1) |_| inner: for (0..2) |_| bump(&total);
    return pick: switch (limit) {
        else => total,
    };
}

test "same result" {
    if (labels(2) != 6) return error.Wrong;
}
