import type { Token } from "../../../lexer/tokens.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant, isOrelse, isTry } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { adding } from "../matching/helpers.js";
import { fresh, freshLabel, neverEnds, withResult } from "../matching/outcomes.js";
import { type Found, forEachName, type Row } from "../matching/row.js";

const DIR = { dir: "std.fs.Dir" };
const ENTRIES = { entries: "std.fs.Dir.Iterator" };

const RELATIVE_PATH = `/// Returns the path that leads from one path to another. Both may be relative to the current folder.
fn $relativePath($gpa: std.mem.Allocator, $io: std.Io, $from: []const u8, $to: []const u8) ![]u8 {
    const $cwd = try std.process.currentPathAlloc($io, $gpa);
    defer $gpa.free($cwd);
    return std.Io.Dir.path.relative($gpa, $cwd, null, $from, $to);
}`;

const APP_DATA = `/// Returns the folder in which a program keeps the user's data. The caller frees it.
fn $appDataDir($gpa: std.mem.Allocator, $environ: std.process.Environ, $name: []const u8) error{ OutOfMemory, AppDataDirUnavailable }![]u8 {
    const $places: []const [2][]const u8 = switch (@import("builtin").os.tag) {
        .windows => &.{.{ "LOCALAPPDATA", "" }},
        .macos => &.{.{ "HOME", "Library/Application Support" }},
        else => &.{ .{ "XDG_DATA_HOME", "" }, .{ "HOME", ".local/share" } },
    };
    var $variables = $environ.createMap(std.heap.page_allocator) catch return error.OutOfMemory;
    defer $variables.deinit();
    for ($places) |$place| {
        const $start = $variables.get($place[0]) orelse "";
        if ($start.len > 0) return std.Io.Dir.path.join($gpa, &.{ $start, $place[1], $name });
    }
    return error.AppDataDirUnavailable;
}`;

/** The migrations for the calls that return a path, such as `realpath`, and for those whose path arguments changed. */
export function filePathsRows(): Row[] {
  return [
    intoBuffer("$dir.realpath($path, $buffer)", "$dir.realPathFile($io, $path, $buffer)"),
    intoBuffer(
      "$dir.realpathZ($path, $buffer)",
      "$dir.realPathFile($io, std.mem.span(@as([*:0]const u8, $path)), $buffer)",
    ),
    intoBuffer("std.fs.realpath($path, $buffer)", "std.Io.Dir.cwd().realPathFile($io, $path, $buffer)"),
    intoBuffer("$dir.readLink($path, $buffer)", "$dir.readLink($io, $path, $buffer)"),
    intoBuffer("std.fs.readLinkAbsolute($path, $buffer)", "std.Io.Dir.readLinkAbsolute($io, $path, $buffer)"),
    intoBuffer("std.process.getCwd($buffer)", "std.process.currentPath($io, $buffer)"),
    intoBuffer("std.posix.getcwd($buffer)", "std.process.currentPath($io, $buffer)"),
    intoBuffer("std.fs.selfExePath($buffer)", "std.process.executablePath($io, $buffer)"),
    intoBuffer("std.fs.selfExeDirPath($buffer)", "std.process.executableDirPath($io, $buffer)"),
    withSentinel("$dir.realpathAlloc($gpa, $path)", "$dir.realPathFileAlloc($io, $path, $gpa)"),
    withSentinel("std.fs.realpathAlloc($gpa, $path)", "std.Io.Dir.cwd().realPathFileAlloc($io, $path, $gpa)"),
    withSentinel("std.process.getCwdAlloc($gpa)", "std.process.currentPathAlloc($io, $gpa)"),
    withSentinel("std.fs.selfExePathAlloc($gpa)", "std.process.executablePathAlloc($io, $gpa)"),
    { match: "$dir.rename($old, $new)", types: DIR, write: "$dir.rename($old, $dir, $new, $io)" },
    {
      match: "std.fs.cwd().rename($old, $new)",
      write: "std.Io.Dir.rename(.cwd(), $old, .cwd(), $new, $io)",
      variants: [
        { match: "std.Io.Dir.cwd().rename($old, $new)", write: "std.Io.Dir.rename(.cwd(), $old, .cwd(), $new, $io)" },
      ],
    },
    { match: "$dir.makePathStatus($path)", types: DIR, write: "$dir.createDirPathStatus($io, $path, .default_dir)" },
    { match: "$dir.atomicSymLink($arguments...)", types: DIR, write: "$dir.symLinkAtomic($io, $arguments...)" },
    { match: "$dir.setAsCwd()", types: DIR, write: "std.process.setCurrentDir($io, $dir)" },
    { match: "std.process.changeCurDir($path)", write: "std.process.setCurrentPath($io, $path)" },
    { match: "std.fs.deleteTreeAbsolute($path)", write: "std.Io.Dir.cwd().deleteTree($io, $path)" },
    ...forEachName("openFile createFile openDir access deleteFile", (name) => ({
      match: `$dir.${name}Z($path, $rest...)`,
      types: DIR,
      write: `$dir.${name}($io, std.mem.sliceTo($path, 0), $rest...)`,
    })),
    {
      match: "try std.fs.path.relative($gpa, $from, $to)",
      write: `$relative: {
    const $cwd = try std.process.currentPathAlloc($io, $gpa);
    defer $gpa.free($cwd);
    break :$relative try std.Io.Dir.path.relative($gpa, $cwd, null, $from, $to);
}`,
      computed: { relative: freshLabel("relative"), cwd: fresh("cwd", "cwd_path") },
      variants: [
        {
          match: "std.fs.path.relative($gpa, $from, $to)",
          write: "$helper($gpa, $io, $from, $to)",
          computed: { helper: adding(RELATIVE_PATH) },
        },
      ],
    },
    {
      match: "std.fs.getAppDataDir($gpa, $name)",
      write: "$helper($gpa, $environ, $name)",
      computed: { helper: adding(APP_DATA) },
    },
    { match: "$entries.reset()", types: ENTRIES, write: "$entries.reader.reset()" },
    // The tables of `std` have no fields of the old iterator, since each operating system had one of its own.
    { match: "$entries.dir", types: ENTRIES, write: "$entries.reader.dir" },
    ...forEachName("buf index end_index first_iter", (name) => ({
      match: `$entries.${name}`,
      types: ENTRIES,
      advice: "the state of the iterator is in its field reader",
    })),
    { match: "std.fs.Dir.Entry.Kind", write: "std.Io.File.Kind" },
    {
      match: "try std.fs.path.componentIterator($path)",
      write: "std.fs.path.componentIterator($path)",
      variants: [
        {
          match: "std.fs.path.componentIterator($path) catch unreachable",
          write: "std.fs.path.componentIterator($path)",
        },
      ],
    },
    {
      match: "std.fs.path.componentIterator($path)",
      when: ({ unit, node }) => unit.file.nodeIndex.parentOf(node)?.kind !== Kind.Catch,
      isUnchanged: true,
    },
    {
      match: "$file.getOrEnableAnsiEscapeSupport()",
      types: { file: "std.fs.File" },
      write: "if ($file.enableAnsiEscapeCodes($io)) |_| true else |_| false",
    },
  ];
}

/**
 * The migration for a call that writes a path into a buffer. The new call returns a length, whereas the old one
 * returned the filled part of the buffer, so the new code slices the buffer to that length.
 */
function intoBuffer(match: string, write: string): Row {
  const row = (buffer: string): Row => {
    const spell = (code: string): string => code.replace("$buffer", () => buffer);
    return withResult(
      { match: spell(match), types: DIR, write: spell(write), isTelling: match.includes(".realpath") },
      "$buffer[0..$result]",
    );
  };
  const ofArray = row("&$buffer");
  return { ...ofArray, variants: [...(ofArray.variants ?? []), row("$buffer")] };
}

/**
 * Returns the migration for a call that allocates a path. The new call returns a `[:0]u8`. If that were coerced to
 * `[]u8`, `free` would be given a length that is one byte short. So unless `keepsItsType` holds, the new code copies
 * the path to a plain slice. A path from an arena that is taken with `try` is only coerced.
 */
function withSentinel(match: string, write: string): Row {
  const copying = (attempt: "try " | "", handling: string): Row => ({
    match: attempt + match,
    types: DIR,
    when: (found) => !keepsItsType(found),
    write: `$copy: {
    const $terminated = ${attempt}${write}${handling};
    defer $gpa.free($terminated);
    break :$copy ${attempt}$gpa.dupe(u8, $terminated);
}`,
    computed: { copy: freshLabel("path"), terminated: fresh("terminated"), err: fresh("err", "path_error") },
  });
  const coercing: Row = {
    match: `try ${match}`,
    types: DIR,
    when: (found) => !keepsItsType(found) && isOfArena(found.unit, found.holes.gpa),
    write: `@as([]u8, try ${write})`,
  };
  const variants = [coercing, copying("try ", ""), copying("", " catch |$err| break :$copy $err")];
  return { match, types: DIR, when: keepsItsType, write, variants };
}

/**
 * Tells whether the new `[:0]u8` result is safe to use without a copy. The result is safe if it comes from an arena,
 * where the length given to `free` does not matter. It is also safe if it initializes a `const` with no declared type,
 * and the same block has a `defer gpa.free(path)`. It is never safe if it gives a `var` its type, since that could no
 * longer be assigned a plain slice.
 */
function keepsItsType({ unit, node, holes }: Found): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  if (givesTypeToVariable(unit.file, node)) return false;
  const local = nodeIndex.closest(node, ({ kind }) => ![Kind.Call, Kind.Prefix, Kind.Catch].includes(kind));
  if (local?.kind !== Kind.VarDecl || local.type || !local.value) return isOfArena(unit, holes.gpa);
  const { value } = local;
  const isWhole =
    value.kind === Kind.Catch
      ? value.left === node && neverEnds(unit, value.handler.body)
      : isTry(value) && value.operand === node;
  const path = references.variableOf(local);
  const isFreeing = (use: Token): boolean => {
    const call = nodeIndex.parentOf(nodeIndex.nodeAt(use));
    const deferral = call?.kind === Kind.Call && tokens.spells(call.callee.last, "free") && nodeIndex.parentOf(call);
    return deferral ? tokens.spells(deferral.first, "defer") && nodeIndex.parentOf(deferral) === path?.scope : false;
  };
  return isOfArena(unit, holes.gpa) || (isWhole && path !== undefined && references.mentionsOf(path).some(isFreeing));
}

/** The kinds of expression that may have the type of an operand or a branch. */
const PASSES_TYPE_ON: readonly Kind[] = [Kind.Prefix, Kind.Catch, Kind.Group, Kind.If, Kind.Prong, Kind.Switch];

/** Whether `value` may be the initial value of a `var` with no declared type, directly or by way of constants. */
function givesTypeToVariable(file: SourceFile, value: Node): boolean {
  const { tokens, nodeIndex, references } = file;
  const passesOn = (node: Node): boolean =>
    PASSES_TYPE_ON.includes(node.kind) || isOrelse(node) || (node.kind === Kind.Slice && node.bounds.length === 1);
  const local = nodeIndex.closest(nodeIndex.parentOf(value), (node) => !passesOn(node));
  if (local?.kind !== Kind.VarDecl || local.type) return false;
  if (!isConstant(tokens, local)) return true;
  const constant = references.variableOf(local);
  return mentionNodes(file, constant).some((use) => use.first > local.last && givesTypeToVariable(file, use));
}

function isOfArena(unit: Unit, allocator: Node): boolean {
  const declaration = unit.resolve(allocator);
  const value = (declaration?.frame.unit === unit && constantValue(declaration)) || allocator;
  const access = value.kind === Kind.Call ? value.callee : value;
  const owner = access.kind === Kind.Field ? libraryTypeOf(unit, access.object) : undefined;
  return owner === "std.heap.ArenaAllocator" || owner === "std.Build";
}
