// Holds Zig code that imitates removed streams such as `BufferedWriter`. It is added to the user's file when the old
// stream cannot be replaced with a `std.Io.Reader` or `std.Io.Writer`.

import type { Unit } from "../../../src/project/types/project.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { occursInProject } from "../matching/file-reach.js";
import { addHelper, type Helper } from "../matching/helpers.js";

/**
 * Adds an imitation of one removed declaration of `std` to a file. The result has the edits, and the name that the
 * imitation gets in that file. Returns undefined if the imitation would not work, for example in `target`, the Zig
 * release that is being upgraded to.
 */
export type StreamImitation = (unit: Unit, target: ZigVersion) => Helper | undefined;

const CHILD_ERRORS = "pub const Error = if (@typeInfo($Child) == .pointer) std.Io.Writer.Error else $Child.Error;";

const WRITER = `pub const Writer = std.Io.GenericWriter(*@This(), @This().Error, @This().write);

        pub fn writer($self: *@This()) @This().Writer {
            return .{ .context = $self };
        }`;

const WRITE_BUFFER = `/// Collects bytes for another writer until it is full or flushed.
fn $WriteBuffer(comptime $size: usize, comptime $Child: type) type {
    return struct {
        unbuffered_writer: $Child,
        buf: [$size]u8 = undefined,
        end: usize = 0,

        ${CHILD_ERRORS}
        ${WRITER}

        pub fn write($self: *@This(), $bytes: []const u8) @This().Error!usize {
            if ($bytes.len > $size - $self.end) try $self.flush();
            if ($bytes.len > $size) {
                try $self.unbuffered_writer.writeAll($bytes);
            } else {
                @memcpy($self.buf[$self.end..][0..$bytes.len], $bytes);
                $self.end += $bytes.len;
            }
            return $bytes.len;
        }

        pub fn flush($self: *@This()) @This().Error!void {
            try $self.unbuffered_writer.writeAll($self.buf[0..$self.end]);
            $self.end = 0;
        }
    };
}`;

const READ_BUFFER = `/// Reads from another reader in large pieces.
fn $ReadBuffer(comptime $size: usize, comptime $Child: type) type {
    return struct {
        unbuffered_reader: $Child,
        buf: [$size]u8 = undefined,
        start: usize = 0,
        end: usize = 0,

        pub const Error = $Child.Error;
        pub const Reader = std.Io.GenericReader(*@This(), @This().Error, @This().read);

        pub fn reader($self: *@This()) @This().Reader {
            return .{ .context = $self };
        }

        pub fn read($self: *@This(), $bytes: []u8) @This().Error!usize {
            if ($self.start == $self.end) {
                $self.end = try $self.unbuffered_reader.read(&$self.buf);
                $self.start = 0;
            }
            const $count = @min($bytes.len, $self.end - $self.start);
            @memcpy($bytes[0..$count], $self.buf[$self.start..][0..$count]);
            $self.start += $count;
            return $count;
        }
    };
}`;

const BYTE_COUNTER = `/// Counts the bytes that it passes on to another writer.
fn $ByteCounter(comptime $Child: type) type {
    return struct {
        bytes_written: u64,
        child_stream: $Child,

        ${CHILD_ERRORS}
        ${WRITER}

        pub fn write($self: *@This(), $bytes: []const u8) @This().Error!usize {
            try $self.child_stream.writeAll($bytes);
            $self.bytes_written += $bytes.len;
            return $bytes.len;
        }
    };
}`;

const CALLBACK_WRITER = `/// A writer that gives its bytes to a function, and fails with that function's errors.
fn $CallbackWriter(
    comptime $Context: type,
    comptime $Failure: type,
    comptime $callback: fn ($Context, []const u8) $Failure!usize,
) type {
    return struct {
        context: $Context,
        interface: std.Io.Writer = .{ .buffer = &.{}, .vtable = &.{ .drain = @This().drain } },
        failure: ?$Failure = null,

        pub const Error = $Failure;

        pub fn write($self: @This(), $bytes: []const u8) $Failure!usize {
            return $callback($self.context, $bytes);
        }

        pub fn writeAll($self: @This(), $bytes: []const u8) $Failure!void {
            var $rest = $bytes;
            while ($rest.len > 0) $rest = $rest[try $self.write($rest)..];
        }

        pub fn writeByte($self: @This(), $byte: u8) $Failure!void {
            return $self.writeAll(&.{$byte});
        }

        pub fn writeByteNTimes($self: @This(), $byte: u8, $count: usize) $Failure!void {
            for (0..$count) |_| try $self.writeByte($byte);
        }

        pub fn writeInt($self: @This(), comptime $Int: type, $value: $Int, $endian: std.builtin.Endian) $Failure!void {
            var $copy = $self;
            $copy.interface.writeInt($Int, $value, $endian) catch return $copy.failure.?;
        }

        pub fn print($self: @This(), comptime $fmt: []const u8, $args: anytype) $Failure!void {
            var $copy = $self;
            $copy.interface.print($fmt, $args) catch return $copy.failure.?;
        }

        fn drain($base: *std.Io.Writer, $data: []const []const u8, $splat: usize) std.Io.Writer.Error!usize {
            const $self: *@This() = @alignCast(@fieldParentPtr("interface", $base));
            for ($data[0 .. $data.len - @intFromBool($splat == 0)]) |$bytes| {
                if ($bytes.len == 0) continue;
                return $self.write($bytes) catch |$err| {
                    $self.failure = $err;
                    return error.WriteFailed;
                };
            }
            return 0;
        }
    };
}`;

/** Matches a call of a method that `std.io.GenericWriter` had and that its imitation, `CALLBACK_WRITER`, lacks. */
const NEEDS_MORE = /\.(?:any\(\)|writeBytesNTimes|writeStruct|adaptToNewApi)/;

export const callbackWriter: StreamImitation = (unit) => {
  return occursInProject(unit, NEEDS_MORE) ? undefined : addHelper(unit, CALLBACK_WRITER);
};

export const writeBuffer: StreamImitation = (unit) => addHelper(unit, WRITE_BUFFER);
export const byteCounter: StreamImitation = (unit) => addHelper(unit, BYTE_COUNTER);
/** The replacement for `BufferedReader`. It needs `std.Io.GenericReader`, which 0.16 removed. */
export const readBuffer: StreamImitation = (unit, target) => (target < 16 ? addHelper(unit, READ_BUFFER) : undefined);

/**
 * Makes the replacement for a function such as `bufferedWriter`, which wraps a stream in a type. It adds both that type
 * and the function, whose code `template` builds from the type's name.
 */
function wrapping(type: StreamImitation, template: (type: string) => string): StreamImitation {
  return (unit, target) => {
    const made = type(unit, target);
    const maker = made && addHelper(unit, template(made.name));
    return maker && { name: maker.name, edits: [...made.edits, ...maker.edits] };
  };
}

export const bufferWrites = wrapping(
  writeBuffer,
  (type) => `/// Puts a buffer before a writer.
fn $bufferWrites($child: anytype) ${type}(4096, @TypeOf($child)) {
    return .{ .unbuffered_writer = $child };
}`,
);

export const bufferReads = wrapping(
  readBuffer,
  (type) => `/// Puts a buffer behind a reader.
fn $bufferReads($child: anytype) ${type}(4096, @TypeOf($child)) {
    return .{ .unbuffered_reader = $child };
}`,
);

export const countBytes = wrapping(
  byteCounter,
  (type) => `/// Puts a counter before a writer.
fn $countBytes($child: anytype) ${type}(@TypeOf($child)) {
    return .{ .bytes_written = 0, .child_stream = $child };
}`,
);
