import type { Advice } from "../matching/row.js";

/**
 * Returns the advice for members of `std` that 0.17 removed, which is shown where a use cannot be rewritten. Each entry
 * has a namespace or type, its members' names (`*` is a wildcard), and the advice.
 */
export function adviceFor17(): Advice[] {
  return [
    ["std.meta", "fields", "use the field_names, field_types and field_values of @typeInfo"],
    [
      "std.builtin.Type",
      "*Field Error Declaration",
      "@typeInfo now gives parallel arrays, such as field_names, field_types and field_attrs",
    ],
    [
      "std.lang.Type.*",
      "fields decls params Param",
      "@typeInfo now gives parallel arrays, such as field_names, field_types and field_attrs",
    ],
    ["std.builtin.GlobalLinkage", "internal link_once", "only .strong and .weak are left"],
    ["std.meta", "declarationInfo", "ask @hasDecl, since a declaration is now only its name"],
    ["std.mem", "*PackedIntForeign", "call readPackedInt or writePackedInt with the other byte order"],
    ["std.elf", "AT_*", "use the name in std.elf.AT, which has the values of the target's system"],
    ["std.heap", "stackFallback StackFallbackAllocator", "use std.heap.BufferFirstAllocator with a buffer of your own"],
    ["std.heap.memory_pool", "*Managed", "use a pool that is not managed, and pass it the allocator"],
    ["std.zon.parse", "from* free", "fromSlice now takes its allocators, source and diagnostics in one Options"],
    ["std.Uri", "getHost*", "use std.Io.net.HostName.fromUri"],
    [
      "std.Build",
      "args",
      "a script no longer sees them; call addPassthruArgs on the run step, or declare an option with b.option",
    ],
    [
      "std.Build",
      "install_prefix install_path getInstallPath *_dir",
      'a script no longer knows this path; give a step b.graph.path(.install_prefix, "name"), as with addDirectoryArg',
    ],
    ["std.Build", "cache_root", "a script no longer knows this path; give a step std.Build.LazyPath.cache_root"],
    ["std.Build", "enable_*", "only a run step learns this, through addThirdPartyEnabledArgWasmtime and its relatives"],
    ["std.Build", "reference_trace", "pass -freference-trace to zig build"],
    ["std.Build.Graph", "zig_lib_directory", "give a step std.Build.LazyPath.zig_lib"],
    [
      "std.Build.Step.Compile",
      "setExecCmd",
      "run the command with b.addSystemCommand, and add the tests with addArtifactArg",
    ],
    ["std.Build", "search_prefixes", "it is a field of b.graph now"],
    ["std.Build", "*", "scripts now only describe the build, and another process makes it"],
    ["std.Build.LazyPath", "getPath*", "a script cannot resolve a path any more; hand the LazyPath to a step"],
    ["std.Build.Step", "Make* make* Id id", "custom steps are gone; build a tool, and run it with a Run step"],
    ["std.Build.Step.StepOptions", "id makeFn", "custom steps are gone; build a tool, and run it with a Run step"],
    ["std.os*", "*", "declare what you need yourself, or use std.Io"],
  ];
}
