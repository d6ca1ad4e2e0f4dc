fn doubled(n: u8, spare: u8) u8 {
    return return n;
}
