import { Kind } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import type { Row } from "../matching/row.js";

/** For each method of `File.Metadata`, the field of `File.Stat` that has the same value. */
const STAT_FIELDS = { size: "size", kind: "kind", accessed: "atime", modified: "mtime" };

const STAT = { stat: "std.fs.File.Metadata | std.fs.File.Stat" };

/** The migrations for `File.metadata`, which 0.15 drops in favour of `File.stat`, and for `Dir.atomicFile`. */
export function filesRows(): Row[] {
  return [
    { match: "$file.metadata()", types: { file: "std.fs.File | std.fs.Dir" }, write: "$file.stat()" },
    { match: "std.fs.File.Metadata", write: "std.fs.File.Stat" },
    ...Object.entries(STAT_FIELDS).map(([method, field]) => ({
      match: `$stat.${method}()`,
      types: STAT,
      write: `$stat.${field}`,
    })),
    {
      match: "$stat.permissions()",
      types: STAT,
      advice: "use the mode of the file's stat",
      variants: [{ match: "$stat.created()", types: STAT, advice: "stat has no time of creation; ask the system" }],
    },
    // `atomicFile` now requires a `write_buffer`. It gets an empty one, so that nothing is buffered. Otherwise bytes
    // that the code writes directly to the file could arrive before earlier, buffered ones.
    {
      match: "$dir.atomicFile($path, .{ .$rest... })",
      types: { dir: "std.fs.Dir" },
      when: ({ unit, node }) => node.kind === Kind.Call && !fieldOf(unit.file.tokens, node.args.at(-1), "write_buffer"),
      write: "$dir.atomicFile($path, .{ .write_buffer = &.{}, .$rest... })",
    },
    { match: "$atomic.file", types: { atomic: "std.fs.AtomicFile" }, write: "$atomic.file_writer.file" },
  ];
}
