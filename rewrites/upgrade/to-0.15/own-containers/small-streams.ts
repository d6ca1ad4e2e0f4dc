// The Zig source that replaces the limited reader and the bit streams of `std.io`. When it is added to a user's file,
// each `$name` is replaced by a name that is free there.

export const LIMITED_READER = `/// Reads no more than a number of bytes from another reader.
pub const $limited = struct {
    pub fn limitedReader($child: anytype, $limit: u64) $limited.LimitedReader(@TypeOf($child)) {
        return .{ .inner_reader = $child, .bytes_left = $limit };
    }

    pub fn LimitedReader(comptime $Child: type) type {
        return struct {
            inner_reader: $Child,
            bytes_left: u64,

            pub const Error = $Child.Error;
            pub const Reader = std.Io.GenericReader(*@This(), @This().Error, @This().read);

            pub fn reader($self: *@This()) @This().Reader {
                return .{ .context = $self };
            }

            pub fn read($self: *@This(), $bytes: []u8) @This().Error!usize {
                const $count = try $self.inner_reader.read($bytes[0..@min($bytes.len, $self.bytes_left)]);
                $self.bytes_left -= $count;
                return $count;
            }
        };
    }
};`;

export const BIT_READER = `/// Reads integers of any width from the bits of another reader.
pub const $bit_reading = struct {
    pub fn bitReader(comptime $order: std.builtin.Endian, $child: anytype) $bit_reading.BitReader($order, @TypeOf($child)) {
        return .{ .reader = $child };
    }

    pub fn BitReader(comptime $order: std.builtin.Endian, comptime $Child: type) type {
        return struct {
            reader: $Child,
            bits: u8 = 0,
            count: u4 = 0,

            pub fn readBitsNoEof($self: *@This(), comptime $Int: type, $wanted: u16) !$Int {
                var $taken: u16 = undefined;
                const $number = try $self.readBits($Int, $wanted, &$taken);
                return if ($taken < $wanted) error.EndOfStream else $number;
            }

            pub fn readBits($self: *@This(), comptime $Int: type, $wanted: u16, $taken: *u16) !$Int {
                const $Unsigned = std.meta.Int(.unsigned, @bitSizeOf($Int));
                var $number: std.meta.Int(.unsigned, @max(@bitSizeOf($Int), 8)) = 0;
                $taken.* = 0;
                while ($taken.* < $wanted) : ($taken.* += 1) {
                    if ($self.count == 0) {
                        $self.bits = $self.reader.readByte() catch |$err| switch ($err) {
                            error.EndOfStream => break,
                            else => |$other| return $other,
                        };
                        $self.count = 8;
                    }
                    $self.count -= 1;
                    const $bit: @TypeOf($number) = $self.bits >> @intCast(if ($order == .big) $self.count else 7 - $self.count) & 1;
                    $number = if ($order == .big) $number << 1 | $bit else $number | $bit << @intCast($taken.*);
                }
                return @bitCast(@as($Unsigned, @intCast($number)));
            }

            pub fn alignToByte($self: *@This()) void {
                $self.count = 0;
            }
        };
    }
};`;

export const BIT_WRITER = `/// Writes integers of any width as bits to another writer.
pub const $bit_writing = struct {
    pub fn bitWriter(comptime $order: std.builtin.Endian, $child: anytype) $bit_writing.BitWriter($order, @TypeOf($child)) {
        return .{ .writer = $child };
    }

    pub fn BitWriter(comptime $order: std.builtin.Endian, comptime $Child: type) type {
        return struct {
            writer: $Child,
            bits: u8 = 0,
            count: u4 = 0,

            pub fn writeBits($self: *@This(), $number: anytype, $width: u16) !void {
                const $unsigned: std.meta.Int(.unsigned, @bitSizeOf(@TypeOf($number))) = @bitCast($number);
                for (0..$width) |$index| {
                    const $place = if ($order == .big) $width - 1 - $index else $index;
                    const $bit: u8 = @intCast(std.math.shr(@TypeOf($unsigned), $unsigned, $place) & 1);
                    $self.bits |= $bit << @intCast(if ($order == .big) 7 - $self.count else $self.count);
                    $self.count += 1;
                    if ($self.count == 8) try $self.flushBits();
                }
            }

            pub fn flushBits($self: *@This()) !void {
                if ($self.count > 0) try $self.writer.writeByte($self.bits);
                $self.bits = 0;
                $self.count = 0;
            }
        };
    }
};`;
