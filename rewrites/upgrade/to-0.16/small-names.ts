import type { Row } from "../matching/row.js";

/**
 * Maps each old path in `std` to the new one. Where the path is an error set, the functions that returned the old set
 * now return the new one.
 */
const RENAMED: Readonly<Record<string, string>> = {
  "fs.Dir.MakeError": "Io.Dir.CreateDirError",
  "fs.Dir.RealPathAllocError": "Io.Dir.RealPathFileAllocError",
  "fs.File.ChmodError": "Io.File.SetPermissionsError",
  "fs.File.SetEndPosError": "Io.File.SetLengthError",
  "fs.File.GetEndPosError": "Io.File.LengthError",
  "fs.File.PReadError": "Io.File.ReadPositionalError",
  "fs.SelfExePathError": "process.ExecutablePathError",
  "process.GetEnvMapError": "process.Environ.CreateMapError",
  "process.GetCwdAllocError": "process.CurrentPathAllocError",
  "fs.has_executable_bit": "Io.File.Permissions.has_executable_bit",
  "heap.raw_c_allocator": "heap.c_allocator",
};

/** The migrations for single names and calls that belong to no larger subject. */
export function smallNamesRows(): Row[] {
  return [
    ...Object.entries(RENAMED).map(([old, now]) => ({ match: `std.${old}`, write: `std.${now}` })),
    { match: "std.log.defaultLogEnabled($level)", write: "std.log.logEnabled($level, .default)" },
    {
      match: "$writer.printDurationUnsigned($time)",
      types: { writer: "std.Io.Writer" },
      write: "std.Io.Duration.fromNanoseconds(@as(u64, $time)).format(&$writer)",
    },
  ];
}
