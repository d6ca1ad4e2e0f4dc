// The Zig source that replaces `std.fifo.LinearFifo`. When it is added to a user's file, each `$name` is replaced by a
// name that is free there.

export const LINEAR_FIFO = `/// A queue in a ring buffer, as \`std\` had before 0.15.
pub fn $LinearFifo(comptime $T: type, comptime $storage: union(enum) { Static: usize, Slice, Dynamic }) type {
    return struct {
        allocator: if ($storage == .Dynamic) std.mem.Allocator else void,
        buf: if ($storage == .Static) [$storage.Static]$T else []$T,
        head: usize = 0,
        count: usize = 0,

        const $Fifo = @This();

        pub const init = switch ($storage) {
            .Static => $Fifo.initStatic,
            .Slice => $Fifo.initSlice,
            .Dynamic => $Fifo.initDynamic,
        };

        fn initStatic() $Fifo {
            return .{ .allocator = {}, .buf = undefined };
        }

        fn initSlice($items: []$T) $Fifo {
            return .{ .allocator = {}, .buf = $items };
        }

        fn initDynamic($gpa: std.mem.Allocator) $Fifo {
            return .{ .allocator = $gpa, .buf = &.{} };
        }

        pub fn deinit($self: $Fifo) void {
            if ($storage == .Dynamic) $self.allocator.free($self.buf);
        }

        pub fn realign($self: *$Fifo) void {
            std.mem.rotate($T, $self.buf[0..], $self.head);
            $self.head = 0;
        }

        pub fn ensureTotalCapacity($self: *$Fifo, $size: usize) error{OutOfMemory}!void {
            if ($size <= $self.buf.len) return;
            if ($storage != .Dynamic) return error.OutOfMemory;
            $self.realign();
            const $rounded = std.math.ceilPowerOfTwo(usize, $size) catch return error.OutOfMemory;
            $self.buf = try $self.allocator.realloc($self.buf, $rounded);
        }

        pub fn ensureUnusedCapacity($self: *$Fifo, $size: usize) error{OutOfMemory}!void {
            return $self.ensureTotalCapacity($self.count +| $size);
        }

        pub fn readableLength($self: $Fifo) usize {
            return $self.count;
        }

        pub fn writableLength($self: $Fifo) usize {
            return $self.buf.len - $self.count;
        }

        pub fn readableSlice($self: *const $Fifo, $offset: usize) []const $T {
            if ($offset >= $self.count) return &.{};
            const $rest = $self.buf[($self.head + $offset) % $self.buf.len ..];
            return $rest[0..@min($rest.len, $self.count - $offset)];
        }

        pub fn readableSliceOfLen($self: *$Fifo, $size: usize) []const $T {
            if ($self.readableSlice(0).len < $size) $self.realign();
            return $self.readableSlice(0)[0..$size];
        }

        pub fn writableSlice($self: *$Fifo, $offset: usize) []$T {
            if ($offset >= $self.writableLength()) return &.{};
            const $rest = $self.buf[($self.head + $self.count + $offset) % $self.buf.len ..];
            return $rest[0..@min($rest.len, $self.writableLength() - $offset)];
        }

        pub fn writableWithSize($self: *$Fifo, $size: usize) error{OutOfMemory}![]$T {
            try $self.ensureUnusedCapacity($size);
            if ($self.writableSlice(0).len < $size) $self.realign();
            return $self.writableSlice(0);
        }

        pub fn update($self: *$Fifo, $size: usize) void {
            std.debug.assert($size <= $self.writableLength());
            $self.count += $size;
        }

        pub fn discard($self: *$Fifo, $size: usize) void {
            $self.count -= $size;
            if ($size > 0) $self.head = ($self.head + $size) % $self.buf.len;
        }

        pub fn peekItem($self: *const $Fifo, $offset: usize) $T {
            return $self.readableSlice($offset)[0];
        }

        pub fn readItem($self: *$Fifo) ?$T {
            if ($self.count == 0) return null;
            defer $self.discard(1);
            return $self.peekItem(0);
        }

        pub fn read($self: *$Fifo, $items: []$T) usize {
            const $size = @min($items.len, $self.count);
            for ($items[0..$size]) |*$item| $item.* = $self.readItem().?;
            return $size;
        }

        pub fn writeItemAssumeCapacity($self: *$Fifo, $item: $T) void {
            $self.writableSlice(0)[0] = $item;
            $self.count += 1;
        }

        pub fn writeItem($self: *$Fifo, $item: $T) error{OutOfMemory}!void {
            try $self.ensureUnusedCapacity(1);
            $self.writeItemAssumeCapacity($item);
        }

        pub fn writeAssumeCapacity($self: *$Fifo, $items: []const $T) void {
            for ($items) |$item| $self.writeItemAssumeCapacity($item);
        }

        pub fn write($self: *$Fifo, $items: []const $T) error{OutOfMemory}!void {
            try $self.ensureUnusedCapacity($items.len);
            $self.writeAssumeCapacity($items);
        }

        pub fn unget($self: *$Fifo, $items: []const $T) error{OutOfMemory}!void {
            if ($items.len == 0) return;
            try $self.ensureUnusedCapacity($items.len);
            $self.head = ($self.head + $self.buf.len - $items.len) % $self.buf.len;
            $self.count += $items.len;
            for ($items, $self.head..) |$item, $index| $self.buf[$index % $self.buf.len] = $item;
        }

        pub fn shrink($self: *$Fifo, $size: usize) void {
            if ($storage != .Dynamic) return;
            $self.realign();
            $self.buf = $self.allocator.realloc($self.buf, $size) catch return;
        }

        pub fn toOwnedSlice($self: *$Fifo) error{OutOfMemory}![]$T {
            $self.realign();
            const $items = try $self.allocator.realloc($self.buf, $self.count);
            $self.* = .init($self.allocator);
            return $items;
        }
    };
}`;

/**
 * The Zig source of the queue's methods that need the readers and writers from before 0.15, by name. Each is added only
 * if the project may call it.
 */
export const FIFO_STREAMS: Readonly<Record<string, string>> = {
  reader: `
        pub fn reader($self: *$Fifo) std.Io.GenericReader(*$Fifo, error{}, $Fifo.readBytes) {
            return .{ .context = $self };
        }

        fn readBytes($self: *$Fifo, $items: []u8) error{}!usize {
            return $self.read($items);
        }`,
  writer: `
        pub fn writer($self: *$Fifo) std.Io.GenericWriter(*$Fifo, error{OutOfMemory}, $Fifo.writeBytes) {
            return .{ .context = $self };
        }

        fn writeBytes($self: *$Fifo, $items: []const u8) error{OutOfMemory}!usize {
            try $self.write($items);
            return $items.len;
        }`,
  pump: `
        pub fn pump($self: *$Fifo, $source: anytype, $sink: anytype) !void {
            while (true) {
                while ($self.count > 0) $self.discard(try $sink.write($self.readableSlice(0)));
                $self.update(try $source.read($self.writableSlice(0)));
                if ($self.count == 0) return;
            }
        }`,
};
