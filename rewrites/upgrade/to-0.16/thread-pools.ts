// Zig 0.16 removed `std.Thread.Pool`, `WaitGroup` and `ThreadSafeAllocator`. Each is replaced with a
// declaration that is added to the project and keeps the old behaviour. `std.Io.Group` would not do for the first two:
// it has no limit of its own on the number of threads, may run a task in the caller, and has no `start` and `finish`.
// Some methods of the added types take an `Io`, which the rule `passed-io` then adds to their calls.

import type { Rule } from "../../shared/rule.js";
import { shownAsAdded } from "../matching/helpers.js";
import { addingStandIns, standInFor } from "../stand-ins/shared-stand-ins.js";
import { LOCKING_ALLOCATOR } from "./locking-allocator.js";

const THREAD_POOL = `/// Runs jobs on a fixed number of threads. \`deinit\` waits for the jobs that are left.
pub const $ThreadPool = struct {
    allocator: std.mem.Allocator,
    io: std.Io,
    threads: []std.Thread,
    jobs: std.SinglyLinkedList = .{},
    mutex: std.Io.Mutex = .init,
    has_news: std.Io.Condition = .init,
    is_open: bool = true,

    pub const Options = struct {
        allocator: std.mem.Allocator,
        n_jobs: ?usize = null,
        stack_size: usize = std.Thread.SpawnConfig.default_stack_size,
    };

    const $QueuedJob = struct { node: std.SinglyLinkedList.Node = .{}, run: *const fn (*@This(), *$ThreadPool) void };

    pub fn init($pool: *$ThreadPool, $io: std.Io, $options: $ThreadPool.Options) !void {
        const $count = $options.n_jobs orelse @max(1, std.Thread.getCpuCount() catch 1);
        $pool.* = .{ .allocator = $options.allocator, .io = $io, .threads = try $options.allocator.alloc(std.Thread, $count) };
        var $started: usize = 0;
        errdefer $pool.stop($started);
        const $config: std.Thread.SpawnConfig = .{ .stack_size = $options.stack_size, .allocator = $options.allocator };
        while ($started < $count) : ($started += 1) $pool.threads[$started] = try .spawn($config, $ThreadPool.serve, .{$pool});
    }

    pub fn deinit($pool: *$ThreadPool) void {
        $pool.stop($pool.threads.len);
    }

    fn stop($pool: *$ThreadPool, $started: usize) void {
        $pool.mutex.lockUncancelable($pool.io);
        $pool.is_open = false;
        $pool.mutex.unlock($pool.io);
        $pool.has_news.broadcast($pool.io);
        for ($pool.threads[0..$started]) |$thread| $thread.join();
        $pool.allocator.free($pool.threads);
    }

    pub fn spawn($pool: *$ThreadPool, comptime $function: anytype, $arguments: anytype) !void {
        const $Arguments = @TypeOf($arguments);
        const $Closure = struct {
            arguments: $Arguments,
            job: $QueuedJob = .{ .run = @This().run },

            fn run($job: *$QueuedJob, $owner: *$ThreadPool) void {
                const $own: *@This() = @alignCast(@fieldParentPtr("job", $job));
                @call(.auto, $function, $own.arguments);
                $owner.mutex.lockUncancelable($owner.io);
                defer $owner.mutex.unlock($owner.io);
                $owner.allocator.destroy($own);
            }
        };
        $pool.mutex.lockUncancelable($pool.io);
        defer $pool.mutex.unlock($pool.io);
        const $closure = try $pool.allocator.create($Closure);
        $closure.* = .{ .arguments = $arguments };
        $pool.jobs.prepend(&$closure.job.node);
        $pool.has_news.signal($pool.io);
    }

    /// Counts the job in a wait group until it ends. A job that cannot be queued is run at once.
    pub fn spawnWg($pool: *$ThreadPool, $wait_group: anytype, comptime $function: anytype, $arguments: anytype) void {
        const $counted = struct {
            fn run($io: std.Io, $group: @TypeOf($wait_group), $given: @TypeOf($arguments)) void {
                @call(.auto, $function, $given);
                $group.finish($io);
            }
        }.run;
        $wait_group.start();
        $pool.spawn($counted, .{ $pool.io, $wait_group, $arguments }) catch $counted($pool.io, $wait_group, $arguments);
    }

    pub fn waitAndWork($pool: *$ThreadPool, $wait_group: anytype) void {
        $pool.mutex.lockUncancelable($pool.io);
        while (!$wait_group.isDone() and $pool.runNext()) {}
        $pool.mutex.unlock($pool.io);
        $wait_group.wait($pool.io);
    }

    fn serve($pool: *$ThreadPool) void {
        $pool.mutex.lockUncancelable($pool.io);
        defer $pool.mutex.unlock($pool.io);
        while (true) {
            if ($pool.runNext()) continue;
            if (!$pool.is_open) return;
            $pool.has_news.waitUncancelable($pool.io, &$pool.mutex);
        }
    }

    /// Runs one job, if there is one. The caller holds the mutex, which is released meanwhile.
    fn runNext($pool: *$ThreadPool) bool {
        const $job: *$QueuedJob = @fieldParentPtr("node", $pool.jobs.popFirst() orelse return false);
        $pool.mutex.unlock($pool.io);
        defer $pool.mutex.lockUncancelable($pool.io);
        $job.run($job, $pool);
        return true;
    }
};`;

const WAIT_GROUP = `/// Counts the jobs that have started and not finished, and lets a thread wait until there are none.
pub const $WaitGroup = struct {
    pending: std.atomic.Value(usize) = .init(0),
    mutex: std.Io.Mutex = .init,
    all_done: std.Io.Condition = .init,

    pub fn start($group: *@This()) void {
        $group.startMany(1);
    }

    pub fn startMany($group: *@This(), $count: usize) void {
        _ = $group.pending.fetchAdd($count, .monotonic);
    }

    pub fn finish($group: *@This(), $io: std.Io) void {
        $group.mutex.lockUncancelable($io);
        defer $group.mutex.unlock($io);
        if ($group.pending.fetchSub(1, .acq_rel) == 1) $group.all_done.broadcast($io);
    }

    pub fn wait($group: *@This(), $io: std.Io) void {
        $group.mutex.lockUncancelable($io);
        defer $group.mutex.unlock($io);
        while (!$group.isDone()) $group.all_done.waitUncancelable($io, &$group.mutex);
    }

    pub fn isDone($group: *@This()) bool {
        return $group.pending.load(.acquire) == 0;
    }

    pub fn reset($group: *@This()) void {
        $group.pending.store(0, .monotonic);
    }
};`;

const STAND_INS = [
  standInFor("std.Thread.Pool", THREAD_POOL, ["spawnWgId", "getIdCount", "track_ids"]),
  standInFor("std.Thread.WaitGroup", WAIT_GROUP, ["spawnWgId", "spawnManager", "startStateless"]),
  standInFor("std.heap.ThreadSafeAllocator", LOCKING_ALLOCATOR),
];

export const threadPools: Rule = {
  name: "thread-pools",
  task: "upgrade",
  summary: "Adds a thread pool, a wait group or a thread-safe allocator to the project",
  explanation:
    "`std` has nothing that keeps their behaviour. A declaration that does is added at the end of one file that uses " +
    "it, and a note says where it is. You can replace a pool with a `std.Io.Group` by hand later.",
  example: `
 const std = @import("std");
 
-pub var jobs: std.Thread.WaitGroup = .{};
+pub var jobs: WaitGroup = .{};
${shownAsAdded(WAIT_GROUP)}
`,
  isPermanent: true,
  step: 16,

  check: addingStandIns(
    () => STAND_INS,
    (name) => `'${name}' of std is gone in 0.16: the project needs one of its own`,
  ),
};
