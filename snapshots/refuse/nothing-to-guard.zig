fn placeholder(spare: u8) u8 {
    const value = @panic("TODO");
    return 1 + return value;
}
