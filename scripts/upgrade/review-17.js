import { each } from "./each.js";

const optional = (change) => ({ ...change, isOptional: true });
const asValues = (owner) => ({
  [`${owner}.initEmpty`]: { name: "empty", isValue: true },
  [`${owner}.initFull`]: { name: "full", isValue: true },
});
const packed = (name, args) => ({ name, args: [...args, ".native"] });
const TYPE = "std.builtin.Type";

export default {
  changes: {
    "std.gpu": { name: "spirv" },
    // The old names are left as declarations, which a comparison does not find.
    ...each("std.builtin.OptimizeMode", "Debug ReleaseSafe ReleaseFast ReleaseSmall", (name) => ({
      name: name.replace("Release", "").toLowerCase(),
    })),
    "std.DynamicBitSet": optional({ to: "std.bit_set.DynamicManaged" }),
    "std.bit_set.DynamicBitSet": optional({ name: "DynamicManaged" }),
    ...asValues("std.EnumSet"),
    ...asValues("std.bit_set.IntegerBitSet"),
    ...asValues("std.bit_set.ArrayBitSet"),
    "std.ArrayList.getLast": optional({ name: "last", after: ".?" }),
    "std.array_list.Managed.getLast": optional({ name: "last", after: ".?" }),

    "std.fmt.bufPrint": optional({ to: "std.mem.print" }),
    "std.fmt.bufPrintSentinel": optional({ to: "std.mem.printSentinel" }),
    "std.fmt.bufPrintZ": { to: "std.mem.printSentinel", args: ["$0", "$1", "$2", "0"] },
    "std.fmt.allocPrint": optional({ to: "std.mem.Allocator.print", isMethod: true }),
    "std.fmt.allocPrintSentinel": optional({ to: "std.mem.Allocator.printSentinel", isMethod: true }),
    "std.mem.Allocator.dupeZ": { name: "dupeSentinel", args: ["$0", "$1", "$2", "0"] },

    // Two arguments of the same name's successor are swapped. This form means the same in every release, so no
    // later run can take it for the old one.
    "std.mem.containsAtLeastScalar": {
      name: "containsAtLeast",
      args: ["$0", "$1", "$2", "&.{$3}"],
      needsKnownStart: true,
      note: "the element now comes before the count",
    },
    "std.mem.containsAtLeastScalar2": { name: "containsAtLeast", args: ["$0", "$1", "$3", "&.{$2}"] },
    "std.mem.readPackedIntNative": packed("readPackedInt", ["$0", "$1", "$2"]),
    "std.mem.writePackedIntNative": packed("writePackedInt", ["$0", "$1", "$2", "$3"]),

    "std.meta.Int": { to: "@Int", args: ["$0", "$1"] },
    "std.meta.Tuple": { to: "@Tuple", args: ["$0"] },
    "std.meta.fields": { note: "use the field_names, field_types and field_values of @typeInfo" },
    [`${TYPE}.StructField.Attributes`]: { to: "std.lang.Type.Struct.FieldAttributes" },
    [`${TYPE}.UnionField.Attributes`]: { to: "std.lang.Type.Union.FieldAttributes" },
    [`${TYPE}.Fn.Param.Attributes`]: { to: "std.lang.Type.Fn.ParamAttributes" },
    [`${TYPE}.Pointer.is_const`]: { name: 'attrs.@"const"' },
    [`${TYPE}.Pointer.is_volatile`]: { name: 'attrs.@"volatile"' },
    [`${TYPE}.Pointer.is_allowzero`]: { name: 'attrs.@"allowzero"' },
    [`${TYPE}.Pointer.alignment`]: { name: 'attrs.@"align"' },
    [`${TYPE}.Pointer.address_space`]: { name: 'attrs.@"addrspace"', after: " orelse .generic" },
    [`${TYPE}.Fn.calling_convention`]: { name: 'attrs.@"callconv"' },
    [`${TYPE}.Fn.is_var_args`]: { name: "attrs.varargs" },
    [`${TYPE}.Enum.is_exhaustive`]: { name: "mode", after: " == .exhaustive" },

    "std.zig.Server.serveErrorBundle": { args: ["$0", ".error_bundle", "$1"] },
    "std.zig.ErrorBundle.Wip.init": {
      arity: 2,
      isConstructor: true,
      note: "it returns the value now: write wip = try .init(gpa)",
    },

    "std.hash.crc.Crc": { name: "Generic" },
    "std.hash.crc.Crc32": { to: "std.hash.Crc32" },
    "std.hash.crc.Crc32IsoHdlc": { to: "std.hash.Crc32" },
    "std.hash.crc.Crc32Iscsi": { name: '@"CRC-32/ISCSI"' },

    "std.Build.Step.ConfigHeader.Options.include_guard_override": { name: "include_guard" },
    ...each(
      "std.Build.Step.Run",
      "addArtifactArg addFileArg addOutputFileArg addDirectoryArg addOutputDirectoryArg",
      (name) => optional({ name: `${name}2`, args: ["$0", "$1", ".{}"] }),
    ),
    ...each(
      "std.Build.Step.Run",
      "addPrefixedArtifactArg addPrefixedFileArg addPrefixedOutputFileArg addPrefixedDirectoryArg addPrefixedOutputDirectoryArg",
      (name) => optional({ name: `${name.replace("Prefixed", "")}2`, args: ["$0", "$2", ".{ .prefix = $1 }"] }),
    ),
  },

  defaults: { pointer_stability: ".{}" },

  builtin: {
    os: optional({ name: "target.os" }),
    cpu: optional({ name: "target.cpu" }),
    abi: optional({ name: "target.abi" }),
    object_format: optional({ name: "target.ofmt" }),
    mode: optional({ name: "optimize" }),
  },

  notes: [
    ["builtin.Type", "@typeInfo now gives parallel arrays, such as field_names, field_types and field_attrs"],
    ["hash.crc", 'each is now named as in the catalogue, like @"CRC-16/ARC"'],
    ["heap.(?:stackFallback|StackFallbackAllocator)", "use heap.BufferFirstAllocator with a buffer of your own"],
    ["heap.memory_pool", "use a pool that is not managed, and pass it the allocator"],
    ["zon.parse", "fromSlice now takes its allocators, source and diagnostics in one Options"],
    ["Uri.getHost\\w*", "use std.Io.net.HostName.fromUri"],
    ["Build.args", "a script no longer sees them; call addPassthruArgs on the run step"],
    ["Build.(?:build_root|pathFromRoot)", "use b.path(…), or b.root, which is a Cache.Path"],
    [
      "Build.(?:install_prefix|install_path|getInstallPath|\\w+_dir|cache_root)",
      "a script no longer knows this path; use a relative LazyPath",
    ],
    ["Build.LazyPath.getPath\\d?", "a script cannot resolve a path any more; hand the LazyPath to a step"],
    [
      "Build.Step.(?:Make\\w+|makeFn|StepOptions|Id|id)",
      "custom steps are gone; build a tool, and run it with a Run step",
    ],
    ["Build.(?:verbose|release_mode|search_prefixes)", "it is a field of b.graph now"],
    ["Build", "scripts now only describe the build, and another process makes it"],
    ["os", "declare what you need yourself, or use std.Io"],
  ],
};
