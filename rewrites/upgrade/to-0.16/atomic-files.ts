import { fieldOf } from "../../../src/syntax/queries.js";
import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";

const ATOMIC_FILE = `/// Writes a file under a temporary name. \`finish\` flushes it, and puts it in the place of the old one.
const $AtomicFile = struct {
    atomic: std.Io.File.Atomic,
    file_writer: std.Io.File.Writer,
    dir: std.Io.Dir,
    dest_basename: []const u8,

    pub const Options = struct { mode: usize = 0o666, make_path: bool = false, write_buffer: []u8 };

    pub fn init($io: std.Io, $dir: std.Io.Dir, $path: []const u8, $options: @This().Options) !@This() {
        const $atomic = try $dir.createFileAtomic($io, $path, .{
            .permissions = if (std.Io.File.Permissions.has_executable_bit) .fromMode(@intCast($options.mode)) else .default_file,
            .make_path = $options.make_path,
            .replace = true,
        });
        return .{
            .atomic = $atomic,
            .file_writer = $atomic.file.writer($io, $options.write_buffer),
            .dir = $atomic.dir,
            .dest_basename = $atomic.dest_sub_path,
        };
    }

    pub fn deinit($file: *@This()) void {
        $file.atomic.deinit($file.file_writer.io);
    }

    pub fn flush($file: *@This()) !void {
        $file.file_writer.interface.flush() catch return $file.file_writer.err.?;
    }

    pub fn renameIntoPlace($file: *@This()) !void {
        try $file.atomic.replace($file.file_writer.io);
    }

    pub fn finish($file: *@This()) !void {
        try $file.flush();
        try $file.renameIntoPlace();
    }
};`;

/** Matches a use of a field of the old `AtomicFile` that the added type lacks. */
const LOST_FIELD = /[\w)\]?*]\.(?:random_integer|file_open|file_exists|close_dir_on_deinit)\b(?!\()/;

/**
 * The migration for `Dir.atomicFile`. Its successor `createFileAtomic` returns a file without a writer, so a type that
 * holds both the file and a writer is added to the user's code. The call is only listed if its file seems to use a
 * field that this type lacks.
 */
export function atomicFilesRows(): Row[] {
  return [
    {
      match: "$dir.atomicFile($path, $options)",
      types: { dir: "std.fs.Dir" },
      when: ({ unit, holes }) =>
        fieldOf(unit.file.tokens, holes.options, "write_buffer") !== undefined && !LOST_FIELD.test(unit.file.text),
      write: "$helper.init($io, $dir, $path, $options)",
      computed: { helper: adding(ATOMIC_FILE) },
    },
  ];
}
