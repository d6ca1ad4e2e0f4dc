/**
 * The Zig source that replaces `std.BoundedArray`. When it is added to a user's file, each `$name` is replaced by a
 * name that is not yet taken there.
 */
export const BOUNDED_ARRAY = `/// A list that holds its items inside itself, so a copy is independent. It stands in for the one that left \`std\` in 0.15.
pub fn $BoundedArray(comptime $T: type, comptime $most: usize) type {
    return struct {
        buffer: [$most]$T = undefined,
        len: usize = 0,

        const $Self = @This();

        pub fn init($count: usize) error{Overflow}!$Self {
            return if ($count <= $most) .{ .len = $count } else error.Overflow;
        }

        pub fn fromSlice($items: []const $T) error{Overflow}!$Self {
            var $self: $Self = .{};
            try $self.appendSlice($items);
            return $self;
        }

        /// The items can be changed if the list can.
        pub fn slice($self: anytype) @TypeOf($self.buffer[0..$self.len]) {
            return $self.buffer[0..$self.len];
        }

        pub fn constSlice($self: *const $Self) []const $T {
            return $self.buffer[0..$self.len];
        }

        pub fn unusedCapacitySlice($self: *$Self) []$T {
            return $self.buffer[$self.len..];
        }

        pub fn capacity(_: $Self) usize {
            return $most;
        }

        pub fn ensureUnusedCapacity($self: $Self, $count: usize) error{Overflow}!void {
            if ($count > $most - $self.len) return error.Overflow;
        }

        pub fn get($self: $Self, $index: usize) $T {
            return $self.constSlice()[$index];
        }

        pub fn set($self: *$Self, $index: usize, $item: $T) void {
            $self.slice()[$index] = $item;
        }

        pub fn resize($self: *$Self, $count: usize) error{Overflow}!void {
            $self.len = if ($count <= $most) $count else return error.Overflow;
        }

        pub fn clear($self: *$Self) void {
            $self.len = 0;
        }

        pub fn addManyAsSlice($self: *$Self, $count: usize) error{Overflow}![]$T {
            if ($count > $most - $self.len) return error.Overflow;
            $self.len += $count;
            return $self.buffer[$self.len - $count .. $self.len];
        }

        pub fn addManyAsArray($self: *$Self, comptime $count: usize) error{Overflow}!*[$count]$T {
            return (try $self.addManyAsSlice($count))[0..$count];
        }

        pub fn addOne($self: *$Self) error{Overflow}!*$T {
            return &(try $self.addManyAsSlice(1))[0];
        }

        pub fn addOneAssumeCapacity($self: *$Self) *$T {
            return $self.addOne() catch unreachable;
        }

        pub fn append($self: *$Self, $item: $T) error{Overflow}!void {
            (try $self.addOne()).* = $item;
        }

        pub fn appendAssumeCapacity($self: *$Self, $item: $T) void {
            $self.append($item) catch unreachable;
        }

        pub fn appendSlice($self: *$Self, $items: []const $T) error{Overflow}!void {
            @memcpy(try $self.addManyAsSlice($items.len), $items);
        }

        pub fn appendSliceAssumeCapacity($self: *$Self, $items: []const $T) void {
            $self.appendSlice($items) catch unreachable;
        }

        pub fn appendNTimes($self: *$Self, $item: $T, $count: usize) error{Overflow}!void {
            @memset(try $self.addManyAsSlice($count), $item);
        }

        pub fn appendNTimesAssumeCapacity($self: *$Self, $item: $T, $count: usize) void {
            $self.appendNTimes($item, $count) catch unreachable;
        }

        pub fn replaceRange($self: *$Self, $index: usize, $count: usize, $items: []const $T) error{Overflow}!void {
            const $tail = $self.slice()[$index + $count ..];
            try $self.resize($self.len - $count + $items.len);
            @memmove($self.slice()[$index + $items.len ..], $tail);
            @memmove($self.buffer[$index..][0..$items.len], $items);
        }

        pub fn insert($self: *$Self, $index: usize, $item: $T) error{Overflow}!void {
            try $self.insertSlice($index, &.{$item});
        }

        pub fn insertSlice($self: *$Self, $index: usize, $items: []const $T) error{Overflow}!void {
            if ($index > $self.len) return error.Overflow;
            try $self.replaceRange($index, 0, $items);
        }

        pub fn pop($self: *$Self) ?$T {
            return if ($self.len == 0) null else $self.swapRemove($self.len - 1);
        }

        pub fn orderedRemove($self: *$Self, $index: usize) $T {
            const $item = $self.slice()[$index];
            $self.replaceRange($index, 1, &.{}) catch unreachable;
            return $item;
        }

        pub fn swapRemove($self: *$Self, $index: usize) $T {
            const $item = $self.slice()[$index];
            $self.len -= 1;
            $self.buffer[$index] = $self.buffer[$self.len];
            return $item;
        }
    };
}`;

/**
 * Adds a `writer` method to `source`, which is the text of `BOUNDED_ARRAY`. The method needs `std.io.GenericWriter`,
 * which 0.16 removes, so it is added only for a project that calls it.
 */
export function withWriter(source: string): string {
  const writer = `
        pub const Writer = @import("std").io.GenericWriter(*$Self, error{Overflow}, $Self.appendBytes);

        pub fn writer($self: *$Self) $Self.Writer {
            return .{ .context = $self };
        }

        fn appendBytes($self: *$Self, $items: []const u8) error{Overflow}!usize {
            try $self.appendSlice($items);
            return $items.len;
        }
`;
  return source.replace(/(?= {4}\};\n\}$)/, () => writer);
}
