import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isDiscard } from "../../../src/syntax/queries.js";
import { adding } from "../matching/helpers.js";
import { neverEnds, withoutErrorHandling } from "../matching/outcomes.js";
import { type Found, forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

const CHILD = { child: "std.process.Child" };

const COLLECT_OUTPUT = `/// Appends all that a child writes to its standard output and its standard error to one list each.
fn $collectOutput($gpa: std.mem.Allocator, $io: std.Io, $child: *const std.process.Child, $lists: [2]*std.ArrayList(u8), $limit: usize) !void {
    var $streams: std.Io.File.MultiReader.Buffer(2) = undefined;
    var $pipes: std.Io.File.MultiReader = undefined;
    $pipes.init($gpa, $io, $streams.toStreams(), &.{ $child.stdout.?, $child.stderr.? });
    defer $pipes.deinit();
    var $is_open = true;
    while ($is_open) {
        $pipes.fill(64, .none) catch |$err| switch ($err) {
            error.EndOfStream => $is_open = false,
            else => |$other| return $other,
        };
        for ($lists, 0..) |$list, $index| {
            try $list.appendSlice($gpa, $pipes.reader($index).buffered());
            $pipes.reader($index).tossBuffered();
        }
        if ($lists[0].items.len > $limit) return error.StdoutStreamTooLong;
        if ($lists[1].items.len > $limit) return error.StderrStreamTooLong;
    }
    return $pipes.checkAnyError();
}`;

/**
 * The migrations for single calls and names that concern child processes. Changes that span several statements, such as
 * `Child.init` followed by `spawn`, are made by the rule `child-processes`.
 */
export function childCallsRows(): Row[] {
  return [
    { match: "std.process.execv($gpa, $argv)", write: "std.process.replace($io, .{ .argv = $argv })" },
    {
      match: "std.process.execve($gpa, $argv, $map)",
      write: "std.process.replace($io, .{ .argv = $argv, .environ_map = $map })",
    },
    {
      match: "$child.collectOutput($gpa, $stdout, $stderr, $limit)",
      types: CHILD,
      write: "$helper($gpa, $io, &$child, .{ $stdout, $stderr }, $limit)",
      computed: { helper: adding(COLLECT_OUTPUT) },
    },
    { match: "std.process.can_execv", write: "std.process.can_replace" },
    ...forEachName("SpawnError RunError", (name) => ({
      match: `std.process.Child.${name}`,
      write: `std.process.${name}`,
    })),
    { match: "std.process.Child.StdIo", write: "std.process.SpawnOptions.StdIo" },
    ...forEachName("Inherit Ignore Pipe Close", (name) => {
      const write = `std.process.SpawnOptions.StdIo.${name.toLowerCase()}`;
      const rows = ["Child", "SpawnOptions"]
        .map((owner) => `std.process.${owner}.StdIo.${name}`)
        .flatMap((match) => [
          { match, write: `.${name.toLowerCase()}` },
          { match, write },
        ]);
      return { ...rows[0], variants: rows.slice(1) };
    }),
    { match: "$child.kill()", types: CHILD, write: "$child.kill($io)", fixups: aroundKill },
  ];
}

/**
 * Removes the `_ =` and the error handling around `child.kill()`, which now returns `void`. A `wait` in the next
 * statement is removed too, if its result is discarded. If the call cannot be rewritten, returns the reason instead.
 */
function aroundKill(found: Found): Fixup[] | string {
  const { file } = found.unit;
  const discard = file.nodeIndex.parentOf(file.nodeIndex.parentOf(found.node) ?? found.node);
  if (!discard || !isDiscard(file.tokens, discard)) return "it no longer returns how the child ended";
  const idleWait = idleWaitAfter(found, discard);
  if (isAwaited(found, idleWait ?? discard)) return "it waits for the child, so no wait may follow it";
  const handling = withoutErrorHandling(found);
  const blank = { first: discard.first, last: discard.first + 1 };
  if (typeof handling === "string") return handling;
  const removal: Fixup[] = idleWait ? [{ kind: "remove", node: idleWait }] : [];
  return [...splices(replaceRun(file, blank, "", "after")), ...handling, ...removal];
}

/** Returns the statement after `kill` if it only waits for the same child, as `_ = child.wait() catch {};` does. */
function idleWaitAfter({ unit: { file }, holes }: Found, kill: Node): Node | undefined {
  const block = file.nodeIndex.parentOf(kill);
  const next = block?.kind === Kind.Block ? block.statements[block.statements.indexOf(kill) + 1] : undefined;
  const waited =
    next && /^_ = (?:try )?(.*)\.wait\([\w.]*\)(?: catch (?:\{\}|unreachable|null))?$/.exec(codeOf(file, next));
  return waited?.[1] === codeOf(file, holes.child) ? next : undefined;
}

/** Whether a `wait` may follow the `kill` of a child. That used to be allowed, and is now an assertion failure. */
function isAwaited({ unit, holes }: Found, last: Node): boolean {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const returns = (node: Node): boolean =>
    node.kind === Kind.Block &&
    neverEnds(unit, node) &&
    !/\b(?:break|continue)\b/.test(tokens.slice(last.last, node.last));
  const scope = nodeIndex.closest(
    last,
    (node) => node.kind === Kind.Defer || node.kind === Kind.Function || node.kind === Kind.Test || returns(node),
  );
  return codeOf(file, { first: last.last, last: (scope ?? last).last }).includes(`${codeOf(file, holes.child)}.wait(`);
}
