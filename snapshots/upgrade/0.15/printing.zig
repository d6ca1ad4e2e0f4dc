const std = @import("std");
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;
const expectEqualStrings = std.testing.expectEqualStrings;
const expectFmt = std.testing.expectFmt;
const gpa = std.testing.allocator;

test "formats" {
    try expectFmt("{0aff 0AFF}", "{{{s} {}}}", .{ std.fmt.fmtSliceHexLower("\x0a\xff"), std.fmt.fmtSliceHexUpper("\x0a\xff") });
    try expectFmt("2kB 2KiB 1ms", "{} {} {}", .{ std.fmt.fmtIntSizeDec(2000), std.fmt.fmtIntSizeBin(2048), std.fmt.fmtDuration(1_000_000) });
    const version: std.SemanticVersion = .{ .major = 1, .minor = 2, .patch = 3 };
    try expectFmt("7 1.2.3", "{} {}", .{ 7, version });
    const text = try std.fmt.allocPrintZ(gpa, "{d}", .{1});
    defer gpa.free(text);
    try expectEqual(0, text[1]);
    var buffer: [4]u8 = undefined;
    try expectEqualStrings("ff", buffer[0..std.fmt.formatIntBuf(&buffer, 255, 16, .lower, .{})]);
    const json = try std.json.stringifyAlloc(gpa, .{ .a = 1 }, std.json.StringifyOptions{});
    defer gpa.free(json);
    try expectEqualStrings("{\"a\":1}", json);
}

test "the error of printing into new memory" {
    try expect(std.fmt.AllocPrintError == std.mem.Allocator.Error);
}

test "numbers in a buffer" {
    var storage: [64]u8 = undefined;
    const buffer: []u8 = &storage;
    try std.testing.expectEqualStrings("ff", std.fmt.bufPrintIntToSlice(buffer, 255, 16, .lower, .{}));
    try std.testing.expectEqualStrings("1.5", try std.fmt.formatFloat(buffer, @as(f32, 1.5), .{ .mode = .decimal }));
}

test "the parts of a URI" {
    const uri = try std.Uri.parse("http://me@example.org/a%20b?c#d");
    try std.testing.expectFmt("/a%20b?c example.org", "{/?} {+}", .{ uri, uri });
    try std.testing.expectFmt("/a b /a%20b c", "{raw} {%} {query}", .{ uri.path, uri.path, uri.query.? });
}

test "a mark for an optional or an error union on a value that is neither" {
    const letter: u8 = 'a';
    const name: ?[]const u8 = "b";
    const share: f32 = 1.5;
    _ = std.fmt.parseInt(u8, "x", 10) catch |err| {
        try std.testing.expectFmt("error.InvalidCharacter a b b 1.5e0", "{!} {?c} {?s} {?s} {?}", .{ err, letter, name, name.?, share });
    };
}
