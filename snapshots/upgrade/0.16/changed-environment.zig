const std = @import("std");

extern "c" fn setenv(name: [*:0]const u8, value: [*:0]const u8, overwrite: c_int) c_int;

fn roundTrip() bool {
    _ = setenv("GREETING", "hello", 1);
    return std.posix.getenv("GREETING") != null;
}

test "a variable that the C library has set" {
    if (@import("builtin").link_libc) try std.testing.expect(roundTrip());
}
