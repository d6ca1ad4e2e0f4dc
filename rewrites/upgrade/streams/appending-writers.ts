// Replaces the `writer()` of a list or a hash, which Zig 0.16 removed, with a small type that is added to the user's
// file. That type has no buffer: like the old writer, it appends to the list or updates the hash on every write, so
// other code may use the list or the hash at any time.

import type { Unit } from "../../../src/project/types/project.js";
import { type Call, type Field, Kind, type Node } from "../../../src/syntax/ast.js";
import { calledOwner, libraryTypeOf } from "../../shared/receivers.js";
import { addHelper } from "../matching/helpers.js";
import type { Found } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { type Failure, NO_MEMORY } from "./failures.js";
import { hoistingPlace, mayBeHoisted, nameBefore } from "./hoisting.js";
import type { Port } from "./port.js";

/**
 * Builds the Zig source of a writer type. `summary` is its doc comment and `opening` its code up to the `{`. `fields`
 * declares the pointer to the list or hash, and `append` is the expression that adds one piece, `$bytes`, to it.
 */
function writerType(summary: string, opening: string, fields: string, append: string): string {
  return `/// ${summary}
${opening}
    ${fields}
    interface: std.Io.Writer = .{ .vtable = &.{ .drain = @This().drain }, .buffer = &.{} },

    fn drain($writer: *std.Io.Writer, $pieces: []const []const u8, $splat: usize) std.Io.Writer.Error!usize {
        const $self: *@This() = @alignCast(@fieldParentPtr("interface", $writer));
        for ($pieces, 1..) |$bytes, $number| {
            for (0..if ($number == $pieces.len) $splat else 1) |_| ${append};
        }
        return std.Io.Writer.countSplat($pieces, $splat);
    }
};`;
}

const LIST_WRITER = writerType(
  "A writer that appends to a list at once.",
  "const $ListWriter = struct {",
  "target: *std.ArrayList(u8),\n    allocator: std.mem.Allocator,",
  "$self.target.appendSlice($self.allocator, $bytes) catch return error.WriteFailed",
);

const MANAGED_LIST_WRITER = writerType(
  "A writer that appends to a managed list at once.",
  "const $ManagedListWriter = struct {",
  "target: *std.array_list.Managed(u8),",
  "$self.target.appendSlice($bytes) catch return error.WriteFailed",
);

const HASH_WRITER = `${writerType(
  "A writer that updates a hash at once.",
  "fn $HashWriter(comptime $Hash: type) type {\nreturn struct {",
  "target: *$Hash,",
  "$self.target.update($bytes)",
).replace(/\n(?=return| {2}|\})/g, "\n    ")}\n}`;

/** Replaces `list.writer()` or `list.writer(gpa)` with the added writer type. The list itself is left as it is. */
export function portAppendingWriter(port: Port, call: Call): void {
  portWith(port, call, NO_MEMORY, call.args.length > 0 ? LIST_WRITER : MANAGED_LIST_WRITER, () => "");
}

/**
 * Tells whether the `hash` of a matched `hash.writer()` is a hash of `std.crypto`. If it is a local of unknown type,
 * the call that initializes it decides, as `Sha256.init(.{})` would.
 */
export function isHash({ unit, holes: { hash } }: Found): boolean {
  const local = unit.file.references.namedBy(hash)?.node;
  const start = local?.kind === Kind.VarDecl && local.value?.kind === Kind.Call ? local.value : undefined;
  return (libraryTypeOf(unit, hash) ?? (start && calledOwner(unit, start)) ?? "").startsWith("std.crypto.hash.");
}

/** Replaces `hash.writer()` with the added writer type. */
export function portHashWriter(port: Port, call: Call): void {
  portWith(port, call, { now: "error.WriteFailed" }, HASH_WRITER, (hash) => `(@TypeOf(${hash}))`);
}

/** Returns the code for a pointer to a list or hash, and for the value itself. `target` may be either. */
export function pointerAndValue(unit: Unit, target: Node): [pointer: string, value: string] {
  const code = codeOf(unit.file, target);
  return unit.typeOf(target).kind === "pointer" ? [code, `${code}.*`] : [`&${code}`, code];
}

function portWith(
  port: Port,
  call: Call,
  failure: Failure,
  template: string,
  typeArguments: (value: string) => string,
): undefined {
  const { unit, file } = port;
  const { object } = call.callee as Field;
  const statement = hoistingPlace(port, call);
  if (!statement) return;
  if (![object, ...call.args].every((part) => mayBeHoisted(file, part, statement)))
    return port.refuse("what it writes to is not known before this statement");
  const code = codeOf(file, object);
  const [pointer, value] = pointerAndValue(unit, object);
  const fields = [`.target = ${pointer}`, ...call.args.map((gpa) => `.allocator = ${codeOf(file, gpa)}`)];
  const helper = addHelper(unit, template);
  const name = nameBefore(file, statement, `${/\w+$/.exec(code)?.[0] ?? "target"}_writer`);
  port.edits.push(...helper.edits);
  port.declareBefore(statement, `var ${name}: ${helper.name}${typeArguments(value)} = .{ ${fields.join(", ")} };`);
  port.handOver(call, `${name}.interface`, failure);
}
