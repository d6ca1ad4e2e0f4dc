import { forEachName, type Row } from "../matching/row.js";

const COMPILE = { step: "std.Build.Step.Compile" };
const FORWARDED = `addCSourceFiles addCSourceFile addWin32ResourceFile addAssemblyFile addObjectFile addObject linkLibrary
  addAfterIncludePath addSystemIncludePath addIncludePath addConfigHeader addEmbedPath addLibraryPath addRPath
  addSystemFrameworkPath addFrameworkPath`;

/**
 * The migrations for build scripts. Most are for methods that a compile step no longer has: `exe.linkLibrary(lib)`
 * becomes `exe.root_module.linkLibrary(lib)`.
 */
export function buildStepsRows(): Row[] {
  return [
    { match: "std.Build.Graph.env_map", write: "std.Build.Graph.environ_map" },
    ...forEachName("captureStdOut captureStdErr", (name) => ({
      match: `std.Build.Step.Run.${name}($run)`,
      write: `std.Build.Step.Run.${name}($run, .{})`,
    })),
    { match: "$step.linkLibC()", types: COMPILE, write: "$step.root_module.link_libc = true", isTelling: true },
    { match: "$step.linkLibCpp()", types: COMPILE, write: "$step.root_module.link_libcpp = true", isTelling: true },
    {
      match: "$step.linkSystemLibrary2($name, $options)",
      types: COMPILE,
      write: "$step.root_module.linkSystemLibrary($name, $options)",
      isTelling: true,
    },
    ...forEachName("linkSystemLibrary linkFramework", (name) => ({
      match: `$step.${name}($name)`,
      types: COMPILE,
      write: `$step.root_module.${name}($name, .{})`,
      isTelling: true,
    })),
    ...forEachName(FORWARDED, (name) => ({
      match: `$step.${name}($argument)`,
      types: COMPILE,
      write: `$step.root_module.${name}($argument)`,
    })),
  ];
}
