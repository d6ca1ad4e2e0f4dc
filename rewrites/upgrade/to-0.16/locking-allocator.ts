/** The Zig source of the declaration that replaces `std.heap.ThreadSafeAllocator`, which Zig 0.16 removed. */
export const LOCKING_ALLOCATOR = `/// Lets one thread at a time use another allocator.
pub const $ThreadSafeAllocator = struct {
    child_allocator: std.mem.Allocator,
    mutex: std.atomic.Mutex = .unlocked,

    pub fn allocator($locking: *@This()) std.mem.Allocator {
        return .{ .ptr = $locking, .vtable = &.{ .alloc = @This().alloc, .resize = @This().resize, .remap = @This().remap, .free = @This().free } };
    }

    fn locked($context: *anyopaque) *@This() {
        const $locking: *@This() = @ptrCast(@alignCast($context));
        while (!$locking.mutex.tryLock()) std.Thread.yield() catch {};
        return $locking;
    }

    fn alloc($context: *anyopaque, $length: usize, $alignment: std.mem.Alignment, $caller: usize) ?[*]u8 {
        const $locking = @This().locked($context);
        defer $locking.mutex.unlock();
        return $locking.child_allocator.rawAlloc($length, $alignment, $caller);
    }

    fn resize($context: *anyopaque, $memory: []u8, $alignment: std.mem.Alignment, $length: usize, $caller: usize) bool {
        const $locking = @This().locked($context);
        defer $locking.mutex.unlock();
        return $locking.child_allocator.rawResize($memory, $alignment, $length, $caller);
    }

    fn remap($context: *anyopaque, $memory: []u8, $alignment: std.mem.Alignment, $length: usize, $caller: usize) ?[*]u8 {
        const $locking = @This().locked($context);
        defer $locking.mutex.unlock();
        return $locking.child_allocator.rawRemap($memory, $alignment, $length, $caller);
    }

    fn free($context: *anyopaque, $memory: []u8, $alignment: std.mem.Alignment, $caller: usize) void {
        const $locking = @This().locked($context);
        defer $locking.mutex.unlock();
        $locking.child_allocator.rawFree($memory, $alignment, $caller);
    }
};`;
