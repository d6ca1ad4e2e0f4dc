// The rules that replace the "old streams", which are the generic readers and writers that `std` had before
// `std.Io.Reader` and `std.Io.Writer`. `MAKERS` lists the ways to create, name or use one that these rules handle. A
// `Port` collects the edits for one such stream, or the reason why it cannot be rewritten.

import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Binary, Call, Node } from "../../../src/syntax/ast.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { type Finding, type Fix, fixAcross, type Rule } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import type { PatternMatch } from "../matching/match-pattern.js";
import type { Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { isHash, portHashWriter } from "./appending-writers.js";
import { portCountingWriter, portNullWriter } from "./discarding-writers.js";
import { portBuffered, portUnbuffered } from "./file-streams.js";
import { OLD_MEMBERS, portFixedBuffer, portOldMember } from "./fixed-buffers.js";
import { callGiven, localUses } from "./flow.js";
import { isNewStream } from "./generation.js";
import { portListWriter } from "./list-writers.js";
import { Port } from "./port.js";
import {
  bufferReads,
  bufferWrites,
  byteCounter,
  callbackWriter,
  countBytes,
  readBuffer,
  type StreamImitation,
  writeBuffer,
} from "./stand-ins.js";

/** A pattern for code that creates an old stream, names its type or uses one of its members, and how to replace it. */
interface Maker extends Pick<Row, "match" | "types" | "when"> {
  readonly step: ZigVersion;
  /** The advice on what to write, for a place that cannot be rewritten. */
  readonly advice: string;
  /** Rewrites the match to use a new stream. It is absent if the pattern names a type. */
  readonly port?: (port: Port, call: Call) => void;
  /**
   * Adds to the user's file a Zig declaration that imitates the removed one. It is used if `port` is absent or cannot
   * rewrite the match, but not while the match only waits for other code to be rewritten.
   */
  readonly standIn?: StreamImitation;
}

const FILE = { file: "std.fs.File" };
const FILE_WRITER = "write var w = file.writerStreaming(&buffer), use &w.interface, and flush that";
const FILE_READER = "write var r = file.readerStreaming(&buffer), and use &r.interface";
const DISCARDING = "write var d: std.Io.Writer.Discarding = .init(&.{}), and use &d.writer";

const MAKERS: readonly Maker[] = [
  {
    step: 15,
    match: "std.io.bufferedWriter($stream)",
    advice: FILE_WRITER,
    port: (port, call) => portBuffered(port, call, "writer"),
    standIn: bufferWrites,
  },
  {
    step: 15,
    match: "std.io.bufferedReader($stream)",
    advice: FILE_READER,
    port: (port, call) => portBuffered(port, call, "reader"),
    standIn: bufferReads,
  },
  {
    step: 15,
    match: "std.io.bufferedReaderSize($size, $stream)",
    advice: FILE_READER,
    port: (port, call) => portBuffered(port, call, "reader"),
  },
  {
    step: 15,
    match: "std.io.countingWriter($stream)",
    advice: `${DISCARDING} and d.fullCount()`,
    port: portCountingWriter,
    standIn: countBytes,
  },
  { step: 15, match: "std.io.BufferedWriter", advice: FILE_WRITER, standIn: writeBuffer },
  { step: 15, match: "std.io.BufferedReader", advice: FILE_READER, standIn: readBuffer },
  { step: 15, match: "std.io.CountingWriter", advice: DISCARDING, standIn: byteCounter },
  {
    step: 16,
    match: "std.io.GenericWriter",
    advice: "keep a std.Io.Writer with a drain function in your type, and give out its address",
    standIn: callbackWriter,
  },
  {
    step: 16,
    match: "std.io.fixedBufferStream($buffer)",
    advice: "use std.Io.Reader.fixed, or std.Io.Writer.fixed and its buffered()",
    port: portFixedBuffer,
  },
  ...OLD_MEMBERS.map(
    (name): Maker => ({
      step: 16,
      match: `$stream.${name}`,
      when: isNewStream,
      advice: "use the stream itself, whose position is seek in a reader and end in a writer",
      port: portOldMember,
    }),
  ),
  { step: 16, match: "std.io.null_writer", advice: DISCARDING, port: portNullWriter },
  {
    step: 16,
    match: "$file.deprecatedWriter()",
    types: FILE,
    advice: FILE_WRITER,
    port: (port, call) => portUnbuffered(port, call, "writer"),
  },
  {
    step: 16,
    match: "$file.deprecatedReader()",
    types: FILE,
    advice: FILE_READER,
    port: (port, call) => portUnbuffered(port, call, "reader"),
  },
  {
    step: 16,
    match: "$list.writer($gpa...)",
    types: { list: "std.ArrayList | std.array_list.Managed" },
    advice: "use the list's print and appendSlice, or std.Io.Writer.Allocating",
    port: portListWriter,
  },
  {
    step: 16,
    match: "$hash.writer()",
    when: isHash,
    advice: "call update, or use std.Io.Writer.Hashing",
    port: portHashWriter,
  },
];

/**
 * Returns a pattern, marked as needing no change, for each name in `MAKERS` that the Zig release `step` removed, except
 * for the entries that have a `when`. The rules in this file report those names, and the patterns keep the general
 * check for removed `std` names from reporting the same code a second time.
 */
export function streamMakersRows(step: ZigVersion): Row[] {
  return MAKERS.filter((maker) => maker.step === step && !maker.when).map(({ match, types }) => ({
    match,
    types,
    isUnchanged: true,
  }));
}

const SEARCHES = MAKERS.map((maker) => ({ maker, find: searchFor(maker) }));

const WRAPS_STREAM = /^(?:buffered|counting)(?:Reader|Writer)/;

/**
 * Tells whether a stream is passed to a wrapper such as `bufferedWriter`. If so, a stream that 0.16 removed is not
 * replaced until the wrapper has been.
 */
function isWrapped({ file }: Unit, stream: Node): boolean {
  return localUses(file, stream).uses.some((use) => {
    const call = callGiven(file, use);
    return call !== undefined && WRAPS_STREAM.test(file.tokens.name(call.callee.last));
  });
}

function portsAt(step: ZigVersion): Rule["check"] {
  return (file, context) => {
    if (!/[wW]riter|[rR]eader|fixedBufferStream/.test(file.text)) return [];
    const unit = context.unitOf(file);
    return SEARCHES.filter(({ maker }) => maker.step === step).flatMap(({ maker, find }) =>
      find(unit).map((found) => report(maker, found, context.journey.to)),
    );
  };
}

function report(maker: Maker, { unit, node, mentions: [mention] }: PatternMatch, target: ZigVersion): Finding {
  const { file } = unit;
  const message = `'${mention.name}' is gone in 0.${maker.step}: ${maker.advice}`;
  const place = { first: mention.token, last: mention.token };
  const port = new Port(unit, target);
  if (maker.step === 16 && isWrapped(unit, node)) port.wait("the stream around it");
  else maker.port?.(port, node as Call);
  if (port.tooNarrow.size > 0 && maker.standIn) port.refuse("a function that is given it spells out its errors");
  if (port.tooNarrow.size > 0 && !port.refusal) return { ...changed(file, place, message), fix: widenErrors(port) };
  if (maker.port && !port.refusal) return changed(file, place, message, port.edits, port.fixups);
  const helper = port.isWaiting ? undefined : maker.standIn?.(unit, target);
  const edits = helper && [...replaceRun(file, mention.node, helper.name), ...helper.edits];
  return changed(file, place, port.refusal ? `${message}; ${port.refusal}` : message, edits);
}

/**
 * Adds `WriteFailed` or `ReadFailed` to the explicit error sets of the functions that a stream is passed to. The stream
 * itself is replaced when the rewritten code is checked again. The function that creates the stream then catches the
 * added error and returns the old stream's error, such as `NoSpaceLeft`, in its place.
 */
function widenErrors({ unit, tooNarrow }: Port): Fix {
  const changes = new ChangeSetBuilder();
  const notices = Array.from(tooNarrow, ([{ name, returnType }, { unit: home, error }]) => {
    const { file } = home;
    const set = (returnType as Binary).left;
    changes.add(home, splices(replaceRun(file, set, `(${codeOf(file, set)} || error{${error}})`)));
    const message = `'${file.tokens.slice(name)}' can now also return error.${error}`;
    return { unit: home, span: file.tokens.span(name), message };
  });
  return { ...fixAcross(unit, "Add the stream's error", changes), notices };
}

const SAME_ERRORS =
  "A new stream fails with `WriteFailed` or `ReadFailed`. Where callers could tell, that is turned back into the " +
  "old error.";

export const bufferedStreams: Rule = {
  name: "buffered-streams",
  task: "upgrade",
  summary: "Replaces the buffered streams of a file, and a writer that only counts",
  explanation: `Each flush stays where it was. ${SAME_ERRORS}\n\nFor a stream that is kept in a field, wraps something other than a file, or goes to code that needs an old one, a small type with the old behaviour is added to the file.`,
  example: `
 const std = @import("std");
 
 pub fn greet(file: std.fs.File) !void {
-    var out = std.io.bufferedWriter(file.deprecatedWriter());
-    try out.writer().writeAll("hello");
-    try out.flush();
+    var out_buffer: [4096]u8 = undefined;
+    var out = file.writerStreaming(&out_buffer);
+    try out.interface.writeAll("hello");
+    try out.interface.flush();
 }
`,
  isPermanent: true,
  step: 15,
  check: portsAt(15),
};

export const oldStreams: Rule = {
  name: "old-streams",
  task: "upgrade",
  summary: "Replaces the old streams over a buffer, a list or a file",
  explanation:
    "A writer that had no buffer gets none, so it needs no flush. A reader gets one only if nothing reads its file " +
    `afterwards. A stream that outlives its block is listed. ${SAME_ERRORS}`,
  example: `
 const std = @import("std");
 
 pub fn show(buffer: []u8, count: u8) ![]u8 {
-    var stream = std.io.fixedBufferStream(buffer);
-    try stream.writer().print("{d}", .{count});
-    return stream.getWritten();
+    var stream: std.Io.Writer = .fixed(buffer);
+    stream.print("{d}", .{count}) catch return error.NoSpaceLeft;
+    return stream.buffered();
 }
`,
  isPermanent: true,
  step: 16,
  check: portsAt(16),
};
