import { adding } from "../matching/helpers.js";
import { forEachName, type Row } from "../matching/row.js";

const REMOVE_TREE = `/// A build step that deletes a folder with all that is in it.
const $RemoveTree = struct {
    step: std.Build.Step,
    folder: std.Build.LazyPath,

    fn create($owner: *std.Build, $folder: std.Build.LazyPath) *@This() {
        const $removal = $owner.allocator.create(@This()) catch @panic("OOM");
        $removal.* = .{
            .step = .init(.{ .id = .custom, .name = "remove a folder", .owner = $owner, .makeFn = @This().make }),
            .folder = $folder.dupe($owner),
        };
        $folder.addStepDependencies(&$removal.step);
        return $removal;
    }

    fn make($step: *std.Build.Step, _: std.Build.Step.MakeOptions) !void {
        const $removal: *@This() = @fieldParentPtr("step", $step);
        const $path = try $removal.folder.getPath4($step.owner, $step);
        try $path.root_dir.handle.deleteTree($step.owner.graph.io, $path.sub_path);
    }
};`;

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
    {
      match: "$b.addRemoveDirTree($path)",
      types: { b: "std.Build" },
      write: "$helper.create(&$b, $path)",
      computed: { helper: adding(REMOVE_TREE) },
    },
    ...forEachName("captureStdOut captureStdErr", (name) => ({
      match: `std.Build.Step.Run.${name}($run)`,
      write: `std.Build.Step.Run.${name}($run, .{})`,
    })),
    {
      match: "$step.want_lto = true",
      types: COMPILE,
      write: "$step.lto = .full",
      variants: [{ match: "$step.want_lto = false", types: COMPILE, write: "$step.lto = .none" }],
    },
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
