// Zig 0.16 removed `std.once`. It is replaced with a type that is added to the file and keeps the old behaviour.

import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";

const ONCE = `/// Runs a function at the first \`call\`. Other threads that call meanwhile wait for it to end.
fn $Once(comptime $function: fn () void) type {
    return struct {
        done: bool = false,
        is_started: std.atomic.Value(bool) = .init(false),

        pub fn call($guard: *@This()) void {
            while (!@atomicLoad(bool, &$guard.done, .acquire)) {
                if ($guard.is_started.swap(true, .acquire)) {
                    std.Thread.yield() catch {};
                } else {
                    $function();
                    @atomicStore(bool, &$guard.done, true, .release);
                }
            }
        }
    };
}`;

export function onceRows(): Row[] {
  return [{ match: "std.once($function)", write: "$helper($function){}", computed: { helper: adding(ONCE) } }];
}
