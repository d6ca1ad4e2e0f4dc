pub fn paint(
    color: u8,
) (error{Closed} ||
    error{Full})!void {
    // Nothing yet.
}
