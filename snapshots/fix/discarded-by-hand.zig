test "a second discard would make the first pointless" {
    var score: i32 = 7;
    _ = score; // to do
    var twice: i32 = 7;
    _ = twice;
    if (true) _ = (twice);
}
