import { isEmptyList } from "../../../src/syntax/queries.js";
import { adding } from "../matching/helpers.js";
import { type Found, forEachName, type Row } from "../matching/row.js";

const BUILD = { b: "std.Build" };
const RESULT_IS_OPTIONAL = "it takes .{ .names = … }, and gives null if none is found";

/** Tells whether a call of `findProgram` has an empty list of extra folders to search. 0.17 has no such parameter. */
const searchesOnlyPath = ({ holes }: Found): boolean => isEmptyList(holes.paths);

const BUILD_ROOT = `/// The folder of this package with its absolute path. That of \`b.root\` may be relative or null.
fn $buildRoot($b: *std.Build) std.Build.Cache.Directory {
    const $dir = $b.root.root_dir.handle;
    const $path = $dir.realPathFileAlloc($b.graph.io, ".", $b.allocator) catch @panic("cannot find the build root");
    return .{ .handle = $dir, .path = $path };
}`;

/**
 * Returns the migrations for the members of `std.Build` that changed in 0.17. From that release on, `build.zig` only
 * describes the build, and another process runs the steps.
 */
export function buildScriptRows(): Row[] {
  const computed = { buildRoot: adding(BUILD_ROOT) };
  const findProgram = { types: BUILD, when: searchesOnlyPath };
  return [
    { match: "std.Build.Step.ObjCopy.Format.bin", write: ".binary" },
    {
      ...findProgram,
      match: "$b.findProgram($names, $paths) catch $fallback",
      write: "$b.findProgram(.{ .names = $names }) orelse $fallback",
    },
    {
      ...findProgram,
      match: "$b.findProgram($names, $paths)",
      write: "@as(error{FileNotFound}![]const u8, $b.findProgram(.{ .names = $names }) orelse error.FileNotFound)",
      advice: RESULT_IS_OPTIONAL,
    },
    { match: "$b.build_root.handle", types: BUILD, write: "$b.root.root_dir.handle" },
    { match: "$b.build_root", types: BUILD, write: "$buildRoot(&$b)", computed },
    {
      match: "$b.pathFromRoot($path)",
      types: BUILD,
      write: "$b.pathResolve(&.{ $buildRoot(&$b).path.?, $path })",
      computed,
    },
    ...forEachName("release_mode verbose", (name) => ({
      match: `$b.${name}`,
      types: BUILD,
      write: `$b.graph.${name}`,
    })),
  ];
}
