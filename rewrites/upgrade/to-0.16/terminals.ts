import { Kind } from "../../../src/syntax/ast.js";
import { occursInProject } from "../matching/file-reach.js";
import { adding } from "../matching/helpers.js";
import { alsoAfterRenaming, type Found, forEachName, type Row } from "../matching/row.js";

const DETECTION =
  'std.Io.Terminal.Mode.detect($io, $file, $environ.containsUnemptyConstant("NO_COLOR"), ' +
  '$environ.containsUnemptyConstant("CLICOLOR_FORCE")) catch std.Io.Terminal.Mode.no_color';

const SET_COLOR = `/// Sets the color of a terminal, and reports a cancelation as \`error.Unexpected\`.
fn $setTerminalColor($mode: std.Io.Terminal.Mode, $writer: *std.Io.Writer, $color: std.Io.Terminal.Color) error{ Unexpected, WriteFailed }!void {
    std.Io.Terminal.setColor(.{ .mode = $mode, .writer = $writer }, $color) catch |$err| return switch ($err) {
        error.WriteFailed => error.WriteFailed,
        error.Canceled, error.Unexpected => error.Unexpected,
    };
}`;

const COLORING = {
  match: "$mode.setColor($writer, $color)",
  types: { mode: "std.Io.tty.Config | std.Io.Terminal.Mode" },
};
const NAMES_WRITE_ERROR = /\bWriteFailed\b|Writer\.Error\b|\bSetColorError\b/;

/** The migrations for colors on a terminal, and for the lock on standard error. */
export function terminalsRows(): Row[] {
  return [
    { match: "std.Io.tty", write: "std.Io.Terminal" },
    ofTty("Config", "std.Io.Terminal.Mode"),
    ofTty("detectConfig($file)", DETECTION),
    ofConfig("detect($file)", DETECTION),
    ofConfig("SetColorError", "error{ Unexpected, WriteFailed }"),
    {
      ...COLORING,
      when: mayGainError,
      write: "std.Io.Terminal.setColor(.{ .mode = $mode, .writer = $writer }, $color)",
    },
    { ...COLORING, write: "$helper($mode, $writer, $color)", computed: { helper: adding(SET_COLOR) } },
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

/**
 * Tells whether a call of `setColor` can take on the new `error.Canceled`. It can if a `catch` ignores which error it
 * got. It is also assumed to if the project does not name `WriteFailed` or a usual set that holds it, as a declared
 * error set or an exhaustive `switch` would.
 */
function mayGainError({ unit, node }: Found): boolean {
  const parent = unit.file.nodeIndex.parentOf(node);
  const isIgnored = parent?.kind === Kind.Catch && parent.left === node && !parent.handler.payload;
  return isIgnored || !occursInProject(unit, NAMES_WRITE_ERROR);
}

/** Returns the migration for a member of `std.Io.tty`. */
function ofTty(member: string, write: string): Row {
  return alsoAfterRenaming("std.Io.tty", "std.Io.Terminal", { match: `std.Io.tty.${member}`, write });
}

/** Returns the migration for a member of `std.Io.tty.Config`, also through an alias that is already renamed. */
function ofConfig(member: string, write: string): Row {
  const variants = ["Config", "Mode"].map((name) => ({ match: `std.Io.Terminal.${name}.${member}`, write }));
  return { match: `std.Io.tty.Config.${member}`, write, variants };
}
