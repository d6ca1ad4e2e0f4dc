fn inLoop(count: *u8, failure: *anyerror) !u8 {
    while (true) {
        errdefer |err| failure.* = err;
        count.* += 1;
        if (count.* > 1) return result: {
            break :result if (count.* > 2) error.Late else 0;
        };
    }
}

test "a result that takes its type from the function cannot be passed through another" {
    var count: u8 = 0;
    var failure: anyerror = error.None;
    _ = try inLoop(&count, &failure);
}
