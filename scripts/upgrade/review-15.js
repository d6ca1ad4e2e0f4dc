const CONVENTION = "std.builtin.CallingConvention";

export default {
  // The rule `managed-list` renames these.
  pairs: { "std.ArrayList": "std.array_list.Managed" },

  changes: {
    // Its new name is the old one of the managed list, which a second run would take it for.
    "std.ArrayListUnmanaged": null,
    "std.ArrayListAligned": null,

    "std.io.getStdOut": { to: "std.fs.File.stdout" },
    "std.io.getStdErr": { to: "std.fs.File.stderr" },
    "std.io.getStdIn": { to: "std.fs.File.stdin" },
    "std.io.Reader": { name: "GenericReader", args: ["$0", "$1", "$2"] },
    "std.io.Writer": { name: "GenericWriter", args: ["$0", "$1", "$2"] },
    "std.io.CWriter": { note: "use std.Io.Writer" },
    "std.io.NullWriter": null,
    "std.fs.File.reader": { name: "deprecatedReader", args: ["$0"] },
    "std.fs.File.writer": { name: "deprecatedWriter", args: ["$0"] },
    "std.fs.File.Reader": { name: "DeprecatedReader", needsKnownStart: true, note: "it is now the buffered reader" },
    "std.fs.File.Writer": { name: "DeprecatedWriter", needsKnownStart: true, note: "it is now the buffered writer" },
    "std.fs.File.MetadataError": { note: "use stat" },

    "std.fmt.allocPrintZ": { name: "allocPrintSentinel", args: ["$0", "$1", "$2", "0"] },
    "std.fmt.AllocPrintError": { to: "std.mem.Allocator.Error" },
    "std.fmt.formatIntBuf": { name: "printInt" },
    "std.fmt.Formatter": { arity: 1, note: "use Alt(Data, formatFn), whose function takes a *std.Io.Writer" },
    "std.json.stringifyAlloc": { to: "std.json.Stringify.valueAlloc" },
    "std.json.StringifyOptions": { to: "std.json.Stringify.Options" },
    "std.meta.FieldType": { note: 'use @FieldType(T, "name")' },
    "std.http.Client.ConnectionPool.Node": { note: "a Connection now holds its own node" },
    "std.hash.uint32": { note: "use std.hash.int" },

    [`${CONVENTION}.Stdcall`]: { note: "use .x86_stdcall or .winapi" },
    [`${CONVENTION}.Async`]: { note: "async functions are gone" },
    [`${CONVENTION}.Inline`]: { name: '@"inline"' },
    [`${CONVENTION}.Unspecified`]: { name: "auto" },
  },

  notes: [
    ["BoundedArray\\w*", "use ArrayList.initBuffer and the calls that end in Bounded"],
    ["fifo|RingBuffer", "use std.Io.Reader and std.Io.Writer, or an ArrayList"],
    ["(?:Doubly|Singly)LinkedList", "put a Node in your own struct, and use @fieldParentPtr"],
    ["io.\\w*[Bb]uffered\\w+", "give the buffer to the file's reader or writer"],
    ["io", "use std.Io.Reader and std.Io.Writer"],
    ["fmt.(?:fmtSliceHex|fmtIntSize|fmtDuration)\\w*", "use the format {x}, {X}, {B}, {Bi} or {D}"],
    ["fmt.fmtSliceEscape\\w*", "use std.ascii.hexEscape with {f}"],
    ["fmt", "use the print functions of std.Io.Writer"],
    ["json", "use std.json.Stringify with a *std.Io.Writer"],
    ["Build.(?:Executable|Object|Test)Options", "it belongs in .root_module = b.createModule(.{ … })"],
    ["compress", "the streams are now built on std.Io.Reader and std.Io.Writer"],
    ["http", "client and server are now built on std.Io.Reader and std.Io.Writer"],
    ["fs.File.\\w*[Mm]etadata\\w*|fs.Dir.metadata", "use stat"],
    ["fs.File", "use its reader(buffer) or writer(buffer)"],
  ],
};
