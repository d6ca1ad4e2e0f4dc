import { adding } from "../matching/helpers.js";
import { type Found, forEachName, type Row, type Supplied } from "../matching/row.js";

/**
 * Types that moved from `std.Thread` to `std.Io`, each with its old and new name and its methods whose only new
 * argument is an `Io`. The methods in `waiting` block, and those in `others` do not.
 */
const MOVED = [
  { old: "Mutex", now: "Mutex", waiting: "lock", others: "unlock" },
  { old: "RwLock", now: "RwLock", waiting: "lock lockShared", others: "unlock unlockShared tryLock tryLockShared" },
  { old: "Semaphore", now: "Semaphore", waiting: "wait", others: "post" },
  { old: "ResetEvent", now: "Event", waiting: "wait", others: "set" },
];

const WAIT_FOR_EVENT = `/// Waits until an event is set, and fails only once the whole time has passed.
fn $waitForEvent($io: std.Io, $event: *std.Io.Event, $nanoseconds: u64) error{Timeout}!void {
    const $deadline: std.Io.Clock.Timestamp = .fromNow($io, .{ .raw = .fromNanoseconds($nanoseconds), .clock = .awake });
    while (true) return $event.waitTimeout($io, .{ .deadline = $deadline }) catch {
        if ($deadline.durationFromNow($io).raw.nanoseconds > 0) continue;
        return error.Timeout;
    };
}`;

const WAIT_FOR_SIGNAL = `/// Waits for a condition's signal with the mutex released, and fails once the whole time has passed without one.
fn $waitForSignal($io: std.Io, $condition: *std.Io.Condition, $mutex: *std.Io.Mutex, $nanoseconds: u64) error{Timeout}!void {
    const $deadline: std.Io.Clock.Timestamp = .fromNow($io, .{ .raw = .fromNanoseconds($nanoseconds), .clock = .awake });
    const $epoch = $condition.epoch.load(.acquire);
    _ = $condition.state.fetchAdd(.{ .waiters = 1, .signals = 0 }, .monotonic);
    $mutex.unlock($io);
    defer $mutex.lockUncancelable($io);
    while ($condition.epoch.load(.acquire) == $epoch and $deadline.durationFromNow($io).raw.nanoseconds > 0)
        $io.futexWaitTimeout(u32, &$condition.epoch.raw, $epoch, .{ .deadline = $deadline }) catch {};
    var $seen = $condition.state.load(.monotonic);
    while ($condition.state.cmpxchgWeak($seen, .{ .waiters = $seen.waiters - 1, .signals = $seen.signals -| 1 }, .acquire, .monotonic)) |$newer| $seen = $newer;
    if ($seen.signals == 0 and $deadline.durationFromNow($io).raw.nanoseconds <= 0) return error.Timeout;
}`;

const WAIT_FOR_PERMIT = `/// Takes a permit of a semaphore, and fails once the whole time has passed without one.
fn $waitForPermit($io: std.Io, $semaphore: *std.Io.Semaphore, $nanoseconds: u64) error{Timeout}!void {
    const $start: std.Io.Timestamp = .now($io, .awake);
    $semaphore.mutex.lockUncancelable($io);
    defer $semaphore.mutex.unlock($io);
    while ($semaphore.permits == 0) {
        const $waited: u64 = @intCast($start.untilNow($io, .awake).toNanoseconds());
        try WAIT($io, &$semaphore.cond, &$semaphore.mutex, $nanoseconds -| $waited);
    }
    $semaphore.permits -= 1;
    if ($semaphore.permits > 0) $semaphore.cond.signal($io);
}`;

const RECURSIVE = "keep the owning thread's id and a count beside a std.Io.Mutex";

const CONDITION = { condition: "std.Thread.Condition | std.Io.Condition" };

/**
 * The migrations for locks and the other ways in which threads wait for each other. The old calls could not be
 * canceled, so the new ones are the uncancelable forms.
 */
export function locksRows(): Row[] {
  return [
    ...MOVED.flatMap(({ old, now, waiting, others }) => {
      const types = { lock: `std.Thread.${old} | std.Io.${now}` };
      return [
        { match: `std.Thread.${old}`, write: `std.Io.${now}` },
        ...forEachName(waiting, (name) => ({
          match: `$lock.${name}()`,
          types,
          write: `$lock.${name}Uncancelable($io)`,
        })),
        ...forEachName(others, (name) => ({ match: `$lock.${name}()`, types, write: `$lock.${name}($io)` })),
      ];
    }),
    { match: "std.Thread.Condition", write: "std.Io.Condition" },
    { match: "$condition.wait($mutex)", types: CONDITION, write: "$condition.waitUncancelable($io, $mutex)" },
    ...forEachName("signal broadcast", (name) => ({
      match: `$condition.${name}()`,
      types: CONDITION,
      write: `$condition.${name}($io)`,
    })),
    futexCall("wait($futex, $value)", "futexWaitUncancelable"),
    futexCall("wake($futex, $value)", "futexWake"),
    {
      match: "$event.timedWait($time)",
      types: { event: "std.Thread.ResetEvent | std.Io.Event" },
      write: "$helper($io, &$event, $time)",
      computed: { helper: adding(WAIT_FOR_EVENT) },
    },
    {
      match: "$condition.timedWait($mutex, $time)",
      types: CONDITION,
      write: "$helper($io, &$condition, $mutex, $time)",
      computed: { helper: adding(WAIT_FOR_SIGNAL) },
    },
    {
      match: "$semaphore.timedWait($time)",
      types: { semaphore: "std.Thread.Semaphore | std.Io.Semaphore" },
      write: "$helper($io, &$semaphore, $time)",
      computed: { helper: addPermitWait },
    },
    {
      match: "std.Thread.Mutex.Recursive",
      advice: RECURSIVE,
      variants: [{ match: "std.Io.Mutex.Recursive", advice: RECURSIVE }],
    },
  ];
}

/**
 * Adds two Zig functions to the user's file: the one in `WAIT_FOR_PERMIT`, and the one in `WAIT_FOR_SIGNAL`, which the
 * first calls. The result's text is the name of the first.
 */
function addPermitWait(found: Found): Supplied {
  const signal = adding(WAIT_FOR_SIGNAL)(found);
  const permit = adding(WAIT_FOR_PERMIT.replace("WAIT", signal.text))(found);
  return { text: permit.text, fixups: [...signal.fixups, ...permit.fixups] };
}

function futexCall(call: string, name: string): Row {
  const row = (futex: string): Row => ({
    match: `std.Thread.Futex.${call.replace("$futex", () => futex)}`,
    write: `$io.${name}(u32, &$futex.raw, $value)`,
  });
  return { ...row("&$futex"), variants: [row("$futex")] };
}
