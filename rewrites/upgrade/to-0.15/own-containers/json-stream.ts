// The Zig source that replaces `std.json.WriteStream` and `writeStream`. Their successor, `std.json.Stringify`, needs a
// `*std.Io.Writer`. A writer from before 0.15 is not one, but its `print("{f}", .{value})` passes a `*std.Io.Writer` to
// the `format` method of `value`. So `run` below calls the methods of `Stringify` that write from inside such a
// `format` method.

/** The methods of the JSON stream that take no argument and return `!void`. */
const PLAIN_METHODS = `beginArray endArray beginObject endObject beginWriteRaw beginObjectFieldRaw`.split(" ");

const method = (name: string, params = "", args = ""): string => `
            pub fn ${name}($self: *@This()${params}) !void {
                return $self.run(std.json.Stringify.${name}, .{${args}});
            }
`;

export const JSON_STREAM = `/// Writes JSON piece by piece to a writer of either kind, and fails with that writer's errors.
pub const $json_stream = struct {
    pub fn writeStream($out: anytype, $options: std.json.Stringify.Options) $json_stream.WriteStream(@TypeOf($out), .{}) {
        return .{ .stream = $out, .json = .{ .writer = undefined, .options = $options } };
    }

    pub fn WriteStream(comptime $Out: type, comptime _: anytype) type {
        return $json_stream.Of($Out);
    }

    fn Of(comptime $Out: type) type {
        return struct {
            stream: $Out,
            json: std.json.Stringify,

            pub const Error = if (@typeInfo($Out) == .pointer) std.Io.Writer.Error else $Out.Error;

            pub fn deinit(_: *@This()) void {}
${[
  ...PLAIN_METHODS.map((name) => method(name)),
  method("objectField", ", $key: []const u8", "$key"),
  method("objectFieldRaw", ", $key: []const u8", "$key"),
  method("print", ", comptime $text: []const u8, $values: anytype", " $text, $values "),
].join("")}
            pub fn write($self: *@This(), $value: anytype) !void {
                if (@typeInfo(@TypeOf($value)) == .float or @TypeOf($value) == comptime_float) {
                    const $double: f64 = @floatCast($value);
                    return if ($double == $value) $self.print("{e}", .{$double}) else $self.print("\\"{e}\\"", .{$value});
                }
                return $self.run(std.json.Stringify.write, .{$value});
            }

            pub fn endWriteRaw($self: *@This()) void {
                $self.json.endWriteRaw();
            }

            pub fn endObjectFieldRaw($self: *@This()) void {
                $self.json.endObjectFieldRaw();
            }

            fn run($self: *@This(), comptime $method: anytype, $args: anytype) @This().Error!void {
                const $Step = struct {
                    json: *std.json.Stringify,
                    args: @TypeOf($args),

                    pub fn format($step: @This(), $writer: *std.Io.Writer) std.Io.Writer.Error!void {
                        $step.json.writer = $writer;
                        return @call(.auto, $method, .{$step.json} ++ $step.args);
                    }
                };
                return $self.stream.print("{f}", .{$Step{ .json = &$self.json, .args = $args }});
            }
        };
    }
};`;
