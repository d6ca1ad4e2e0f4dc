var calls: usize = 0;

fn offset() usize {
    calls += 1;
    return calls;
}

test "the start is still computed" {
    var total: usize = 0;
    const base = 4;
    for ("ab", offset()..) |letter, index| total += letter;
    for ("ab", base..) |letter, index| if (letter == 0) break;
    for (
        "",
        0.., // a comment that must keep its place
    ) |letter, index| total += letter;
    const found = for ("ab", offset()..) |letter, index| (if (letter == 'b') break true) else false;
    if (calls != 2 or total != 195 or !found) return error.Wrong;
}
