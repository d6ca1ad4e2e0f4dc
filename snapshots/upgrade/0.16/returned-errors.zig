const std = @import("std");

const ReadError = error{Empty};
const Error = ReadError || error{Full};

fn first(items: []const u8) ReadError!u8 {
    if (items.len == 0) return Error.Empty;
    return switch (items[0]) {
        0 => Error.Empty,
        1 => for (items) |item| {
            if (item > 1) break item;
        } else Error.Empty,
        else => std.math.cast(u8, items.len) orelse Error.Empty,
    };
}

fn wide() Error!void {
    return ReadError.Empty;
}

test "an error that is named through a wider set" {
    try std.testing.expectError(error.Empty, first(""));
    try std.testing.expectError(error.Empty, wide());
}
