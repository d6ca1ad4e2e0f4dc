fn pass(n: u8, on: bool) u8 {
    _ = n;

    if (on) _ = n;
    if (on)
        _ = n
    else
        return 0;
    defer _ = n;

    _ = n; // clamp one day
    _ = (n);

    switch (n) {
        0 => _ = n,
        else => {
            _ = n;
        },
    }
    if (on) {
        return n;
    } else {
        @setRuntimeSafety(true);

        _ = n;
    }
    return 1;
}

fn Counter(comptime Key: type) type {
    if (@sizeOf(Key) == 0) @compileError("empty key");
    return struct {
        var hits: u32 = 0;
        comptime {
            _ = Key;
        }
    };
}

test "each key keeps a type of its own" {
    if (Counter(u8) == Counter(u16) or pass(2, true) != 2) return error.Wrong;
}
