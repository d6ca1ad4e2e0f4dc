import { type Found, forEachName, type Row } from "../matching/row.js";

/**
 * The migrations for standard input, output and error, and for the old readers and writers, which 0.15 keeps under
 * other names.
 */
export function standardStreamsRows(): Row[] {
  return [
    { match: "std.io.getStdOut", write: "std.fs.File.stdout" },
    { match: "std.io.getStdErr", write: "std.fs.File.stderr" },
    { match: "std.io.getStdIn", write: "std.fs.File.stdin" },
    { match: "std.io.Reader($Context, $Error, $read)", write: "std.io.GenericReader($Context, $Error, $read)" },
    { match: "std.io.Writer($Context, $Error, $write)", write: "std.io.GenericWriter($Context, $Error, $write)" },
    { match: "std.fs.File.reader($file)", write: "std.fs.File.deprecatedReader($file)" },
    { match: "std.fs.File.writer($file)", write: "std.fs.File.deprecatedWriter($file)" },
    {
      match: "std.fs.File.WriteFileError",
      write: "std.fs.File.ReadError || std.fs.File.WriteError || error{EndOfStream}",
    },
    ...forEachName("Reader Writer", (name) => ({
      match: `std.fs.File.${name}`,
      when: (found) => !isNewErrorSet(found),
      write: `std.fs.File.Deprecated${name}`,
      advice: `it is now the buffered ${name.toLowerCase()}`,
      needsKnownStart: true,
    })),
  ];
}

/**
 * Tells whether the matched `File.Writer` is part of a `File.Writer.Error` that is already code for 0.16, and so must
 * not be renamed. The upgrade to 0.16 writes that in place of `File.WriteError`, and likewise for a reader. It also
 * writes `std.Io.File`, so an `Io.File` anywhere in the file is taken as the evidence.
 */
function isNewErrorSet({ unit: { file }, node }: Found): boolean {
  const { tokens } = file;
  const isOfStep16 = (): boolean => tokens.occurrences.afterDot("File").some((name) => tokens.spells(name - 2, "Io"));
  return tokens.spells(node.last + 1, ".") && tokens.spells(node.last + 2, "Error") && isOfStep16();
}
