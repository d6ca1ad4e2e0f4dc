import { Tag } from "../../../lexer/tags.js";
import { namedPath } from "../../../src/project/types/library.js";
import { Kind } from "../../../src/syntax/ast.js";
import { isInBlock } from "../../../src/syntax/queries.js";
import { occursInProject } from "../matching/file-reach.js";
import { fresh } from "../matching/outcomes.js";
import { withLimit } from "../matching/read-limits.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { generationOf, isNewStream } from "./generation.js";

/**
 * The methods of the readers and writers from before Zig 0.15 that can simply be renamed, each with the method of
 * `std.Io.Reader` or `std.Io.Writer` that does the same. A `$name` stands for any argument.
 */
const SUCCESSORS: readonly (readonly [old: string, successor: string])[] = [
  ["writeByteNTimes($byte, $count)", "splatByteAll($byte, $count)"],
  ["writeBytesNTimes($bytes, $count)", "splatBytesAll($bytes, $count)"],
  ["readAll($buffer)", "readSliceShort($buffer)"],
  ["readNoEof($buffer)", "readSliceAll($buffer)"],
  ["readByte()", "takeByte()"],
  ["readByteSigned()", "takeByteSigned()"],
  ["readInt($Int, $endian)", "takeInt($Int, $endian)"],
  ["readVarInt($Int, $endian, $size)", "takeVarInt($Int, $endian, $size)"],
  ["skipBytes($count, $options)", "discardAll64($count)"],
  ["discard()", "discardRemaining()"],
];

/**
 * What to write in place of an old method, by its name. The methods for which a function is added to the file, such as
 * `readUntilDelimiter`, are not listed.
 */
export const METHOD_ADVICE: ReadonlyMap<string, string> = new Map([
  ...SUCCESSORS.map(
    ([old, successor]) => [old.slice(0, old.indexOf("(")), `use ${successor.replaceAll("$", "")}`] as const,
  ),
  ["readEnum", "use takeEnum, whose error is InvalidEnumTag in the place of InvalidValue"],
  ["read", "use readSliceShort, which waits until the buffer is full"],
  ["writeStruct", "write std.mem.asBytes of the value"],
  ["writeStructEndian", "use writeStruct, which leaves out the padding of a packed struct"],
  ["readAllAlloc", "use allocRemaining, whose limit is one more"],
  ["readAtLeast", "use readSliceShort, or fill and buffered"],
  ["readAllArrayList", "use appendRemaining"],
  ["skipUntilDelimiterOrEof", "use discardDelimiterInclusive, which fails at the end of the stream"],
  ["isBytes", "compare the result of take"],
  ["writeFile", "use sendFileAll"],
  ["any", "pass the pointer to the stream itself"],
]);

/** The error of `readEnum` for a number without a tag. Its successor `takeEnum` gives that error another name. */
const OLD_ENUM_ERROR = /\berror\.InvalidValue\b/;

/** The migrations for calls of an old stream's methods on a value that is now a `std.Io.Reader` or `std.Io.Writer`. */
export function streamMethodsRows(): Row[] {
  return [
    ...SUCCESSORS.map(([old, successor]) => ({
      match: `$stream.${old}`,
      when: isNewStream,
      write: `$stream.${successor}`,
    })),
    withLimit((old, now) => ({
      match: `$stream.readAllAlloc($gpa, ${old})`,
      when: isNewStream,
      write: `$stream.allocRemaining($gpa, ${now})`,
    })),
    { ...leb128("Uleb", "u"), variants: [leb128("Ileb", "i"), leb128("Uleb"), leb128("Ileb")] },
    { match: "$stream.any()", when: isNewStream, write: "$stream" },
    // The new `writeStruct` leaves out the padding of a packed struct, so the bytes are written as they are in memory.
    { match: "$stream.writeStruct($value)", when: isNewStream, write: "$stream.writeAll(std.mem.asBytes(&$value))" },
    {
      match: "$stream.writeStructEndian($value, $endian)",
      when: (found) => isNewStream(found) && writesExternValue(found),
      write: "$stream.writeStruct($value, $endian)",
    },
    {
      match: "try $stream.readEnum($Enum, $endian)",
      when: (found) => isNewStream(found) && !occursInProject(found.unit, OLD_ENUM_ERROR),
      write: "try $stream.takeEnum($Enum, $endian)",
    },
    {
      match: "try $stream.skipUntilDelimiterOrEof($byte)",
      when: (found) => isNewStream(found) && mayBeAssignment(found),
      write: "_ = $stream.discardDelimiterInclusive($byte) catch |$err| if ($err != error.EndOfStream) return $err",
      computed: { err: fresh("err", "skip_error") },
    },
    // Generic code that is given both old and new writers gets a loop over `writeByte`, which both kinds have.
    {
      match: "try $stream.writeByteNTimes($byte, $count)",
      when: ({ unit, node, holes }) =>
        generationOf(unit, holes.stream) === "mixed" && isInBlock(unit.file.nodeIndex, node),
      write: "for (0..$count) |_| try $stream.writeByte($byte)",
    },
    ...(["reader", "writer"] as const).map(
      (generation): Row => ({
        match: "$stream.Error",
        when: ({ unit, holes }) =>
          !namedPath(unit.typeOf(holes.stream)) && generationOf(unit, holes.stream) === generation,
        write: generation === "reader" ? "std.Io.Reader.ShortError" : "std.Io.Writer.Error",
      }),
    ),
    { match: "$stream.NoEofError", when: isNewStream, write: "std.Io.Reader.Error" },
  ];
}

/**
 * Tells whether `_ = … catch |err| if (…) return err` can replace the matched code. It can as a `switch` prong, or at
 * the end of a statement. Elsewhere an assignment is not allowed, or a following `else` would attach to the new `if`.
 */
function mayBeAssignment({ unit: { file }, node }: Found): boolean {
  const parent = file.nodeIndex.parentOf(node);
  const holder = file.nodeIndex.closest(parent, ({ kind }) => ![Kind.If, Kind.While, Kind.For].includes(kind));
  return (
    parent?.kind === Kind.Prong || (holder?.kind === Kind.Block && file.tokens.tags[node.last + 1] === Tag.Semicolon)
  );
}

function writesExternValue({ unit, holes }: Found): boolean {
  const type = unit.typeOf(holes.value);
  return type.kind === "container" && type.frame.unit.file.tokens.spells(type.node.first, "extern");
}

/**
 * Returns the migration for `std.leb.readUleb128` or `readIleb128`. The new `takeLeb128` picks the encoding from the
 * signedness of the integer type, so a call is rewritten only if the type is written as an integer type that starts
 * with `sign`, such as `u32` or `usize` for "u". Without `sign`, the migration only gives advice.
 */
function leb128(encoding: string, sign?: "u" | "i"): Row {
  const match = `std.leb.read${encoding}128($Int, $stream)`;
  if (!sign) return { match, when: isNewStream, advice: "use takeLeb128, which goes by the sign of the type" };
  const hasSign = ({ unit, holes }: Found): boolean =>
    new RegExp(`^${sign}(?:\\d+|size)$`).test(codeOf(unit.file, holes.Int));
  return { match, when: (found) => hasSign(found) && isNewStream(found), write: "$stream.takeLeb128($Int)" };
}
