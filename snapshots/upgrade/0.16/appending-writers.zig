const std = @import("std");

const Printer = struct {
    gpa: std.mem.Allocator,
    out: std.ArrayList(u8) = .empty,

    fn line(printer: *Printer) !usize {
        const writer = printer.out.writer(printer.gpa);
        const length = try printer.indent(writer);
        return length;
    }

    fn indent(printer: *Printer, writer: anytype) !usize {
        try writer.writeByteNTimes(' ', 2);
        try printer.out.append(printer.gpa, '>');
        try writer.print("{d}", .{printer.out.items.len});
        return printer.out.items.len;
    }
};

fn greet(writer: anytype) !usize {
    try writer.writeAll("hi");
    return 2;
}

test "a list that is used while its writer is" {
    var printer: Printer = .{ .gpa = std.testing.allocator };
    defer printer.out.deinit(printer.gpa);
    try std.testing.expectEqual(4, try printer.line());
    try std.testing.expectEqualStrings("  >3", printer.out.items);
    var full: Printer = .{ .gpa = std.testing.failing_allocator };
    try std.testing.expectError(error.OutOfMemory, full.line());
}

test "a managed list" {
    var list = std.array_list.Managed(u8).init(std.testing.allocator);
    defer list.deinit();
    const count = try greet(list.writer());
    try list.insert(count, '!');
    try std.testing.expectEqualStrings("hi!", list.items);
}

test "a hash" {
    var hash = std.crypto.hash.sha2.Sha256.init(.{});
    _ = try greet(hash.writer());
    try std.testing.expectEqual(0x8f, hash.finalResult()[0]);
}
