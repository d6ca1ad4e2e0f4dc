const std = @import("std");

test "the format of a raw binary" {
    const options: std.Build.Step.ObjCopy.Options = .{ .basename = "firmware.bin", .format = .bin };
    try std.testing.expect(options.format.? != .hex and options.format.? != .elf);
}
