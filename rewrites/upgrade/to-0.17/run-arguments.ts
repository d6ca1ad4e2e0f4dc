import { forEachName, type Row } from "../matching/row.js";

const RUN = { run: "std.Build.Step.Run" };
const KINDS = "Artifact File OutputFile Directory OutputDirectory";

/**
 * Returns the migrations for the methods that add an argument to a `std.Build.Step.Run`, whose successors in 0.17 take
 * the argument's prefix in a struct of options, and for the renamed include guard option of `ConfigHeader`.
 */
export function runArgumentsRows(): Row[] {
  return [
    ...forEachName(KINDS, (kind) => ({
      match: `$run.add${kind}Arg($path)`,
      types: RUN,
      write: `$run.add${kind}Arg2($path, .{})`,
      isOptional: true,
    })),
    ...forEachName(KINDS, (kind) => ({
      match: `$run.addPrefixed${kind}Arg($prefix, $path)`,
      types: RUN,
      write: `$run.add${kind}Arg2($path, .{ .prefix = $prefix })`,
      isOptional: true,
    })),
    {
      match: "std.Build.Step.ConfigHeader.Options.include_guard_override",
      write: "std.Build.Step.ConfigHeader.Options.include_guard",
    },
  ];
}
