import { type Found, forEachName, type Row } from "../matching/row.js";
import { originOf } from "./lazy-paths.js";

const KINDS = "Artifact File OutputFile Directory OutputDirectory";

/**
 * Tells whether an argument may have reached the command as an absolute path in 0.16, but as a relative one in 0.17. A
 * generated input and a `.cwd_relative` are passed alike by both releases.
 */
function wasAbsolute({ unit, holes }: Found): boolean {
  return (originOf(unit, holes.path) ?? "package") === "package";
}

/**
 * Returns the row for a deprecated method of a run step. `options` are the fields to give to its successor. Where the
 * path was absolute, the call has to change for the command to get the same argument, so that rewrite is not optional.
 */
function argumentRow(call: string, kind: string, options: readonly string[]): Row {
  const old = { match: `$run.${call}`, types: { run: "std.Build.Step.Run" } };
  const successor = (fields: readonly string[]): string =>
    `$run.add${kind}Arg2($path, ${fields.length > 0 ? `.{ ${fields.join(", ")} }` : ".{}"})`;
  return {
    ...old,
    when: wasAbsolute,
    write: successor([...options, ".make_absolute = true"]),
    advice: `the command now gets a relative path, unless add${kind}Arg2 is given .make_absolute = true`,
    needsKnownStart: true,
    isTelling: true,
    variants: [{ ...old, write: successor(options), isOptional: true }],
  };
}

/**
 * Returns the migrations for the methods that add an argument to a `std.Build.Step.Run`, whose successors in 0.17 take
 * a struct of options, and for the renamed include guard option of `ConfigHeader`.
 */
export function runArgumentsRows(): Row[] {
  const prefix = ".prefix = $prefix";
  return [
    ...forEachName(KINDS, (kind) => argumentRow(`add${kind}Arg($path)`, kind, [])),
    ...forEachName(KINDS, (kind) => argumentRow(`addPrefixed${kind}Arg($prefix, $path)`, kind, [prefix])),
    argumentRow("addDecoratedDirectoryArg($prefix, $path, $suffix)", "Directory", [prefix, ".suffix = $suffix"]),
    {
      match: "std.Build.Step.ConfigHeader.Options.include_guard_override",
      write: "std.Build.Step.ConfigHeader.Options.include_guard",
    },
  ];
}
