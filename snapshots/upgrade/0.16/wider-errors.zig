const std = @import("std");

const ParseError = error{
    UnexpectedCharacter,
    InvalidFormat,
    InvalidPort,
};

const Error = ParseError || error{Empty};

fn parse(text: []const u8) Error!std.Uri {
    if (text.len == 0) return error.Empty;
    return try std.Uri.parse(text);
}

test "a set that spells out the library's errors" {
    try std.testing.expectEqualStrings("file", (try parse("file:///a")).scheme);
}
