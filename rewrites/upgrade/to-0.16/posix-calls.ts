import { needsResultType } from "../matching/hazards.js";
import { adding } from "../matching/helpers.js";
import { forEachName, type Row } from "../matching/row.js";
import { takingMode } from "./file-permissions.js";

const READ_CLOCK = `/// Reads one of the system's clocks.
fn $clockGetTime($clock: std.posix.clockid_t) error{ UnsupportedClock, Unexpected }!std.posix.timespec {
    var $time: std.posix.timespec = undefined;
    return switch (std.posix.errno(std.posix.system.clock_gettime($clock, &$time))) {
        .SUCCESS => $time,
        .INVAL => error.UnsupportedClock,
        else => |$code| std.posix.unexpectedErrno($code),
    };
}`;

/**
 * The migrations for the functions of `std.posix` that were removed or changed and have an equivalent. Most become
 * calls that take an `Io`. `close`, `getuid` and `geteuid`, which could not fail, become raw calls of
 * `std.posix.system`.
 */
export function posixCallsRows(): Row[] {
  return [
    { match: "std.posix.close($handle)", write: "_ = std.posix.system.close($handle)" },
    ...forEachName("getuid geteuid", (name) => ({ match: `std.posix.${name}()`, write: `std.posix.system.${name}()` })),
    { match: "std.posix.chdir($path)", write: "std.process.setCurrentPath($io, $path)" },
    { match: "std.posix.unlink($path)", write: "std.Io.Dir.cwd().deleteFile($io, $path)" },
    { match: "std.posix.rmdir($path)", write: "std.Io.Dir.cwd().deleteDir($io, $path)" },
    takingMode({
      match: "std.posix.mkdir($path, $mode)",
      write: "std.Io.Dir.cwd().createDir($io, $path, .fromMode($mode))",
    }),
    { match: "std.posix.rename($old, $new)", write: "std.Io.Dir.rename(.cwd(), $old, .cwd(), $new, $io)" },
    {
      match: "std.posix.open($path, $flags, $mode)",
      write: "std.posix.openat(std.posix.AT.FDCWD, $path, $flags, $mode)",
    },
    {
      match: "std.posix.openZ($path, $flags, $mode)",
      write: "std.posix.openatZ(std.posix.AT.FDCWD, $path, $flags, $mode)",
    },
    {
      match: "std.posix.nanosleep($seconds, $rest)",
      when: ({ unit, holes }) => !needsResultType(unit.file.tokens, holes.seconds),
      write: "$io.sleep(.fromNanoseconds(@as(i96, $seconds) * std.time.ns_per_s + @as(u64, $rest)), .awake) catch {}",
    },
    { match: "std.posix.clock_gettime($clock)", write: "$helper($clock)", computed: { helper: adding(READ_CLOCK) } },
    { match: "std.posix.kill($process, 0)", write: "std.posix.kill($process, @enumFromInt(0))" },
    { match: "std.posix.symlink($target, $path)", write: "std.Io.Dir.cwd().symLink($io, $target, $path, .{})" },
    { match: "std.posix.WriteError", write: "std.Io.File.Writer.Error" },
    { match: "std.os.windows.kernel32.GetLastError", write: "std.os.windows.GetLastError" },
    onFile("isatty($handle)", "isTty(FILE, $io) catch false"),
    onFile("fsync($handle)", "sync(FILE, $io)"),
    onFile("ftruncate($handle, $length)", "setLength(FILE, $io, $length)"),
    takingMode(onFile("fchmod($handle, $mode)", "setPermissions(FILE, $io, .fromMode($mode))")),
    onFile("write($handle, $bytes)", 'writeStreaming(FILE, $io, "", &.{$bytes}, 1)'),
    onFile("pread($handle, $buffer, $at)", "readPositional(FILE, $io, &.{$buffer}, $at)"),
    onFile("pwrite($handle, $bytes, $at)", "writePositional(FILE, $io, &.{$bytes}, $at)"),
  ];
}

/**
 * Returns the migration for a call that takes a file handle: `fsync(file.handle)` becomes `file.sync(io)`. Any other
 * handle is wrapped in a `File` first. In `now`, the word `FILE` marks where the file goes.
 */
function onFile(old: string, now: string): Row {
  const wrapped = {
    match: `std.posix.${old}`,
    write: `std.Io.File.${now.replace("FILE", () => ".{ .handle = $handle, .flags = .{ .nonblocking = false } }")}`,
  };
  const direct = {
    match: `std.posix.${old.replace("$handle", () => "$file.handle")}`,
    types: { file: "std.fs.File" },
    write: `$file.${now.replace("FILE, ", "")}`,
  };
  return { ...wrapped, variants: [direct] };
}
