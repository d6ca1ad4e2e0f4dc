import { Tag } from "../../../lexer/tags.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { isPrimitive } from "../../../src/project/types/types.js";
import { Kind } from "../../../src/syntax/ast.js";
import { isDiscard } from "../../../src/syntax/queries.js";
import type { Found, Row } from "../matching/row.js";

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

const LEAK_CHECK = { match: "$gpa.detectLeaks()", types: { gpa: "std.heap.DebugAllocator" } };

/** The migrations for single names and calls that belong to no larger subject. */
export function smallNamesRows(): Row[] {
  return [
    ...Object.entries(RENAMED).map(([old, now]) => ({ match: `std.${old}`, write: `std.${now}` })),
    // `fromSlice` keeps its name and its parameters, but refuses a type with pointers from 0.16 on.
    {
      match: "std.zon.parse.fromSlice($Type, $gpa, $source, $diagnostics, $options)",
      write: "std.zon.parse.fromSliceAlloc($Type, $gpa, $source, $diagnostics, $options)",
      needsKnownStart: true,
    },
    { match: "std.log.defaultLogEnabled($level)", write: "std.log.logEnabled($level, .default)" },
    { ...LEAK_CHECK, when: isTakenAsBool, write: "$gpa.detectLeaks() != 0" },
    { ...LEAK_CHECK, when: isTakenAsNumber, isUnchanged: true },
    // Elsewhere the code does not show whether it was written for the old `bool` or for the new count.
    {
      ...LEAK_CHECK,
      when: (found) => !isTakenAsNumber(found),
      write: "$gpa.detectLeaks() != 0",
      needsKnownStart: true,
    },
    {
      match: "$writer.printDurationUnsigned($time)",
      types: { writer: "std.Io.Writer" },
      write: "std.Io.Duration.fromNanoseconds(@as(u64, $time)).format(&$writer)",
    },
  ];
}

/**
 * Tells whether the matched code is a condition, an operand of a logical operator, an argument of `assert` or `expect`,
 * or a value where a `bool` is expected.
 */
function isTakenAsBool({ unit: { file, frame }, node }: Found): boolean {
  const parent = file.nodeIndex.parentOf(node);
  if (parent?.kind === Kind.If || parent?.kind === Kind.While) return parent.condition === node;
  const isLogical = parent && "operator" in parent && [Tag.Bang, Tag.And, Tag.Or].includes(parent.operator);
  const isAsserted = parent?.kind === Kind.Call && /^(?:assert|expect)$/.test(file.tokens.name(parent.callee.last));
  return isLogical || isAsserted || isPrimitive(expectedType(frame, node), "bool");
}

/** Tells whether the matched code is discarded, or has a number literal after its operator, as in `x == 0`. */
function isTakenAsNumber({ unit: { file }, node }: Found): boolean {
  const parent = file.nodeIndex.parentOf(node);
  if (parent?.kind === Kind.Binary) return file.tokens.tags[parent.right.first] === Tag.Number;
  return parent !== undefined && isDiscard(file.tokens, parent);
}
