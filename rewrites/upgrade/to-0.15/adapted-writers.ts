import { insertAfter, replaceRun, surrounds } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type If, Kind } from "../../../src/syntax/ast.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { behindConstant } from "../matching/constant-text.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { addHelper } from "../matching/helpers.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { generationOf } from "../streams/generation.js";
import { isOldFormatMethod } from "./old-format-signature.js";

/** A function of `std` that took any writer, and takes only a `*std.Io.Writer` from 0.15 on. */
interface WritingFunction {
  readonly path: string;
  /**
   * The function's parameters with their types, as Zig code. The parameter `$writer` is written without a type. They
   * are copied into a function that is added to the user's file, where each `$name` becomes a name that is not yet
   * taken.
   */
  readonly params: readonly string[];
  /** Set if the function can fail for other reasons than a failure of the writer. */
  readonly hasOwnErrors?: boolean;
}

const COLORS = "$colors: std.Io.tty.Config";
const DEBUG_INFO = "$debug_info: *std.debug.SelfInfo";
const JSON_TEXT = ["$text: []const u8", "$options: std.json.Stringify.Options", "$writer"];
const ZON_VALUE = ["$value: anytype", "$options: std.zon.stringify.SerializeOptions", "$writer"];

const FUNCTIONS: readonly WritingFunction[] = [
  { path: "std.Io.tty.Config.setColor", params: [COLORS, "$writer", "$color: std.Io.tty.Color"], hasOwnErrors: true },
  { path: "std.json.encodeJsonString", params: JSON_TEXT },
  { path: "std.json.encodeJsonStringChars", params: JSON_TEXT },
  { path: "std.zon.stringify.serialize", params: ZON_VALUE },
  { path: "std.zon.stringify.serializeArbitraryDepth", params: ZON_VALUE },
  {
    path: "std.Uri.Component.percentEncode",
    params: ["$writer", "$raw: []const u8", "comptime $isValid: fn (u8) bool"],
  },
  { path: "std.zig.Ast.renderError", params: ["$tree: std.zig.Ast", "$fault: std.zig.Ast.Error", "$writer"] },
  {
    path: "std.zig.ErrorBundle.renderToWriter",
    params: ["$bundle: std.zig.ErrorBundle", "$options: std.zig.ErrorBundle.RenderOptions", "$writer"],
    hasOwnErrors: true,
  },
  {
    path: "std.debug.writeStackTrace",
    params: ["$trace: std.builtin.StackTrace", "$writer", DEBUG_INFO, COLORS],
    hasOwnErrors: true,
  },
  {
    path: "std.debug.writeCurrentStackTrace",
    params: ["$writer", DEBUG_INFO, COLORS, "$start: ?usize"],
    hasOwnErrors: true,
  },
];

const nameOf = ({ path }: WritingFunction): string => path.slice(path.lastIndexOf(".") + 1);
const holesOf = ({ params }: WritingFunction): string => params.map((param) => /\$\w+/.exec(param)).join(", ");

/**
 * Returns the Zig source of a function that takes the arguments that `fn` took before 0.15, including a writer of the
 * kind that `std` had then. It adapts that writer to a `*std.Io.Writer` and calls `fn`.
 */
function adapterFor(fn: WritingFunction): string {
  const call = `${fn.path.replace(".json.", ".json.Stringify.")}(${holesOf(fn)})`;
  return `/// Calls \`${nameOf(fn)}\` of \`std\` with a writer of either kind, and fails with that writer's errors.
fn $${nameOf(fn)}(${fn.params.join(", ").replace("$writer", "$writer: anytype")}) !void {
    if (@TypeOf($writer) == *std.Io.Writer) return ${call};
    var $adapter = $writer.adaptToNewApi(&.{});
    ${call.replace("$writer", "&$adapter.new_interface")} catch |$err| return switch ($err) {
        error.WriteFailed => $adapter.err.?,${fn.hasOwnErrors ? "\n        else => |$other| $other," : ""}
    };
}`;
}

export const adaptedWriters: Rule = {
  name: "adapted-writers",
  task: "upgrade",
  summary: "Lets an old writer be given to a function of `std` that now takes a new one",
  explanation:
    "For `setColor`, `zon.stringify.serialize`, `encodeJsonString` and their like, in an upgrade that ends at 0.15. " +
    "The call goes through a short function that is added to the file. From 0.16 on, the writer itself is a new one.",
  example: `
 const std = @import("std");
 
 pub fn quote(list: *std.array_list.Managed(u8), text: []const u8) !void {
-    try std.json.encodeJsonString(text, .{}, list.writer());
+    try encodeJsonString(text, .{}, list.writer());
 }
+
${adapterFor(FUNCTIONS[1]).replaceAll("$", "").replace(/^/gm, "+")}
`,
  isPermanent: true,
  step: 15,

  check(file, context) {
    const { occurrences } = file.tokens;
    // A file with a `bufferedWriter` is skipped. Another rule may still turn that into a `std.Io.Writer`, which needs
    // no adapter.
    if (context.journey.to !== 15 || occurrences.has("bufferedWriter")) return [];
    return SEARCHES.filter(({ fn }) => occurrences.has(nameOf(fn))).flatMap(({ fn, find }) => {
      const unit = context.unitOf(file);
      return find(unit).flatMap((found) => {
        const generation = generationOf(unit, found.holes.writer);
        const mayBeOld = generation === "unknown" ? context.journey.takes(15) : generation !== "writer";
        return mayBeOld && !isAdapted(found) && !isInOldFormatMethod(found) ? adapted(unit, fn, found) : [];
      });
    });
  },
};

const SEARCHES = FUNCTIONS.map((fn) => ({ fn, find: searchFor({ match: `${fn.path}(${holesOf(fn)})` }) }));

/**
 * Tells whether the matched call is given a new writer in one of the two ways of `adapterFor`: the writer is an
 * adapter's `new_interface`, or the call is in the branch of `if (@TypeOf(writer) == *std.Io.Writer)`.
 */
function isAdapted({ unit: { file }, node, holes: { writer } }: Found): boolean {
  const isForNewWriter = ({ condition, branch }: If): boolean =>
    surrounds(branch.body, node) &&
    /^@TypeOf\((\w+)\) == \*.*\bWriter$/.exec(codeOf(file, condition))?.[1] === codeOf(file, writer);
  return (
    file.tokens.spells(behindConstant(file, writer).last, "new_interface") ||
    [...file.nodeIndex.allEnclosing(node, Kind.If)].some(isForNewWriter)
  );
}

/**
 * Whether the call is in a `format` method with the signature of 0.14, whose writer another rule is about to turn into
 * a `*std.Io.Writer`.
 */
function isInOldFormatMethod({ unit: { file }, node }: Found): boolean {
  const fn = file.nodeIndex.enclosing(node, Kind.Function);
  return fn !== undefined && isOldFormatMethod(file, fn);
}

function adapted(unit: Unit, fn: WritingFunction, { node, holes }: Found): Finding | [] {
  const { file } = unit;
  if (node.kind !== Kind.Call) return [];
  const { callee, open, args } = node;
  const helper = addHelper(unit, adapterFor(fn));
  const receiver = args.length < fn.params.length && callee.kind === Kind.Field ? callee.object : undefined;
  const isPointer = receiver && unit.typeOf(receiver).kind === "pointer";
  const head = receiver
    ? [
        ...replaceRun(file, { first: node.first, last: node.first }, `${helper.name}(${file.tokens.slice(node.first)}`),
        ...replaceRun(file, { first: receiver.last + 1, last: open }, `${isPointer ? ".*" : ""}, `),
      ]
    : replaceRun(file, callee, helper.name);
  const isFile = libraryTypeOf(unit, holes.writer) === "std.Io.File";
  const edits = [...head, ...(isFile ? [insertAfter(file, holes.writer.last, ".deprecatedWriter()")] : [])];
  const message = `'${nameOf(fn)}' changed in 0.15: it takes only a *std.Io.Writer`;
  return changed(file, { first: callee.last, last: node.last }, message, [...edits, ...helper.edits]);
}

/**
 * Returns migrations that match the calls of `FUNCTIONS` whose writer is already right for 0.15. They keep those calls
 * from being reported as needing a change. The functions of `std.json` are left out, since they also have a new path.
 */
export function newWriterRows(): Row[] {
  return FUNCTIONS.filter(({ path }) => !path.includes(".json.")).map((fn) => ({
    match: `${fn.path}(${holesOf(fn)})`,
    when: (found) => generationOf(found.unit, found.holes.writer) === "writer" || isAdapted(found),
    isUnchanged: true,
  }));
}
