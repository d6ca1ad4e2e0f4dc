import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { isPrimitive } from "../../../src/project/types/types.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { Kind } from "../../../src/syntax/ast.js";
import { adding } from "../matching/helpers.js";
import { fresh, freshLabel, neverEnds, withoutErrorHandling } from "../matching/outcomes.js";
import { alsoAfterRenaming, type Found, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { typeTaking } from "./passing/function-types.js";

const TIMER = { timer: "std.time.Timer | std.Io.Timestamp" };
const INSTANT = { instant: "std.time.Instant | std.Io.Timestamp" };
const SINCE = { match: "$instant.since($earlier)", types: INSTANT };
const WALL_CLOCK = "std.Io.Timestamp.now($io, .real)";
const STEADY_CLOCK = "std.Io.Timestamp.now($io, .awake)";

/** The migrations for clocks, timers and sleeping. A timer becomes the timestamp at which it was started. */
export function clocksRows(): Row[] {
  return [
    { match: "std.time.timestamp()", write: `${WALL_CLOCK}.toSeconds()` },
    { match: "std.time.milliTimestamp()", write: `${WALL_CLOCK}.toMilliseconds()` },
    { match: "std.time.microTimestamp()", write: `${WALL_CLOCK}.toMicroseconds()` },
    { match: "std.time.nanoTimestamp()", write: `@as(i128, ${WALL_CLOCK}.toNanoseconds())` },
    { ...clockAsValue("timestamp"), variants: ["milliTimestamp", "microTimestamp", "nanoTimestamp"].map(clockAsValue) },
    // Sleeping fails only in a task that is canceled, and code from before 0.16 cancels none.
    {
      match: "std.Thread.sleep($time)",
      when: ({ unit, holes }) => !/@(?:bitCast|truncate)\(/.test(codeOf(unit.file, holes.time)),
      write: "$io.sleep(.fromNanoseconds($time), .awake) catch {}",
      // `@bitCast` and `@truncate` take their result type from the parameter, which was a `u64` and is now an `i96`.
      // This variant wraps them in `@as(u64, …)` to keep their result.
      variants: [
        { match: "std.Thread.sleep($time)", write: "$io.sleep(.fromNanoseconds(@as(u64, $time)), .awake) catch {}" },
      ],
    },
    sleepingFor("ns_per_ms", "fromMilliseconds"),
    sleepingFor("ns_per_s", "fromSeconds"),
    { match: "std.time.Timer", write: "std.Io.Timestamp" },
    { match: "std.time.Instant", write: "std.Io.Timestamp" },
    readingTheClock("Timer", "start"),
    readingTheClock("Instant", "now"),
    inNanoseconds({ match: "$timer.read()", types: TIMER }, "$timer.untilNow($io, .awake).toNanoseconds()"),
    inNanoseconds(SINCE, "$earlier.durationTo($instant).toNanoseconds()"),
    // The migration above evaluates `$earlier` before `$instant`, the reverse of the old code. The next one keeps the
    // old order, and is used if either operand has side effects.
    inNanoseconds(SINCE, "$instant.nanoseconds - $earlier.nanoseconds"),
    { match: "$instant.timestamp", types: INSTANT, advice: "a std.Io.Timestamp holds only .nanoseconds" },
    { match: "$timer.reset()", types: TIMER, write: "$timer = .now($io, .awake)" },
    {
      match: "$timer.lap()",
      types: TIMER,
      write: `$lap: {
    const $start = $timer;
    $timer = .now($io, .awake);
    break :$lap @as(u64, @intCast($start.durationTo($timer).toNanoseconds()));
}`,
      computed: { lap: freshLabel("lap"), start: fresh("lap_start") },
    },
    {
      match: "$instant.order($other)",
      types: INSTANT,
      write: "std.math.order($instant.nanoseconds, $other.nanoseconds)",
    },
  ];
}

/**
 * Returns the migration for a clock function that is used as a value, as in `.now = std.time.timestamp`, where the
 * field has a function type that the project declares. A wrapper that calls the clock is added to the file and used
 * instead. The same run then upgrades the call of the clock inside the wrapper, and gives the wrapper and the function
 * type an `Io` parameter.
 */
function clockAsValue(name: string): Row {
  const unitOfTime = name === "timestamp" ? "seconds" : name.replace("Timestamp", "seconds");
  const result = name === "nanoTimestamp" ? "i128" : "i64";
  const helper = adding(
    `/// Returns the ${unitOfTime} since 1970.\nfn $${name}() ${result} {\n    return std.time.${name}();\n}`,
  );
  const when = ({ unit, node }: Found): boolean => typeTaking(unit, node) !== undefined;
  return { match: `std.time.${name}`, when, write: "$helper", computed: { helper } };
}

/**
 * Returns the migration for sleeping a multiple of a time unit: `sleep(5 * std.time.ns_per_ms)` becomes
 * `io.sleep(.fromMilliseconds(5), .awake)`. The count has to be a literal, since a `u64` variable would not coerce to
 * the new signed parameter.
 */
function sleepingFor(unit: string, constructorName: string): Row {
  const row = (product: string): Row => ({
    match: `std.Thread.sleep(${product})`,
    when: ({ unit: { file }, holes }) => /^[\d_]+$/.test(codeOf(file, holes.count)),
    write: `$io.sleep(.${constructorName}($count), .awake) catch {}`,
  });
  return { ...row(`$count * std.time.${unit}`), variants: [row(`std.time.${unit} * $count`)] };
}

/**
 * Returns the migration for `Timer.start()` or `Instant.now()`. The new call cannot fail, so the error handling is
 * removed.
 */
function readingTheClock(type: string, name: string): Row {
  const fixups = (found: Found): Fixup[] | string => {
    const parent = found.unit.file.nodeIndex.parentOf(found.node);
    if (parent?.kind === Kind.Catch && !neverEnds(found.unit, parent.handler.body))
      return "it cannot fail now, and the value after 'catch' may decide the type";
    const handling = withoutErrorHandling(found);
    return typeof handling === "string" ? handling : [...handling, ...constantIfOnlyRead(found)];
  };
  const row = { match: `std.time.${type}.${name}()`, write: STEADY_CLOCK, fixups };
  const optional = { match: `${row.match} catch null`, write: `@as(?std.Io.Timestamp, ${STEADY_CLOCK})` };
  return alsoAfterRenaming(`std.time.${type}`, "std.Io.Timestamp", { ...row, variants: [optional] });
}

/**
 * Turns `var timer` into `const timer` if the code only reads the elapsed time. `Timer.read` needed a mutable timer,
 * but a timestamp does not, and Zig rejects a `var` that is never mutated.
 */
function constantIfOnlyRead({ unit: { file }, node }: Found): Fixup[] {
  const { tokens, nodeIndex, references } = file;
  const declaration = nodeIndex.parentOf(nodeIndex.parentOf(node) ?? node);
  const timer = references.variableOf(declaration);
  if (timer?.kind !== BindingKind.Variable) return [];
  const isOnlyRead = references
    .mentionsOf(timer)
    .every((use) => /^\.(?:read|untilNow)$/.test(tokens.slice(use + 1, use + 2)));
  return isOnlyRead ? splices(replaceRun(file, { first: timer.name - 1, last: timer.name - 1 }, "const")) : [];
}

function inNanoseconds(row: Row, nanoseconds: string): Row {
  const cast = `@intCast(${nanoseconds})`;
  const when = ({ unit, node }: Found): boolean => isPrimitive(expectedType(unit.frame, node), "u64");
  return { ...row, when, write: cast, variants: [{ ...row, write: `@as(u64, ${cast})` }] };
}
