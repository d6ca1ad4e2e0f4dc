const std = @import("std");

test "a switch that names both the old tag and the new one" {
    const style: std.Build.Step.ConfigHeader.Style = .blank;
    switch (style) {
        .autoconf, .autoconf_undef => return error.WrongStyle,
        else => {},
    }
}
