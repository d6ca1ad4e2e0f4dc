// Replaces the readers and writers that files had before Zig 0.15 (the "old" ones) with `file.readerStreaming` and
// `file.writerStreaming`. Like the old ones, these continue from the file's current position, whereas the new
// `file.reader` and `file.writer` start at offset 0.

import { integerValue } from "../../../src/project/types/integers.js";
import type { Unit } from "../../../src/project/types/project.js";
import { projectAround } from "../../../src/project/workspace.js";
import { isLocal } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Field, Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { filesReachedFrom } from "../matching/file-reach.js";
import { codeOf } from "../matching/source-text.js";
import { failureOfFile } from "./failures.js";
import {
  callsOfMethod,
  libraryFunctionGiven,
  localHolding,
  localUses,
  loopAround,
  methodOn,
  methodsReached,
} from "./flow.js";
import type { Direction } from "./generation.js";
import { hoistingPlace, mayBeHoisted, nameBefore, STANDARD_STREAM } from "./hoisting.js";
import { NOT_A_LOCAL, type Port } from "./port.js";

/** This is the buffer size, in bytes, that `bufferedWriter` and `bufferedReader` used. */
const BUFFER_SIZE = "4096";
/**
 * The size in bytes of a `u128`. The new reader's `takeInt` needs the whole integer to fit in the reader's buffer, so
 * the buffer that replaces that of a `bufferedReaderSize` must be at least this large.
 */
const LARGEST_INTEGER = 16;

/**
 * Returns the `file` in `file.writer()` or `file.reader()`, which 0.15 calls `deprecatedWriter` and `deprecatedReader`.
 */
function fileBehind(unit: Unit, stream: Node): Node | undefined {
  if (stream.kind !== Kind.Call || stream.callee.kind !== Kind.Field) return undefined;
  const { object, last } = stream.callee;
  const isOld = stream.args.length === 0 && /^(?:deprecated)?(?:reader|writer)$/i.test(unit.file.tokens.name(last));
  return isOld && libraryTypeOf(unit, object) === "std.Io.File" ? object : undefined;
}

/**
 * Replaces `bufferedWriter(stream)`, `bufferedReader(stream)` or `bufferedReaderSize(size, stream)`, where `stream` is
 * the old stream of a file.
 */
export function portBuffered(port: Port, call: Call, direction: Direction): undefined {
  const { unit, file } = port;
  const variable = localHolding(file, call);
  if (!variable) return port.refuse(NOT_A_LOCAL);
  const inner = call.args.at(-1) as Node;
  const alias = file.references.namedBy(inner);
  const stream = (alias && isLocal(alias) && alias.uses === 1 && (alias.node as VarDecl).value) || inner;
  const source = fileBehind(unit, stream);
  if (!source) return port.refuse("what it wraps is not a file's stream that serves nothing else");
  const name = file.tokens.slice(variable.name);
  const buffer = nameBefore(file, variable.node, `${name}_buffer`);
  const size = call.args.length > 1 ? codeOf(file, call.args[0]) : BUFFER_SIZE;
  const length = call.args.length > 1 ? integerValue(unit, call.args[0]) : BigInt(BUFFER_SIZE);
  if (length !== undefined && length < LARGEST_INTEGER) port.refuse("its buffer is too small for the new reader");
  port.declareBefore(
    variable.node,
    `var ${buffer}: [${length === undefined ? `@max(${size}, ${LARGEST_INTEGER})` : size}]u8 = undefined;`,
  );
  // If the wrapped stream is in a variable, that variable now holds the file: `const w: Writer = file.writer()` becomes
  // `const w = file`.
  if (alias && stream !== inner) {
    const { name, type } = alias.node as VarDecl;
    if (type) port.replace({ first: name, last: type.last }, file.tokens.slice(name));
    port.replace({ first: source.last + 1, last: stream.last }, "");
  }
  const value = `${codeOf(file, stream === inner ? source : inner)}.${direction}Streaming(&${buffer})`;
  port.redeclare(variable.node as VarDecl, call.last, undefined, value);
  const failure = failureOfFile(name, direction);
  const forward = (use: Node): void => {
    const { object } = (use as Call).callee as Field;
    port.replace(object, `${name}.interface`);
    writeAllOf(port, object);
    port.keepErrors(use as Call, failure, "write");
  };
  const handOver = (use: Node): void => {
    const { uses } = localUses(file, use);
    const isPassedOn = uses.some((one) => !methodOn(file, one) && !libraryFunctionGiven(unit, one));
    // When upgrading only to 0.15, a reader that is stored, or passed to a function outside `std`, is turned back into
    // an old one with `adaptToOldInterface()`. The receiving function then needs no change, and still works for other
    // callers that pass it an old reader.
    if (direction === "reader" && port.target < 16 && isPassedOn)
      port.replace(use, `${name}.interface.adaptToOldInterface()`);
    else {
      refuseShortReads(port, use);
      port.handOver(use, `${name}.interface`, failure);
      for (const one of uses) writeAllOf(port, one);
    }
  };
  refuseSecondReadToEnd(port, callsOfMethod(file, variable, "reader"), variable.node);
  port.portMembers(mentionNodes(file, variable), {
    [direction]: handOver,
    flush: forward,
    write: forward,
  });
}

/**
 * Turns `_ = try writer.write(…)` into `try writer.writeAll(…)`. The old buffered writer took all the bytes that its
 * buffer could hold. The new `write` may only empty the buffer and take none, as it does on Windows.
 */
function writeAllOf(port: Port, writer: Node): void {
  if (port.dropCount(writer)) port.replace({ first: writer.last + 2, last: writer.last + 2 }, "writeAll");
}

/** Replaces `file.deprecatedWriter()` or `file.deprecatedReader()`. A writer gets no buffer, so it needs no flush. */
export function portUnbuffered(port: Port, call: Call, direction: Direction): undefined {
  const { file } = port;
  const statement = hoistingPlace(port, call);
  if (!statement) return;
  const source = (call.callee as Field).object;
  if (!mayBeHoisted(file, source, statement)) return port.refuse("its file is not known before this statement");
  const stem = /(\w+)(?:\(\))?$/.exec(codeOf(file, source))?.[1] ?? "file";
  const name = nameBefore(file, statement, `${stem}_${direction}`);
  const declaration = (buffer: string): string =>
    `var ${name} = ${codeOf(file, source)}.${direction}Streaming(&${buffer});`;
  if (direction === "writer") port.declareBefore(statement, declaration(".{}"));
  else {
    const buffer = nameBefore(file, statement, `${stem}_buffer`);
    port.declareBefore(
      statement,
      `var ${buffer}: [${readAhead(port, call, statement)}]u8 = undefined;`,
      declaration(buffer),
    );
  }
  port.handOver(call, `${name}.interface`, failureOfFile(name, direction));
}

/**
 * Gives up the rewrite if `read` is called on the reader. Its successor `readSliceShort` waits until the buffer is
 * full, which may never happen on a pipe or a terminal.
 */
function refuseShortReads(port: Port, reader: Node): void {
  if (methodsReached(port.unit, reader).includes("read"))
    port.refuse("no method of the new reader returns after one short read");
}

/**
 * Gives up the rewrite if `readAllAlloc` may be called twice on the new reader, which is declared at `declaration`.
 * That reader remembers where the file ended, so the second call would miss whatever has been added since.
 */
function refuseSecondReadToEnd(port: Port, readers: readonly Node[], declaration: Node): void {
  const { unit, file } = port;
  const reads = readers
    .flatMap((reader) => localUses(file, reader).uses)
    .filter((use) => methodsReached(unit, use).includes("readAllAlloc"));
  if (reads.length > 1 || reads.some((use) => (loopAround(file, use)?.first ?? -1) >= declaration.first))
    port.refuse("once the new reader has reached the end of the file, it does not see the file grow");
}

const READS_BY_BYTE = /^(?:readByte|(?:read|stream|skip)UntilDelimiter\w*)$/;
const MAKES_STREAM = /reader|writer|stream$/i;
const IGNORES_POSITION = /^(?:close|stat|getEndPos|length|unlock|sync)$/;

/**
 * Returns the code for the size of the new reader's buffer. A buffered reader reads ahead, so later code that reads the
 * same file would miss those bytes. If there may be such code, the buffer gets one byte, and the rewrite is refused
 * unless the reader is only read byte by byte.
 */
function readAhead(port: Port, call: Call, statement: Node): string {
  const { file } = port;
  const methods = localUses(file, call).uses.map((use) => methodOn(file, use)?.name ?? "");
  refuseShortReads(port, call);
  refuseSecondReadToEnd(port, [call], statement);
  if (isLastReader(port.unit, (call.callee as Field).object, statement, methods)) return BUFFER_SIZE;
  if (!methods.every((name) => READS_BY_BYTE.test(name)))
    port.refuse("the new reader reads ahead, and other code may read this file after it");
  return "1";
}

/**
 * Tells whether the reader that `statement` makes is sure to be the last thing that reads `source`, an expression for a
 * `File`. `methods` are the names of the methods that are called on that reader.
 */
function isLastReader(unit: Unit, source: Node, statement: Node, methods: readonly string[]): boolean {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const binding = file.references.namedBy(source);
  const origin = (binding && (isLocal(binding) || binding.uses === 1) && (binding.node as VarDecl).value) || source;
  const repeats = [Kind.While, Kind.For, Kind.Function, Kind.Test];
  const around = nodeIndex.closest(nodeIndex.parentOf(statement), ({ kind }) => repeats.includes(kind)) as Node;
  if (STANDARD_STREAM.test(codeOf(file, origin))) {
    if (methods.length === 1 && methods[0] === "readAllAlloc") return true;
    const isOnlyOne = file.text.split("stdin()").length === 2 && !isInputReadElsewhere(unit);
    if (!isOnlyOne || around.kind !== Kind.Function || !tokens.spells(around.name, "main")) return false;
  } else if (
    origin.first < around.first ||
    origin.last > around.last ||
    !/\b(?:open|create)File\w*\(/.test(codeOf(file, origin))
  )
    return false;
  const others = mentionNodes(file, binding).filter((mention) => mention !== source);
  // A use of the file variable that is not a method call may copy the file, and the copy may be read later.
  return others.every((mention) => {
    const method = methodOn(file, mention);
    if (!method) return false;
    if (MAKES_STREAM.test(method.name)) return !isUsedFrom(file, method.call, statement);
    const runsEarlier = mention.first < statement.first && !nodeIndex.enclosing(mention, Kind.Defer);
    return runsEarlier || IGNORES_POSITION.test(method.name);
  });
}

/** Tells whether a stream, or a field of it such as `interface`, is used in or after `statement`. */
function isUsedFrom(file: SourceFile, stream: Node, statement: Node): boolean {
  return localUses(file, stream).uses.some((use) => {
    const parent = file.nodeIndex.parentOf(use) as Node;
    return use.first >= statement.first || (parent.kind === Kind.Field && isUsedFrom(file, parent, statement));
  });
}

/** Matches code that starts another program, which inherits standard input. */
const STARTS_PROGRAM = /\bChild\.init\(|\bprocess\.(?:spawn|replace|execve?)\(/;

/**
 * Tells whether a file that `unit` imports, directly or not, opens standard input too, or whether one of those files or
 * `unit` itself starts a program.
 */
function isInputReadElsewhere(unit: Unit): boolean {
  const project = projectAround(unit);
  const reached = filesReachedFrom(project, unit.path);
  const others = project.units.filter((other) => other !== unit && reached.has(other.path));
  return (
    others.some(({ file }) => /\b(?:stdin|getStdIn)\(\)/.test(file.text)) ||
    [unit, ...others].some(({ file }) => STARTS_PROGRAM.test(file.text))
  );
}
