fn countdown(limit: u8, spare: u8) u8 {
    var left = limit; // @hide(limit)
    {
        // @hide(spare)
        left += spare;
    }
    // left = 0; // @hide(left)
    left += spare;
    while (left > 0) left -= limit;
    return limit; // zig-autofix: allow hidden-name
}
