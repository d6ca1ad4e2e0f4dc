pub fn _(text: []const u8) []const u8 {
    return text;
}

fn labels() u8 {
    const first = _: {
        break :@"_" 1;
    };
    return @"two": {
        break :two first;
    };
}

fn tag(value: union(enum) { a: u8 }) u8 {
    return switch (value) {
        inline else => |_, which| 1,
    };
}

test {
    const greeting = @"_"("hello");
    const @"u8": u8 = labels() + tag(.{ .a = 1 });
}
