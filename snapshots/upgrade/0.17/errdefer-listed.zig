fn inLoop(count: *u8, failure: *anyerror) !u8 {
    while (true) {
        errdefer |err| failure.* = err;
        count.* += 1;
        if (count.* > 1) return try result: {
            break :result if (count.* > 2) error.Late else @as(u8, 0);
        };
    }
}

test "a block under a try is not passed through another function" {
    var count: u8 = 0;
    var failure: anyerror = error.None;
    _ = try inLoop(&count, &failure);
}
