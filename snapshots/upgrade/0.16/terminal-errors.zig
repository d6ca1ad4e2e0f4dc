const std = @import("std");
const Config = std.io.tty.Config;

fn red(config: *const Config, writer: *std.Io.Writer) Config.SetColorError!void {
    try config.setColor(writer, .red);
}

fn bold(config: Config, writer: *std.Io.Writer) std.io.tty.Config.SetColorError!void {
    config.setColor(writer, .reset) catch {};
    return config.setColor(writer, .bold);
}

test "setting a color has the same errors" {
    var writer: std.Io.Writer = .failing;
    const config: Config = .escape_codes;
    try std.testing.expectError(error.WriteFailed, red(&config, &writer));
    bold(config, &writer) catch |err| switch (err) {
        error.WriteFailed => {},
        error.Unexpected => return err,
    };
}
