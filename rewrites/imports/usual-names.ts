// The names that Zig programs commonly give to parts of `std`, such as `Allocator` and `assert`.

import type { ZigVersion } from "../../src/syntax/version.js";

/**
 * Maps a namespace of `std` to those of its members that programs commonly alias. A name that a Zig release moved, such
 * as `File` from `fs` to `Io`, is listed under both namespaces. Names that a program may well use for something of its
 * own, like `Node`, are left out.
 */
const USUAL: Readonly<Record<string, string>> = {
  mem: "Allocator Alignment",
  debug: "assert print panic",
  testing:
    "expect expectEqual expectEqualStrings expectEqualSlices expectEqualDeep expectError expectFmt " +
    "expectApproxEqAbs expectApproxEqRel expectStringStartsWith expectStringEndsWith expectEqualSentinel " +
    "refAllDecls tmpDir FailingAllocator allocator io",
  math: "maxInt minInt Log2Int Log2IntCeil IntFittingRange Order isNan isInf isFinite isPowerOfTwo copysign inf nan rotl rotr mulWide Complex",
  "math.big": "Limb",
  heap: "ArenaAllocator FixedBufferAllocator DebugAllocator GeneralPurposeAllocator MemoryPool page_size_min page_size_max",
  fmt: "allocPrint bufPrint comptimePrint parseInt parseFloat parseUnsigned hexToBytes",
  process: "fatal cleanExit",
  Io: "Reader Writer File Dir net",
  "Io.Dir": "path",
  fs: "File Dir path",
  os: "linux windows wasi uefi",
  "os.windows": "WORD DWORD HANDLE",
  posix: "iovec iovec_const",
  builtin: "Endian AtomicOrder CallingConvention OptimizeMode Signedness",
  zig: "Ast Zir AstGen ErrorBundle",
  Build: "Step",
  hash: "Wyhash",
  "crypto.hash.sha2": "Sha256 Sha512",
  "crypto.hash": "Sha1 Md5 Blake3",
};

/** Aliases into `std` that go by another name than that of their declaration. */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ["Atomic", "atomic.Value"],
  ["BigInt", "math.big.int.Managed"],
  ["t", "testing"],
  ["test_allocator", "testing.allocator"],
  ["testing_allocator", "testing.allocator"],
  ["test_io", "testing.io"],
]);

/** Names that `std` has at its top level, but that more likely mean something of the user's own. */
const TOO_COMMON = new Set(["Options", "options", "start"]);

/**
 * Names that `std` has at its top level in every supported release, except that `StaticStringMap` came with 0.13. They
 * are used when the source of `std` is not available.
 */
const SURE = new Set(
  `mem fmt math testing debug heap meta fs process ascii unicode json sort time log posix os crypto atomic ArrayList
   ArrayListUnmanaged MultiArrayList AutoHashMap AutoHashMapUnmanaged StringHashMap StringHashMapUnmanaged
   StaticStringMap Thread Target Build Random`.split(/\s+/),
);

/**
 * The members that `@import("builtin")` has in one release or another. The compiler generates that module, so there is
 * no source file in which to look them up.
 */
export const BUILTIN_MEMBERS: ReadonlySet<string> = new Set(
  `abi code_model cpu fuzz have_error_return_tracing is_test link_libc link_libcpp link_mode mode object_format
   omit_frame_pointer optimize os output_mode position_independent_code position_independent_executable
   sanitize_thread single_threaded strip_debug_info target test_functions unwind_tables valgrind_support
   wasi_exec_model zig_backend zig_version zig_version_string`.split(/\s+/),
);

/**
 * Returns the paths below `std` that `name` usually means, such as `["debug", "assert"]`. Pass "checked" if the caller
 * will verify them in the source of `std`: `std.name` is then given for almost any name. Pass "unseen" if that source
 * is not available: `std.name` is then given only for the names in `SURE`.
 */
export function usualPaths(name: string, library: "checked" | "unseen"): string[][] {
  const renamed = RENAMED.get(name);
  if (renamed) return [renamed.split(".")];
  const deep = Object.entries(USUAL).flatMap(([home, names]) =>
    names.split(" ").includes(name) ? [[...home.split("."), name]] : [],
  );
  return (library === "checked" ? !TOO_COMMON.has(name) : SURE.has(name)) ? [[name], ...deep] : deep;
}

/** Tells whether `name` is one of `SURE` that the `std` of this release does not have yet. */
export function isTooNew(name: string, version: ZigVersion): boolean {
  return name === "StaticStringMap" && version < 13;
}

/** Tells whether Zig programs that use this name mostly declare it as an import or as an alias into `std`. */
export function isUsualImport(name: string): boolean {
  if (["allocator", "io", "path", "t"].includes(name)) return false;
  return name === "std" || name === "builtin" || usualPaths(name, "unseen").length > 0;
}
