const global = 1;

fn next() error{End}!u8 {
    return error.End;
}

fn climb(step: u8, spare: u8, kept: u8, added: u8, last: u8) u8 {
    _ = kept; //autofix
    _ = &last; // autofix
    _ = step; // autofix // remember to clamp
    _ = spare; // autofix
    _ = spare;
    _ = renamed; // autofix
    _ = global; // autofix
    _ = kept; // autofix
    var level: u8 = 1;
    _ = &level; // autofix
    var fixed: u8 = 1;
    _ = fixed; // autofix
    stairs: while (true) {
        if (false) break :stairs; // autofix
        if (false) break :gone; // autofix
        level += step + fixed;
        if (level > 4) break :stairs;
    }
    _ = next() catch |err| {
        _ = err; // autofix
        return level;
    };
    if (true) return level; // autofix
}

fn emptied(_: u8) void {
    _ = old_name; // autofix
}

test "same result" {
    if (climb(1, 0, 0, 0, 0) != 5) return error.Wrong;
}
