import type { Row } from "../matching/row.js";

const DIR = { dir: "std.fs.Dir" };
const FILE = { file: "std.fs.File" };

/**
 * The migrations for `File` and `Dir`, which moved from `std.fs` to `std.Io`, and for those of their functions that
 * need more than an added `Io` argument, such as a new name.
 */
export function fileNamesRows(): Row[] {
  return [
    { match: "std.fs.Dir", write: "std.Io.Dir" },
    { match: "std.fs.File", write: "std.Io.File" },
    { match: "std.fs.rename($from, $old, $to, $new)", write: "std.Io.Dir.rename($from, $old, $to, $new, $io)" },
    { match: "std.fs.makeDirAbsolute($path)", write: "std.Io.Dir.createDirAbsolute($io, $path, .default_dir)" },
    { match: "std.fs.selfExeDirPathAlloc($gpa)", write: "std.process.executableDirPathAlloc($io, $gpa)" },
    { match: "std.fs.openSelfExe($flags)", write: "std.process.openExecutable($io, $flags)" },
    {
      match: "std.fs.File{ .handle = $handle }",
      write: "std.Io.File{ .handle = $handle, .flags = .{ .nonblocking = false } }",
    },
    {
      match: "std.fs.Dir.Entry{ .name = $name, .kind = $kind }",
      write: "std.Io.Dir.Entry{ .name = $name, .kind = $kind, .inode = 0 }",
    },
    { match: "$dir.fd", types: DIR, write: "$dir.handle" },
    { match: "$dir.makeDir($path)", types: DIR, write: "$dir.createDir($io, $path, .default_dir)" },
    { match: "$dir.makePath($path)", types: DIR, write: "$dir.createDirPath($io, $path)", isTelling: true },
    {
      match: "$dir.makeOpenPath($path, $options)",
      types: DIR,
      write: "$dir.createDirPathOpen($io, $path, .{ .open_options = $options })",
      isTelling: true,
    },
    { match: "$dir.statFile($path)", types: DIR, write: "$dir.statFile($io, $path, .{})" },
    { match: "$file.writeAll($bytes)", types: FILE, write: "$file.writeStreamingAll($io, $bytes)" },
    { match: "$file.pwriteAll($bytes, $at)", types: FILE, write: "$file.writePositionalAll($io, $bytes, $at)" },
    { match: "$file.preadAll($buffer, $at)", types: FILE, write: "$file.readPositionalAll($io, $buffer, $at)" },
    { match: "$file.getEndPos()", types: FILE, write: "$file.length($io)" },
    { match: "$file.setEndPos($length)", types: FILE, write: "$file.setLength($io, $length)" },
  ];
}
