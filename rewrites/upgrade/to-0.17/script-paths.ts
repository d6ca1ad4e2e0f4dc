import { libraryTypeOf } from "../../shared/receivers.js";
import { adding } from "../matching/helpers.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { originOfPath, type PathOrigin } from "./lazy-paths.js";

const SOURCE_PATH = `/// The path of a file that the build does not generate. That of a package's file is absolute.
fn $sourcePath($lazy: std.Build.LazyPath, $b: *std.Build) []const u8 {
    const $owner, const $sub_path = switch ($lazy) {
        .src_path => |$source| .{ $source.owner, $source.sub_path },
        .dependency => |$source| .{ $source.dependency.builder, $source.sub_path },
        .generated, .relative => @panic("this path is not known until the build runs"),
        else => return $b.pathResolve(&.{$b.fmt("{f}", .{$lazy})}),
    };
    const $root = $owner.root.root_dir.handle.realPathFileAlloc($b.graph.io, ".", $b.allocator);
    return $b.pathResolve(&.{ $root catch @panic("cannot find the build root"), $sub_path });
}`;

const INSTALL_FOLDERS = { prefix: "prefix", bin: "bin", lib: "lib", header: "include" };

/**
 * Tells whether the file has no custom build step (no `makeFn`). Such a step may call `getPath` on a generated file
 * while the build runs. The function in `SOURCE_PATH`, which replaces `getPath`, would panic on a generated file.
 */
const hasNoCustomStep = ({ unit }: Found): boolean => !unit.file.tokens.occurrences.has("makeFn");

function comesFrom(...origins: (PathOrigin | undefined)[]): (found: Found) => boolean {
  return ({ unit, holes }) => origins.includes(originOfPath(unit, holes.path));
}

/** The migrations for turning a `LazyPath` into a string and back in a build script. */
export function scriptPathsRows(): Row[] {
  const computed = { sourcePath: adding(SOURCE_PATH) };
  const optionPath = {
    match: "$options.addOptionPath($name, $path)",
    types: { options: "std.Build.Step.Options" },
    needsKnownStart: true,
  };
  return [
    {
      match: "$path.getPath($b)",
      types: { path: "std.Build.LazyPath" },
      when: hasNoCustomStep,
      write: "$sourcePath($path, $b)",
      computed,
    },
    // In 0.17 `addOptionPath` refuses a folder, and gives a relative path for a package's file. So a path in a package
    // is passed as an absolute string. A `.cwd_relative`, or a generated path that may be a folder, goes to
    // `addOptionPathUntracked`. A generated file is left alone, and a path of unknown origin is only reported.
    {
      ...optionPath,
      match: "$options.addOptionPath($name, $package.path($path))",
      types: { ...optionPath.types, package: "std.Build | std.Build.Dependency" },
      write: "$options.addOption([]const u8, $name, $sourcePath($package.path($path), $owner))",
      computed: { ...computed, owner: builderOf },
      variants: [
        {
          ...optionPath,
          when: comesFrom("package"),
          write: "$options.addOption([]const u8, $name, $sourcePath($path, $options.step.owner))",
          computed,
        },
        {
          ...optionPath,
          when: comesFrom("generated", "given"),
          write: "$options.addOptionPathUntracked($name, $path)",
        },
        {
          ...optionPath,
          when: comesFrom(undefined),
          advice: "it refuses a folder, which addOptionPathDirectory takes, and the option may now be a relative path",
        },
      ],
    },
    ...Object.entries(INSTALL_FOLDERS).map(([folder, base]) => ({
      match: `.{ .cwd_relative = $b.getInstallPath(.${folder}, $path) }`,
      types: { b: "std.Build" },
      write: `$b.graph.path(.install_${base}, $path)`,
    })),
    { match: "$path.dupe($b)", types: { b: "std.Build", path: "std.Build.LazyPath" }, write: "$path.dupe($b.graph)" },
  ];
}

/**
 * Returns the code for the `*std.Build` of the matched `$package`: `b` for a builder `b`, and `dep.builder` for a
 * dependency `dep`.
 */
function builderOf({ unit, holes }: Found): string {
  const code = codeOf(unit.file, holes.package);
  return libraryTypeOf(unit, holes.package) === "std.Build" ? code : `${code}.builder`;
}
