import type { Advice } from "../matching/row.js";

/**
 * Returns the advice for members of `std` that 0.15 removed, which is shown where a use cannot be rewritten. Each entry
 * has a namespace or type, its members' names (`*` is a wildcard), and the advice.
 */
export function adviceFor15(): Advice[] {
  return [
    ["std", "BoundedArray*", "use std.ArrayList.initBuffer and the calls that end in Bounded"],
    ["std", "fifo RingBuffer", "use std.Io.Reader and std.Io.Writer, or a std.ArrayList"],
    ["std.*LinkedList.Node", "data Data", "put a Node in your own struct, and use @fieldParentPtr"],
    ["std.io", "BufferedAtomicFile", "give the buffer to atomicFile"],
    ["std.io", "Buffered* buffered*", "give the buffer to the file's reader or writer"],
    ["std.io", "CountingWriter countingWriter", "use std.Io.Writer.Discarding to count bytes"],
    ["std.io", "LimitedReader limitedReader", "use the reader's limited"],
    [
      "std.io",
      "CWriter cWriter *ultiWriter *itReader *itWriter *Stream *ByteWriter StreamSource",
      "write your own on std.Io.Reader or std.Io.Writer",
    ],
    ["std.fmt", "fmtSliceHex* fmtIntSize* fmtDuration*", "use the format {x}, {X}, {B}, {Bi} or {D}"],
    ["std.fmt", "fmtSliceEscape*", "use std.ascii.hexEscape with {f}"],
    ["std.fmt", "Formatter", "use std.fmt.Alt(Data, formatFn), whose function takes a *std.Io.Writer"],
    ["std.fmt", "format_float formatFloat FormatFloatError", "use std.fmt.float"],
    ["std.fmt", "formatA* formatB* formatF* formatI* formatT* formatU*", "use the print functions of std.Io.Writer"],
    ["std.json", "reader", "use std.json.Reader.init with a *std.Io.Reader"],
    [
      "std.json",
      "stringify* writeStream* WriteStream encodeJsonString*",
      "use std.json.Stringify with a *std.Io.Writer",
    ],
    ["std.hash", "uint32", "use std.hash.int"],
    ["std.meta", "FieldType", 'use @FieldType(T, "name")'],
    ["std.builtin.CallingConvention", "Stdcall", "use .x86_stdcall or .winapi"],
    ["std.builtin.CallingConvention", "Async", "async functions are gone"],
    ["std.Build", "SharedLibraryOptions StaticLibraryOptions", "use std.Build.LibraryOptions"],
    ["std.compress", "gzip zlib", "use std.compress.flate with that container"],
    ["std.compress.*", "*", "the streams are now built on std.Io.Reader and std.Io.Writer"],
    ["std.http.Client", "open", "use request, then sendBodiless or sendBody, then receiveHead"],
    [
      "std.http.Client.Response",
      "version status reason location content_* keep_alive transfer_encoding iterateHeaders",
      "it is in the response's head",
    ],
    ["std.http.Client.FetchOptions", "response_storage max_append_size", "give a response_writer"],
    ["std.http.*", "*ead* *rite* *uffer* send wait finish", "std.http is now built on std.Io.Reader and std.Io.Writer"],
    ["std.fs.File", "Metadata* metadata", "use stat"],
    ["std.fs.Dir", "MetadataError metadata", "use stat"],
    ["std.fs.File", "writeFileAll* WriteFile*", "use sendFileAll of its writer"],
    ["std.fs.File", "*eekableStream", "use seekTo of its reader or writer"],
    ["std.posix", "filled_sigset", "use std.posix.sigfillset(), which also has the signals above 31"],
    ["std.io.Poller", "fifo*", "use the poller's reader"],
  ];
}
