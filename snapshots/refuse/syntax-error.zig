fn half(n: u8, spare: u8) void {
    const part = n / 2
    _ = part;
}
