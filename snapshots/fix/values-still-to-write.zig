fn area(width: u32) u32 {
    const height: u32 = @panic("TODO");
    var depth: u32 = unreachable; // later
    const left, const right = @panic("TODO");
    return width * height * depth + left;
}

fn result() u8 {
    return @panic("TODO");
}

fn early(n: u8) u8 {
    return @panic("TODO");
    return n;
}

fn operands(n: u8, slot: ?u8) !u8 {
    const sum = @panic("TODO") + 1;
    const grouped = 2 * (unreachable);
    const cast = @as(u8, @panic("TODO"));
    const fallback = @panic("TODO") orelse slot;
    const picked = if (n > 0) 1 + return 2 else 3;
    const address = &unreachable;
    const Both = @TypeOf(unreachable, n);
    return sum + grouped + cast + fallback + picked + address.* + try @panic(@typeName(Both));
}

fn leaves(n: u8) u8 {
    const never: u8 = return n;
    return never + 1;
}

test "they build, and a jump still jumps" {
    _ = .{ &area, &result, &early, &operands };
    if (leaves(4) != 4) return error.Wrong;
}
