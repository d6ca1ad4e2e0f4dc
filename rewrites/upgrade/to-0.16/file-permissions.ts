import { withResult } from "../matching/outcomes.js";
import type { Row } from "../matching/row.js";

const FILE_OR_DIR = { file: "std.fs.File | std.fs.Dir" };

/** The migrations for the mode of a file, which became its `Permissions`, and for its owner and times. */
export function filePermissionsRows(): Row[] {
  return [
    withResult(
      { match: "$file.mode()", types: { file: "std.fs.File" }, write: "$file.stat($io)" },
      "$result.permissions.toMode()",
    ),
    { match: "$stat.mode", types: { stat: "std.fs.File.Stat" }, write: "$stat.permissions.toMode()" },
    { match: "$file.chmod($mode)", types: FILE_OR_DIR, write: "$file.setPermissions($io, .fromMode($mode))" },
    { match: "$file.chown($owner, $group)", types: FILE_OR_DIR, write: "$file.setOwner($io, $owner, $group)" },
    {
      match: "std.Io.Dir.CreateFileOptions{ .mode = $mode, .$rest... }",
      write: "std.Io.Dir.CreateFileOptions{ .permissions = .fromMode($mode), .$rest... }",
    },
    {
      match: "std.Io.Dir.CopyFileOptions{ .override_mode = $mode, .$rest... }",
      when: ({ unit, holes }) => unit.typeOf(holes.mode).kind === "primitive",
      write: "std.Io.Dir.CopyFileOptions{ .permissions = .fromMode($mode), .$rest... }",
    },
    {
      match: "std.Io.Dir.OpenOptions{ .no_follow = true, .$rest... }",
      write: "std.Io.Dir.OpenOptions{ .follow_symlinks = false, .$rest... }",
      variants: [
        {
          match: "std.Io.Dir.OpenOptions{ .no_follow = $stays, .$rest... }",
          write: "std.Io.Dir.OpenOptions{ .follow_symlinks = !$stays, .$rest... }",
        },
      ],
    },
    {
      match: "std.Io.Dir.AccessOptions{ .mode = $mode, .$rest... }",
      advice: "set .read and .write for what is to be tested; .read_only tested only that the file exists",
      variants: Object.entries({
        read_only: ".read = false",
        write_only: ".write = true",
        read_write: ".read = true, .write = true",
      }).map(([mode, fields]) => ({
        match: `std.Io.Dir.AccessOptions{ .mode = .${mode}, .$rest... }`,
        write: `std.Io.Dir.AccessOptions{ ${fields}, .$rest... }`,
      })),
    },
    { match: "std.fs.File.default_mode", write: "std.Io.File.Permissions.default_file.toMode()" },
    {
      match: "$file.updateTimes($accessed, $modified)",
      types: { file: "std.fs.File" },
      write: `$file.setTimestamps($io, .{
    .access_timestamp = .{ .new = .fromNanoseconds(@intCast($accessed)) },
    .modify_timestamp = .{ .new = .fromNanoseconds(@intCast($modified)) },
})`,
    },
  ];
}
