import { type Found, forEachName, type Row } from "../matching/row.js";
import { originOfPath } from "./lazy-paths.js";

const KINDS = "Artifact File OutputFile Directory OutputDirectory";

/**
 * Tells whether an argument may have reached the command as an absolute path in 0.16, but as a relative one in 0.17.
 * That is assumed of every argument, also of an artifact or the name of an output, unless it is known to be a generated
 * input or a `.cwd_relative`. Both releases pass those two alike.
 */
function wasAbsolute({ unit, holes }: Found): boolean {
  return (originOfPath(unit, holes.path) ?? "package") === "package";
}

/**
 * Returns the migration for a deprecated method of a run step. `options` are the fields to give to its successor. If
 * the path may have been absolute, the new call also gets `.make_absolute = true`, so that the command gets the same
 * argument. Otherwise the old call still does the same in 0.17, and rewriting it is optional.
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
