import { mentionNodes } from "../../../src/semantic/source-file.js";
import { Kind } from "../../../src/syntax/ast.js";
import { type Found, forEachName, type Row } from "../matching/row.js";
import { methodsReached } from "../streams/flow.js";
import { isNewStream } from "../streams/generation.js";

/**
 * Tells whether the matched type is that of a parameter. Only there can the type of a file's or a list's old reader or
 * writer simply become a `*std.Io.Reader` or `*std.Io.Writer`. A struct with such a pointer in a field would also have
 * to store the reader or writer that it points to.
 */
function isParameterType({ unit, node }: Found): boolean {
  return unit.file.nodeIndex.parentOf(node)?.kind === Kind.Param;
}

/**
 * Tells whether the matched type is used only as a whole, here and through a constant of this file that holds it. A
 * member such as the `SeekableStream` of `FixedBufferStream([]u8).SeekableStream` is missing from the new type.
 */
function namesNoMember({ unit: { file }, node }: Found): boolean {
  const holder = file.nodeIndex.parentOf(node);
  const alias = holder?.kind === Kind.VarDecl && holder.value === node && file.references.bindingAt(holder.name);
  const uses = alias ? mentionNodes(file, alias) : [node];
  return uses.every((use) => file.nodeIndex.parentOf(use)?.kind !== Kind.Field);
}

/**
 * The migrations for the reader and writer types that 0.16 removed, such as `AnyWriter`. They become `std.Io.Reader`
 * and `std.Io.Writer`, or pointers to those.
 */
export function streamTypesRows(): Row[] {
  const both = ["Reader", "Writer"].flatMap((name): Row[] => [
    { match: `std.io.Any${name}`, write: `*std.Io.${name}` },
    { match: `*std.io.Any${name}`, write: `*std.Io.${name}` },
    { match: `std.fs.File.Deprecated${name}`, when: isParameterType, write: `*std.Io.${name}` },
  ]);
  return [
    ...both,
    { match: "std.io.FixedBufferStream([]const u8)", when: namesNoMember, write: "std.Io.Reader" },
    { match: "std.io.FixedBufferStream([]const u8).Reader", write: "*std.Io.Reader" },
    {
      match: "std.io.FixedBufferStream([]u8)",
      when: (found) => namesNoMember(found) && !/\.read(?:er)?\(/.test(found.unit.file.text),
      write: "std.Io.Writer",
    },
    { match: "std.io.FixedBufferStream([]u8).Writer", write: "*std.Io.Writer" },
    { match: "std.io.FixedBufferStream($Buffer).WriteError", write: "error{NoSpaceLeft}" },
    ...forEachName("ReadError SeekError GetSeekPosError", (name) => ({
      match: `std.io.FixedBufferStream($Buffer).${name}`,
      write: "error{}",
    })),
    { match: "std.ArrayList.Writer", when: isParameterType, write: "*std.Io.Writer" },
    { match: "std.array_list.Managed.Writer", when: isParameterType, write: "*std.Io.Writer" },
    {
      match: "$reader.adaptToOldInterface()",
      types: { reader: "std.Io.Reader" },
      when: ({ unit, node }) => !methodsReached(unit, node).includes("read"),
      write: "&$reader",
    },
    ...Object.entries({ writeUleb128: "writeUleb128", writeIleb128: "writeSleb128" }).map(([old, now]) => ({
      match: `std.leb.${old}($stream, $value)`,
      when: isNewStream,
      write: `$stream.${now}($value)`,
    })),
    // `readSliceShort` waits until the buffer is full, whereas `read` returned what was available. The two agree for a
    // reader over memory. They would differ for a file, but the upgrade never turns a file's old reader into a
    // `std.Io.Reader` if `read` is called on it, so `isNewStream` is false for that reader.
    { match: "$stream.read($buffer)", when: isNewStream, write: "$stream.readSliceShort($buffer)" },
  ];
}
