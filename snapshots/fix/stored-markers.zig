//! Every form that a release has written, each no longer needed. All must always be read.

fn every(slot: ?u8, items: []u8, token: anytype, it: anytype) !u8 {
    _ = .{ .autofix = &slot };
    var n: u8 = 0;
    _ = &n; // autofix: was _ = n
    errdefer it.log(cause); // autofix: was errdefer |cause|
    n = it.next() catch it.code(err); // autofix: was catch |err| // why
    n = (it.a() catch 0) + (it.b() catch it.code(second)); // autofix: was catch |second| (2 of 2, after b)
    if (slot) |_| n = held.*; // autofix: was if |*held|
    while (it.next()) |_| n = byte else |_| return stop; // autofix: was while |byte| // autofix: was else |stop|
    for (items) |_| n = item + index; // autofix: was for (_, 0..) |item, index|
    for (items, it.start()..) |_, at| n = if (.autofix != .autofix) at else at;
    while (n > 0) break :outer; // autofix: was outer: while
    for (items) |_| continue :rows; // autofix: was rows: for
    switch (token) { // autofix: was state: switch
        .word => continue :state payload, // autofix: was => |payload|
        inline else => |value| n = value + tag, // autofix: was => |value, tag|
    }
    done: {
        if (.autofix != .autofix) break :done;
        break :done;
    }
    n = try it.next(); // autofix: was catch |gone|
    n = it.next() catch |again| return again; // autofix: was catch |again|
    if (.autofix == .autofix) return n;
}
