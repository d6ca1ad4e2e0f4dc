import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Call, type Field, Kind } from "../../../src/syntax/ast.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { addHelper } from "../matching/helpers.js";
import { generationOf } from "./generation.js";
import { laidOut } from "./lines.js";

/**
 * The parts of a Zig function that is added to a file to do what a method of the readers from before Zig 0.15 did. A
 * tab is one level of indentation.
 */
interface AddedFunction {
  readonly summary: string;
  readonly parameters: string;
  readonly result: string;
  readonly body: string;
}

const NEXT_BYTE = "const byte = try reader.takeByte();";

function nextByteOr(atEnd: string): string {
  return `const byte = reader.takeByte() catch |read_error| switch (read_error) {
\terror.EndOfStream => return ${atEnd},
\terror.ReadFailed => return error.ReadFailed,
};`;
}

/**
 * Returns the Zig code of a loop that reads up to the delimiter. Each argument is Zig code: `limit` is the loop's head,
 * `next` declares `byte`, `result` is the value returned at the delimiter, and `store` saves any other byte.
 */
function scan(limit: string, next: string, result: string, store: string): string {
  const steps = `${next}\nif (byte == delimiter) return${result && ` ${result}`};\n${store}`;
  return `${limit} {\n\t${steps.replaceAll("\n", "\n\t")}\n}\nreturn error.StreamTooLong;`;
}

const INTO_BUFFER = { parameters: "buffer: []u8, delimiter: u8" };
const ALLOCATED = { parameters: "gpa: std.mem.Allocator, delimiter: u8, limit: usize" };
const EACH_PLACE = "for (buffer, 0..) |*slot, length|";
const UP_TO_LIMIT = "for (0..limit) |_|";
const NEW_LIST = "var line: std.ArrayList(u8) = .empty;\ndefer line.deinit(gpa);\n";
const READ_VALUE = "var value: Struct = undefined;\ntry reader.readSliceAll(std.mem.asBytes(&value));";
const OWNED = "try line.toOwnedSlice(gpa)";

// The functions to add, by the name of the old method. The new reader's methods, such as `takeDelimiter`, behave
// differently: they return a slice of the reader's own buffer, and fail if the data does not fit in that buffer.
const REPLACEMENTS: Readonly<Record<string, AddedFunction>> = {
  readUntilDelimiter: {
    summary: "Reads into `buffer` up to `delimiter`, which is consumed but not returned.",
    ...INTO_BUFFER,
    result: "[]u8",
    body: scan(EACH_PLACE, `${NEXT_BYTE}\nslot.* = byte;`, "buffer[0..length]", ""),
  },
  readUntilDelimiterOrEof: {
    summary: "Reads into `buffer` up to `delimiter` or the end of the stream. Returns null if nothing is left.",
    ...INTO_BUFFER,
    result: "?[]u8",
    body: scan(
      EACH_PLACE,
      `${nextByteOr("if (length == 0) null else buffer[0..length]")}\nslot.* = byte;`,
      "buffer[0..length]",
      "",
    ),
  },
  readUntilDelimiterAlloc: {
    summary: "Reads up to `delimiter`, which is consumed but not returned. The caller owns the result.",
    ...ALLOCATED,
    result: "[]u8",
    body: NEW_LIST + scan(UP_TO_LIMIT, NEXT_BYTE, OWNED, "try line.append(gpa, byte);"),
  },
  readUntilDelimiterOrEofAlloc: {
    summary:
      "Reads up to `delimiter` or the end of the stream, or returns null at the end. The caller owns the result.",
    ...ALLOCATED,
    result: "?[]u8",
    body:
      NEW_LIST +
      scan(
        UP_TO_LIMIT,
        nextByteOr(`if (line.items.len == 0) null else ${OWNED}`),
        OWNED,
        "try line.append(gpa, byte);",
      ),
  },
  readUntilDelimiterArrayList: {
    summary: "Replaces the items of `list` with what comes before `delimiter`, which is consumed.",
    parameters: "list: *std.array_list.Managed(u8), delimiter: u8, limit: usize",
    result: "void",
    body: `list.clearRetainingCapacity();\n${scan(UP_TO_LIMIT, NEXT_BYTE, "", "try list.append(byte);")}`,
  },
  readBytesNoEof: {
    summary: "Reads an array, which may be larger than the reader's buffer.",
    parameters: "comptime length: usize",
    result: "[length]u8",
    body: "var buffer: [length]u8 = undefined;\ntry reader.readSliceAll(&buffer);\nreturn buffer;",
  },
  readStruct: {
    summary: "Reads a struct as it lies in memory, with its padding.",
    parameters: "comptime Struct: type",
    result: "Struct",
    body: `${READ_VALUE}\nreturn value;`,
  },
  readStructEndian: {
    summary: "Reads a struct with its padding, whose fields have the given byte order.",
    parameters: "comptime Struct: type, endian: std.builtin.Endian",
    result: "Struct",
    body: `${READ_VALUE}\nif (endian != @import("builtin").cpu.arch.endian()) std.mem.byteSwapAllFields(Struct, &value);\nreturn value;`,
  },
  streamUntilDelimiter: {
    summary: "Writes what comes before `delimiter`, which is consumed.",
    parameters: "writer: anytype, delimiter: u8, limit: ?usize",
    result: "void",
    body: scan("for (0..limit orelse std.math.maxInt(usize)) |_|", NEXT_BYTE, "", "try writer.writeByte(byte);"),
  },
};

/**
 * Matches the names that an added function declares: its own, which precedes `(reader`, its parameters and its locals.
 */
const OWN_NAMES =
  /(?<![.\w])(?:\w+(?=\(reader)|Struct|endian|value|reader|writer|buffer|delimiter|gpa|limit|line|list|slot|length|byte|read_error)\b/g;

const findCalls = searchFor(...Object.keys(REPLACEMENTS).map((name) => ({ match: `$reader.${name}($args...)` })));

export const delimitedReads: Rule = {
  name: "delimited-reads",
  task: "upgrade",
  summary: "Adds a function for `readUntilDelimiter` and its relatives, which the new reader lacks",
  explanation:
    "The nearest methods, such as `takeDelimiter`, return memory that the next read overwrites, and take their " +
    "limit from the reader's buffer. So a short function with the old behaviour is added at the end of the file. " +
    "The same goes for `readBytesNoEof` and `readStruct`, whose successors read no more than that buffer holds.",
  example: `
 const std = @import("std");
 
 pub fn name(reader: *std.Io.Reader, buffer: []u8) ![]u8 {
-    return reader.readUntilDelimiter(buffer, 0);
+    return readUntilDelimiter(reader, buffer, 0);
 }
+
+${source("readUntilDelimiter", "$&").replaceAll("\n", "\n+")}
`,
  isPermanent: true,
  step: 15,

  check(file, context) {
    if (!/UntilDelimiter|readStruct|readBytesNoEof/.test(file.text)) return [];
    return findCalls(context.unitOf(file)).flatMap(({ unit, node }) => report(unit, node as Call) ?? []);
  },
};

/**
 * Returns the Zig source of the function that replaces the method `name`. Each name declared in it is replaced using
 * the `String.replace` pattern `ownName`: `$&` keeps the name, and `$$$&` prefixes a `$`, which lets `addHelper` pick a
 * name that is free in the file.
 */
function source(name: string, ownName: string): string {
  const { summary, parameters, result, body } = REPLACEMENTS[name];
  const lines = body.split("\n").filter((line) => line.trim());
  const code = `fn ${name}(reader: *std.Io.Reader, ${parameters}) !${result} {\n\t${lines.join("\n\t")}\n}`;
  return `/// ${summary}\n${code.replace(OWN_NAMES, ownName).replaceAll("\t", "    ")}`;
}

function report(unit: Unit, call: Call): Finding | undefined {
  const { file } = unit;
  const { tokens } = file;
  const { object: reader, last } = call.callee as Field;
  const generation = generationOf(unit, reader);
  if (generation !== "reader" && generation !== "mixed") return undefined;
  const name = tokens.name(last);
  const place = { first: last, last };
  const gone = `'${name}' is gone from the new reader of 0.15`;
  if (generation === "mixed") return changed(file, place, `${gone}: this code is given both old and new streams`);
  const helper = addHelper(unit, source(name, "$$$&"));
  const needsAddress = unit.typeOf(reader).kind === "library" && reader.kind !== Kind.Call;
  const isSpread = tokens.endsLine(call.open);
  const edits = [
    insertBefore(
      file,
      reader.first,
      `${helper.name}(${isSpread ? laidOut(file, call.args[0].first, "\n") : ""}${needsAddress ? "&" : ""}`,
    ),
    ...replaceRun(file, { first: reader.last + 1, last: call.open }, isSpread ? "," : ", "),
  ];
  return changed(file, place, `${gone}: use a function of your own`, [...edits, ...helper.edits]);
}
