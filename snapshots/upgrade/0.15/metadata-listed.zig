const std = @import("std");

test "what stat does not have" {
    const metadata = try std.fs.cwd().metadata();
    _ = metadata.permissions();
    _ = metadata.created();
}
