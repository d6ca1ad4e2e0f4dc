import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isAddressOf, isTry, ungrouped } from "../../../src/syntax/queries.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { withResult } from "../matching/outcomes.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { projectUses } from "./system-uses.js";

const FILE = { file: "std.fs.File" };
const FILE_OR_DIR = { file: "std.fs.File | std.fs.Dir" };
const STAT = { stat: "std.fs.File.Stat" };
const NARROWER =
  "use permissions.toMode() of the file's Stat, and cast it to the width that this code needs; on 64-bit Linux it is now a u32, not a usize";

/**
 * The default mode of a new folder changed. The usual umask hides that, so it is listed only if the project sets one.
 */
export const FOLDER_MODES: MeaningChange = {
  advice:
    "a new folder now gets the mode 0o777 less the umask, not 0o755; for the old mode, give .fromMode(0o755) to createDir or createDirPathStatus",
  find: (unit) =>
    libraryCalls(
      unit,
      /^(?:std\.Io\.Dir|std\.fs|unknown)$/,
      "makeDir makeDirAbsolute makePath makePathStatus makeOpenPath " +
        "createDir createDirAbsolute createDirPath createDirPathStatus createDirPathOpen",
    )
      .filter((call) => projectUses(unit, "umask") && !/fromMode|permissions/.test(codeOf(unit.file, call)))
      .map(calledName),
};

/** The migrations for the mode of a file, which became its `Permissions`, and for its owner and times. */
export function filePermissionsRows(): Row[] {
  return [
    withResult(
      { match: "$file.mode()", types: FILE, when: hidesWidth, write: "$file.stat($io)" },
      "$result.permissions.toMode()",
    ),
    { match: "$file.mode()", types: FILE, advice: NARROWER },
    { match: "$stat.mode", types: STAT, when: hidesWidth, write: "$stat.permissions.toMode()" },
    { match: "$stat.mode", types: STAT, advice: NARROWER },
    takingMode({
      match: "$file.chmod($mode)",
      types: FILE_OR_DIR,
      write: "$file.setPermissions($io, .fromMode($mode))",
    }),
    { match: "$file.chown($owner, $group)", types: FILE_OR_DIR, write: "$file.setOwner($io, $owner, $group)" },
    takingMode({
      match: "std.Io.Dir.CreateFileOptions{ .mode = $mode, .$rest... }",
      write: "std.Io.Dir.CreateFileOptions{ .permissions = .fromMode($mode), .$rest... }",
    }),
    takingMode({
      match: "std.Io.Dir.CopyFileOptions{ .override_mode = $mode, .$rest... }",
      when: ({ unit, holes }) => unit.typeOf(holes.mode).kind === "primitive",
      write: "std.Io.Dir.CopyFileOptions{ .permissions = .fromMode($mode), .$rest... }",
    }),
    {
      match: "std.Io.Dir.OpenOptions{ .no_follow = true, .$rest... }",
      write: "std.Io.Dir.OpenOptions{ .follow_symlinks = false, .$rest... }",
      variants: [
        {
          match: "std.Io.Dir.OpenOptions{ .no_follow = $stays, .$rest... }",
          write: "std.Io.Dir.OpenOptions{ .follow_symlinks = !$stays, .$rest... }",
        },
      ],
    },
    {
      match: "std.Io.Dir.AccessOptions{ .mode = $mode, .$rest... }",
      advice: "set .read and .write for what is to be tested; .read_only tested only that the file exists",
      variants: Object.entries({
        read_only: ".read = false",
        write_only: ".write = true",
        read_write: ".read = true, .write = true",
      }).map(([mode, fields]) => ({
        match: `std.Io.Dir.AccessOptions{ .mode = .${mode}, .$rest... }`,
        write: `std.Io.Dir.AccessOptions{ ${fields}, .$rest... }`,
      })),
    },
    { match: "std.fs.File.default_mode", write: "std.Io.File.Permissions.default_file.toMode()" },
    {
      match: "$file.updateTimes($accessed, $modified)",
      types: FILE,
      write: `$file.setTimestamps($io, .{
    .access_timestamp = .{ .new = .fromNanoseconds(@intCast($accessed)) },
    .modify_timestamp = .{ .new = .fromNanoseconds(@intCast($modified)) },
})`,
    },
  ];
}

/** Extends a row that writes `.fromMode($mode)`, so that it casts a mode which may be too wide for `fromMode`. */
export function takingMode({ variants = [], ...row }: Row): Row {
  const writing = (mode: string, when: (found: Found) => boolean): Row => ({
    ...row,
    when: (found) => (row.when?.(found) ?? true) && when(found),
    write: row.write?.replace("$mode", () => mode),
  });
  return {
    ...writing("$mode", fitsMode),
    variants: [
      // `@intCast` gives its operand no result type, which the literals in the branches of an `if` or `switch` need.
      writing("@intCast(@as(u64, $mode))", ({ unit, holes }) =>
        /\b(?:if|switch|break|orelse|catch)\b/.test(codeOf(unit.file, holes.mode)),
      ),
      writing("@intCast($mode)", () => true),
      ...variants.map(takingMode),
    ],
  };
}

/** Tells whether the hole `$mode` is a literal, a cast that infers its type, or a value that is known to be narrow. */
function fitsMode({ unit, holes }: Found): boolean {
  const type = unit.typeOf(holes.mode);
  if (type.kind === "primitive" && /^(?:literal|comptime_int|u\d|u1[0-6]|u32)$/.test(type.name)) return true;
  const mode = ungrouped(holes.mode);
  const code = codeOf(unit.file, mode);
  if (mode.kind === Kind.BuiltinCall) return /^@(?:intCast|truncate|bitCast|intFromFloat)\(/.test(code);
  return /\.(?:default_mode|toMode\(\))$/.test(code) && mode.kind !== Kind.Binary && mode.kind !== Kind.If;
}

function hidesWidth({ unit, node }: Found): boolean {
  return !showsWidth(unit.file, node);
}

/**
 * Tells whether code depends on how many bits the integer `value` has: it shifts the value left, or takes its address,
 * its bytes or its type. The value is followed through masks, and through variables that are declared without a type.
 */
function showsWidth(file: SourceFile, value: Node): boolean {
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(value);
  switch (parent?.kind) {
    case Kind.Group:
    case Kind.Catch:
      return showsWidth(file, parent);
    case Kind.Prefix:
      return isTry(parent) ? showsWidth(file, parent) : isAddressOf(parent);
    case Kind.Binary: {
      const operator = tokens.slice(parent.left.last + 1);
      return /^[&|^]$/.test(operator) ? showsWidth(file, parent) : operator.startsWith("<<") && parent.left === value;
    }
    case Kind.BuiltinCall:
      return /^@(?:TypeOf|bitCast|byteSwap|bitReverse|clz)$/.test(tokens.slice(parent.first));
    case Kind.Call:
      return /^(?:toBytes|autoHash|autoHashStrat)$/.test(tokens.name(parent.callee.last));
    case Kind.VarDecl: {
      const local = parent.type ? undefined : file.references.bindingAt(parent.name);
      return mentionNodes(file, local).some((use) => use.first > parent.last && showsWidth(file, use));
    }
    default:
      return false;
  }
}
