// Zig 0.16 removed `std.once`. It is replaced with a type that is added to the file and keeps the old behaviour.

import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";

const ONCE = `/// Runs a function at the first \`call\`. Other threads that call meanwhile wait for it to end.
fn $Once(comptime $function: fn () void) type {
    return struct {
        state: std.atomic.Value(enum(u8) { idle, running, done }) = .init(.idle),

        pub fn call($guard: *@This()) void {
            if ($guard.state.cmpxchgStrong(.idle, .running, .acquire, .acquire) == null) {
                $function();
                $guard.state.store(.done, .release);
            }
            while ($guard.state.load(.acquire) != .done) std.Thread.yield() catch {};
        }
    };
}`;

export function onceRows(): Row[] {
  return [{ match: "std.once($function)", write: "$helper($function){}", computed: { helper: adding(ONCE) } }];
}
