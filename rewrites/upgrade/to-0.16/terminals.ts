import { alsoAfterRenaming, forEachName, type Row } from "../matching/row.js";

const DETECTION =
  'std.Io.Terminal.Mode.detect($io, $file, $environ.containsUnemptyConstant("NO_COLOR"), ' +
  '$environ.containsUnemptyConstant("CLICOLOR_FORCE")) catch std.Io.Terminal.Mode.no_color';

/** The migrations for colors on a terminal, and for the lock on standard error. */
export function terminalsRows(): Row[] {
  return [
    { match: "std.Io.tty", write: "std.Io.Terminal" },
    ofTty("Config", "std.Io.Terminal.Mode"),
    ofTty("detectConfig($file)", DETECTION),
    {
      ...ofTty("Config.detect($file)", DETECTION),
      variants: ["Config", "Mode"].map((name) => ({
        match: `std.Io.Terminal.${name}.detect($file)`,
        write: DETECTION,
      })),
    },
    {
      match: "$mode.setColor($writer, $color)",
      types: { mode: "std.Io.tty.Config | std.Io.Terminal.Mode" },
      write: "std.Io.Terminal.setColor(.{ .mode = $mode, .writer = $writer }, $color)",
    },
    // The new `isTty` and `supportsAnsiEscapeCodes` fail only in a task that is canceled. Code from before 0.16 cancels
    // no task, so `catch false` changes nothing.
    ...forEachName("isTty supportsAnsiEscapeCodes", (name) => ({
      match: `$file.${name}()`,
      types: { file: "std.fs.File" },
      write: `$file.${name}($io) catch false`,
    })),
    { match: "std.debug.lockStderrWriter($buffer)", write: "&std.debug.lockStderr($buffer).file_writer.interface" },
    { match: "std.debug.lockStdErr()", write: "_ = std.debug.lockStderr(&.{})" },
    { match: "std.debug.unlockStderrWriter", write: "std.debug.unlockStderr" },
    { match: "std.debug.unlockStdErr", write: "std.debug.unlockStderr" },
  ];
}

/** Returns the migration for a member of `std.Io.tty`. */
function ofTty(member: string, write: string): Row {
  return alsoAfterRenaming("std.Io.tty", "std.Io.Terminal", { match: `std.Io.tty.${member}`, write });
}
