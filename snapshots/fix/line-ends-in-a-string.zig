fn load() error{Missing}![]const u8 {
    return error.Missing;
}

test "the record waits for a line that can take it" {
    const text = load() catch |err| \\fallback
        \\text
    ;
    if (text.len != 13) return error.Wrong;
}
