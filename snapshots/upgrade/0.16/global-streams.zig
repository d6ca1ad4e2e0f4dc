const std = @import("std");

var stderr_buffer: [64]u8 = undefined;
var stderr_writer = std.fs.File.stderr().writer(&stderr_buffer);
const stderr = &stderr_writer.interface;

fn greet() !void {
    try stderr.writeAll("hello\n");
}

pub fn main() !void {
    try greet();
    try stderr.flush();
}

test "a program with a global writer builds" {
    _ = &main;
}
