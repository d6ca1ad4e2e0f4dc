import { fieldOf } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { adding } from "../matching/helpers.js";
import { fresh, freshLabel, passingErrorsOn } from "../matching/outcomes.js";
import { withLimit } from "../matching/read-limits.js";
import { forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

const DIR = { dir: "std.fs.Dir" };
const FILE = { file: "std.fs.File" };
const NAMES = { read: freshLabel("read"), reader: fresh("reader", "file_reader"), err: fresh("err", "read_error") };

const SEEK_FROM_END = `/// Moves a file's position to an offset from its end.
fn $seekFromEnd($io: std.Io, $file: std.Io.File, $offset: i64) std.Io.File.SeekError!void {
    if (@import("builtin").os.tag == .linux and @sizeOf(usize) == 8) {
        // A device has an end, although its length is given as 0.
        const $result = std.posix.system.lseek($file.handle, $offset, std.posix.SEEK.END);
        return if (std.posix.errno($result) == .SUCCESS) {} else error.Unseekable;
    }
    const $length = $file.length($io) catch return error.Unseekable;
    const $position = std.math.cast(u64, @as(i128, $length) + $offset) orelse return error.Unseekable;
    return $io.vtable.fileSeekTo($io.userdata, $file, $position);
}`;

const POSITION = `/// Returns the position that the operating system keeps for a file.
fn $filePosition($file: std.Io.File) std.Io.File.SeekError!u64 {
    if (@import("builtin").os.tag == .windows) {
        var $block: std.os.windows.IO_STATUS_BLOCK = undefined;
        var $info: std.os.windows.FILE.POSITION_INFORMATION = undefined;
        const $status = std.os.windows.ntdll.NtQueryInformationFile($file.handle, &$block, &$info, @sizeOf(@TypeOf($info)), .Position);
        return if ($status == .SUCCESS) @intCast($info.CurrentByteOffset) else error.Unseekable;
    }
    const $position = std.posix.system.lseek($file.handle, 0, std.posix.SEEK.CUR);
    return if (std.posix.errno($position) == .SUCCESS) @intCast($position) else error.Unseekable;
}`;

const WRITE_VECTORS = `/// Writes all the bytes of several buffers to a file.
fn $writeVectors($io: std.Io, $file: std.Io.File, $vectors: []const std.posix.iovec_const) std.Io.File.Writer.Error!void {
    for ($vectors) |$vector| try $file.writeStreamingAll($io, $vector.base[0..$vector.len]);
}`;

/**
 * The migrations for the calls that read, write or seek directly on a file. Where the old call used the file position
 * that the operating system keeps, so does the new code.
 */
export function fileContentsRows(): Row[] {
  return [
    withLimit((old, now) => ({
      match: `$dir.readFileAlloc($gpa, $path, ${old})`,
      types: DIR,
      write: `$dir.readFileAlloc($io, $path, $gpa, ${now})`,
    })),
    withLimit((old, now) => ({
      match: `$dir.readFileAllocOptions($gpa, $path, ${old}, $hint, $alignment, $sentinel)`,
      types: DIR,
      // The old and the new call both have six arguments. A call is taken as old if its fourth argument looks like a
      // size hint (`null` or a number) or its first is an allocator.
      when: ({ unit, holes }) =>
        /^null$|^\d/.test(codeOf(unit.file, holes.hint)) || libraryTypeOf(unit, holes.gpa) === "std.mem.Allocator",
      write: `$dir.readFileAllocOptions($io, $path, $gpa, ${now}, $alignment, $sentinel)`,
    })),
    {
      match: "$dir.readFileAllocOptions($io, $path, $gpa, $limit, $alignment, $sentinel)",
      types: DIR,
      when: ({ unit, holes }) =>
        codeOf(unit.file, holes.limit).startsWith(".") || libraryTypeOf(unit, holes.io) === "std.Io",
      isUnchanged: true,
    },
    withLimit((old, now) => throughReader(`readToEndAlloc($gpa, ${old})`, `allocRemaining($gpa, ${now})`)),
    withLimit((old, now) =>
      throughReader(
        `readToEndAllocOptions($gpa, ${old}, $hint, $alignment, $sentinel)`,
        `allocRemainingAlignedSentinel($gpa, ${now}, $alignment, $sentinel)`,
      ),
    ),
    passingErrorsOn({
      match: "$file.readAll($buffer)",
      types: FILE,
      write: readerBlock("readSliceShort($buffer) catch FAIL($reader.err.?)"),
      computed: NAMES,
    }),
    passingErrorsOn({
      match: "$file.read($buffer)",
      types: FILE,
      write: `$file.readStreaming($io, &.{$buffer}) catch |$err| switch ($err) {
    error.EndOfStream => 0,
    else => |$other| FAIL($other),
}`,
      computed: { ...NAMES, other: fresh("e", "other") },
    }),
    ...forEachName("Reader Writer", (side) => ({
      match: `std.Io.File.${side}{ .file = $file, .$rest... }`,
      when: ({ unit, node }) => !fieldOf(unit.file.tokens, node, "io"),
      write: `std.Io.File.${side}{ .file = $file, .io = $io, .$rest... }`,
    })),
    ...forEachName("streaming positional", (mode) => ({
      match: `std.Io.File.Reader.Mode.${mode}_reading`,
      write: `std.Io.File.Reader.Mode.${mode}_simple`,
    })),
    { match: "std.fs.File.ReadError", write: "std.Io.File.Reader.Error" },
    { match: "std.fs.File.WriteError", write: "std.Io.File.Writer.Error" },
    { match: "$file.write($bytes)", types: FILE, write: '$file.writeStreaming($io, "", &.{$bytes}, 1)' },
    { match: "$file.pread($buffer, $at)", types: FILE, write: "$file.readPositional($io, &.{$buffer}, $at)" },
    { match: "$file.pwrite($bytes, $at)", types: FILE, write: "$file.writePositional($io, &.{$bytes}, $at)" },
    // The `seekTo` of a reader or writer may change only the position stored in that reader or writer. To move the
    // position of the file itself, the new code has to call the `Io`'s vtable.
    { match: "$file.seekTo($at)", types: FILE, write: "$io.vtable.fileSeekTo($io.userdata, $file, $at)" },
    { match: "$file.seekBy($offset)", types: FILE, write: "$io.vtable.fileSeekBy($io.userdata, $file, $offset)" },
    byHelper("seekFromEnd($offset)", "$io, $file, $offset", SEEK_FROM_END),
    byHelper("getPos()", "$file", POSITION),
    byHelper("writevAll($vectors)", "$io, $file, $vectors", WRITE_VECTORS),
  ];
}

function byHelper(call: string, args: string, helper: string): Row {
  return { match: `$file.${call}`, types: FILE, write: `$helper(${args})`, computed: { helper: adding(helper) } };
}

function readerBlock(call: string): string {
  return `$read: {
    var $reader = $file.readerStreaming($io, &.{});
    break :$read $reader.interface.${call};
}`;
}

/**
 * The migration for a method of a file that now needs a reader. A failed read gives only `error.ReadFailed`, so the new
 * code takes the real error from the reader's field `err`. `passingErrorsOn` replaces `FAIL(e)` with code that passes
 * the error `e` on.
 */
function throughReader(old: string, now: string): Row {
  const write = readerBlock(`${now} catch |$err| FAIL($reader.err orelse $err)`);
  return passingErrorsOn({ match: `$file.${old}`, types: FILE, write, computed: NAMES, isTelling: true });
}
