const std = @import("std");
const expectEqualStrings = std.testing.expectEqualStrings;

fn greet(writer: anytype, name: []const u8) !void {
    if (name.len == 0) return error.NoName;
    try writer.print("hello {s}", .{name});
}

fn joined(gpa: std.mem.Allocator, words: []const []const u8) ![]u8 {
    var list: std.ArrayList(u8) = .empty;
    errdefer list.deinit(gpa);
    const writer = list.writer(gpa);
    for (words) |word| try writer.print("{s}", .{word});
    _ = try writer.write(".");
    try std.fmt.format(writer, "{d}", .{words.len});
    return list.toOwnedSlice(gpa);
}

fn greeting(gpa: std.mem.Allocator, name: []const u8) ![]u8 {
    var text: std.ArrayList(u8) = .empty;
    errdefer text.deinit(gpa);
    try text.append(gpa, '>');
    try greet(text.writer(gpa), name);
    return text.toOwnedSlice(gpa);
}

fn check(gpa: std.mem.Allocator) !void {
    const words = try joined(gpa, &.{ "a", "b" });
    defer gpa.free(words);
    try expectEqualStrings("ab.2", words);
    const text = try greeting(gpa, "you");
    defer gpa.free(text);
    try expectEqualStrings(">hello you", text);
}

test "running out of memory" {
    try std.testing.checkAllAllocationFailures(std.testing.allocator, check, .{});
    try std.testing.expectError(error.NoName, greeting(std.testing.allocator, ""));
}

fn mark(writer: std.ArrayList(u8).Writer) !void {
    try writer.writeByte('!');
}

fn markManaged(writer: std.array_list.Managed(u8).Writer) !void {
    try writer.writeByte('?');
}

const Log = struct {
    gpa: std.mem.Allocator,
    lines: std.ArrayList(u8) = .empty,

    fn add(log: *Log, name: []const u8) !void {
        try log.lines.writer(log.gpa).print(
            "{d}: ",
            .{name.len},
        );
        try greet(
            log.lines.writer(log.gpa),
            name,
        );
        try mark(log.lines.writer(log.gpa));
    }
};

fn addTo(list: *std.array_list.Managed(u8)) !void {
    try list.writer().writeAll("so");
    try markManaged(list.writer());
}

test "lists that stay lists" {
    const gpa = std.testing.allocator;
    var log: Log = .{ .gpa = gpa };
    defer log.lines.deinit(gpa);
    try log.add("me");
    try expectEqualStrings("2: hello me!", log.lines.items);

    var list = std.array_list.Managed(u8).init(gpa);
    defer list.deinit();
    try addTo(&list);
    try expectEqualStrings("so?", list.items);
}

test "a managed list that only collects" {
    var list = std.array_list.Managed(u8).init(std.testing.allocator);
    defer list.deinit();
    try greet(list.writer(), "a");
    list.clearRetainingCapacity();
    try greet(list.writer(), "b");
    try expectEqualStrings("hello b", list.items);
}

fn describe(writer: anytype, cause: anyerror) error{Full}!void {
    if (cause == error.OutOfMemory) return;
    writer.print("{t}", .{cause}) catch return error.Full;
}

test "a function that turns the writer's errors into its own" {
    var list: std.ArrayList(u8) = .empty;
    defer list.deinit(std.testing.allocator);
    try describe(list.writer(std.testing.allocator), error.Late);
    try std.testing.expectEqualStrings("Late", list.items);
}
