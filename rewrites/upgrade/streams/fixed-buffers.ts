// Replaces `std.io.fixedBufferStream`. The old stream could both read and write, so its uses decide whether it becomes
// a `std.Io.Reader.fixed` or a `std.Io.Writer.fixed`. A stream that is written, rewound and then read becomes one of
// each.

import { Tag } from "../../../lexer/tags.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Binding } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Field, Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import { isAddressOf, statementAround } from "../../../src/syntax/queries.js";
import { addHelper } from "../matching/helpers.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { FULL_BUFFER, NEVER_FAILS } from "./failures.js";
import {
  callsOfMethod,
  isSliceChanged,
  localHolding,
  localUses,
  methodOn,
  methodsReached,
  recipientsOf,
} from "./flow.js";
import { type Direction, generationOf, generationOfType, isNew } from "./generation.js";
import { nameBefore } from "./hoisting.js";
import { type MemberPort, NOT_A_LOCAL, type Port } from "./port.js";

const TYPES = { reader: "std.Io.Reader", writer: "std.Io.Writer" };

const PARTIAL_WRITER = `/// Like std.Io.Writer.fixed, except that a write stores as much as fits, and fails only if nothing does.
fn $partialWriter($buffer: []u8) std.Io.Writer {
    const $filling = struct {
        fn drain($writer: *std.Io.Writer, $pieces: []const []const u8, $splat: usize) std.Io.Writer.Error!usize {
            var $whole: std.Io.Writer = .fixed($writer.unusedCapacitySlice());
            const $result = $whole.vtable.drain(&$whole, $pieces, $splat);
            $writer.end += $whole.end;
            return if ($whole.end > 0) $whole.end else $result;
        }
    };
    return .{ .buffer = $buffer, .vtable = &.{ .drain = $filling.drain, .flush = std.Io.Writer.noopFlush, .rebase = std.Io.Writer.failingRebase } };
}`;

export function portFixedBuffer(port: Port, call: Call): undefined {
  const { unit, file } = port;
  const variable = localHolding(file, call);
  if (variable) return portVariable(port, variable, call);
  // The stream is not stored in a local, but for example in a field. It can be rewritten only if the type that is
  // expected there, such as that of the field, has already been changed to a new reader or writer.
  if (!isNew(generationOfType(expectedType(unit.frame, call)))) return port.refuse(NOT_A_LOCAL);
  port.replace(call.callee, ".fixed");
}

function portVariable(port: Port, variable: Binding, call: Call): undefined {
  const { unit, file } = port;
  const mentions = mentionNodes(file, variable);
  const directions = mentions.map((mention) => directionAt(port, mention));
  const [firstRead, lastWrite] = [directions.indexOf("reader"), directions.lastIndexOf("writer")];
  const direction =
    lastWrite < 0 && (firstRead >= 0 || file.tokens.tags[call.open + 1] === Tag.String) ? "reader" : "writer";
  const helper = mentions.some((mention) => mayWritePart(port, mention)) ? addHelper(unit, PARTIAL_WRITER) : undefined;
  port.writesParts = helper !== undefined;
  port.edits.push(...(helper?.edits ?? []));
  port.redeclare(
    variable.node as VarDecl,
    call.open,
    spellAt(unit, call, TYPES[direction]),
    `${helper?.name ?? ".fixed"}(`,
  );
  if (firstRead < 0 || lastWrite < 0) return portMentions(port, mentions, direction);
  const rewinds = mentions.map((mention) => rewindAt(file, mention, variable));
  const turn = rewinds.findLastIndex((rewind, index) => rewind && lastWrite < index && index < firstRead);
  const rewind = rewinds[turn];
  const writes = callsOfMethod(file, variable, "writer").flatMap((writer) => localUses(file, writer).uses);
  // A `defer` before the rewind would run after the reading, and still see the writer.
  const isDeferred = mentions.slice(0, turn).some((mention) => file.nodeIndex.enclosing(mention, Kind.Defer));
  if (!rewind || isDeferred || writes.some(({ first }) => first > rewind.last))
    return port.refuse("it is both read and written, which takes one of each");
  const name = file.tokens.slice(variable.name);
  const reader = nameBefore(file, rewind, `${name}_reader`);
  port.replace(rewind, `var ${reader}: ${spellAt(unit, call, TYPES.reader)} = .fixed(${name}.buffer)`);
  portMentions(port, mentions.slice(0, turn), "writer");
  port.portMembers(mentions.slice(turn + 1), memberPortsFor(port, "reader"), reader);
}

/**
 * Tells whether this use of the stream leads to a call of `write`, which on the old stream stored as many bytes as
 * fitted in the buffer, and returned their count.
 */
function mayWritePart({ unit, file }: Port, mention: Node): boolean {
  const method = methodOn(file, mention);
  return method?.name === "write" || (method?.name === "writer" && methodsReached(unit, method.call).includes("write"));
}

/** Returns "reader" if this use of the stream reads from it, "writer" if it writes to it, and otherwise undefined. */
function directionAt({ unit, file }: Port, mention: Node): Direction | undefined {
  const method = methodOn(file, mention)?.name;
  if (method === "read" || method === "reader") return "reader";
  if (method === "write" || method === "writer") return "writer";
  const parent = file.nodeIndex.parentOf(mention) as Node;
  const [recipient] = isAddressOf(parent) ? recipientsOf(unit, parent) : [];
  const generation = recipient?.param.type ? generationOf(recipient.unit, recipient.param.type) : "unknown";
  return isNew(generation) ? generation : undefined;
}

/**
 * Returns the statement around `mention` if that statement rewinds the stream, as `stream.reset()` does, and is
 * directly in the block that declares the stream.
 */
function rewindAt(file: SourceFile, mention: Node, { scope }: Binding): Node | undefined {
  const statement = statementAround(file.nodeIndex, mention);
  const rewinds = statement && /^(?:try )?\w+\.(?:reset\(\)|seekTo\(0\)|pos = 0)$/.test(codeOf(file, statement));
  return rewinds && file.nodeIndex.parentOf(statement) === scope ? statement : undefined;
}

function portMentions(port: Port, mentions: readonly Node[], direction: Direction): undefined {
  const members = mentions.filter((mention) => {
    const parent = port.file.nodeIndex.parentOf(mention) as Node;
    // Passing `&stream` to a function that already takes the new type needs no edit. Its body was written or rewritten
    // for that type separately.
    const isPassed = isAddressOf(parent) && directionAt(port, mention) === direction;
    return !isPassed && !(parent.kind === Kind.Assign && parent.target === mention);
  });
  port.portMembers(members, memberPortsFor(port, direction));
}

/** The members of the old stream that neither `std.Io.Reader` nor `std.Io.Writer` has. */
export const OLD_MEMBERS = "reader writer pos reset getPos getEndPos seekTo seekBy getWritten seekableStream".split(
  " ",
);

/** Rewrites a use of one of `OLD_MEMBERS`, on a parameter or field whose type is already a new reader or writer. */
export function portOldMember(port: Port, member: Node): void {
  const { object } = member as Field;
  port.portMembers([object], memberPortsFor(port, generationOf(port.unit, object) as Direction));
}

function memberPortsFor(port: Port, direction: Direction): Record<string, MemberPort> {
  return direction === "reader"
    ? { ...positionMembers(port, "seek"), ...readerMembers(port) }
    : { ...positionMembers(port, "end"), ...writerMembers(port) };
}

/**
 * Returns the rewrites for the old members that read or set the position, such as `pos` and `seekTo`. `position` is the
 * name of the new stream's field for it: `seek` in a reader and `end` in a writer.
 */
function positionMembers(port: Port, position: string): Record<string, MemberPort> {
  const { file } = port;
  /** Returns a call together with its `try` or `catch`, which the new code has no need of. */
  const withHandling = (use: Node): Node => {
    const parent = file.nodeIndex.parentOf(use) as Node;
    if (parent.kind !== Kind.Prefix && parent.kind !== Kind.Catch)
      port.refuse(`the result of '${codeOf(file, use)}' is kept`);
    return parent;
  };
  const requireStatement = (use: Node, statement: Node): void => {
    const holder = file.nodeIndex.parentOf(statement)?.kind;
    if (holder !== Kind.Block && holder !== Kind.Defer)
      port.refuse(`'${codeOf(file, use)}' is not a statement of its own`);
  };
  /**
   * Replaces a seek with an assignment. Only the text around the offset argument is replaced, since the argument may
   * need edits of its own, as in `stream.seekTo(stream.pos + 1)`.
   */
  const replaceSeek = (use: Node, name: string, before: string, after: string): void => {
    const whole = withHandling(use);
    const [offset] = (use as Call).args;
    requireStatement(use, whole);
    port.replace({ first: whole.first, last: offset.first - 1 }, `${name}.${position} = ${before}`);
    port.replace({ first: offset.last + 1, last: whole.last }, after);
  };
  return {
    pos: (use, name) => port.replace(use, `${name}.${position}`),
    reset: (use, name) => {
      requireStatement(use, use);
      port.replace(use, `${name}.${position} = 0`);
    },
    getPos: (use, name) => port.replace(withHandling(use), `${name}.${position}`),
    getEndPos: (use, name) => port.replace(withHandling(use), `${name}.buffer.len`),
    seekTo: (use, name) =>
      codeOf(file, (use as Call).args[0]) === "0"
        ? replaceSeek(use, name, "", "")
        : replaceSeek(use, name, "@min(@as(u64, ", `), ${name}.buffer.len)`),
    seekBy: (use, name) =>
      replaceSeek(
        use,
        name,
        `@intCast(@min(@max(@as(i128, ${name}.${position}) + @as(i64, `,
        `), 0), ${name}.buffer.len))`,
      ),
  };
}

function readerMembers(port: Port): Record<string, MemberPort> {
  return {
    // The new reader keeps the length of its data in the field `end`. After `stream.buffer = other`, that would still
    // be the length of the first buffer.
    buffer: (use) => (isSliceChanged(port.file, use) ? port.refuse("it is given another buffer") : undefined),
    reader: (use, name) => port.handOver(use, name, NEVER_FAILS),
    // Only the error handling of a `read` call is edited here. The call itself is left to the rules that run when the
    // rewritten file is checked again, since the variable has its new type by then.
    read: (use) => port.keepErrors(use as Call, NEVER_FAILS, "other"),
  };
}

function writerMembers(port: Port): Record<string, MemberPort> {
  const { unit } = port;
  const refuse = (): undefined => port.refuse("a 'write' that does not fit now fails, where it wrote a part");
  return {
    buffer: () => undefined,
    writer: (use, name) => {
      if (!port.writesParts && methodsReached(unit, use).includes("write")) refuse();
      port.handOver(use, name, FULL_BUFFER);
    },
    write: (use) => (port.writesParts ? port.keepErrors(use as Call, FULL_BUFFER, "write") : refuse()),
    getWritten: (use, name) => port.replace(use, `${name}.buffered()`),
  };
}
