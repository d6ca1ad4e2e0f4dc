fn fill(buffer: []u8, spare: u8) usize {
    const length = buffer.len * 2;
    const size: usze = 1;
    return lenght + size + nowhere;
}
