import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { Kind } from "../../../src/syntax/ast.js";
import { isDiscard } from "../../../src/syntax/queries.js";
import { bodyAround, holdersAt, suppliedBy } from "../matching/holders.js";
import { fresh, withoutErrorHandling } from "../matching/outcomes.js";
import type { Supplied } from "../matching/row.js";
import { type Found, forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

const CHILD = { child: "std.process.Child" };

const ENVIRONMENT_CALLS = {
  "getEnvVarOwned($gpa, $name)": "getAlloc($gpa, $name)",
  "getEnvMap($gpa)": "createMap($gpa)",
  "hasEnvVar($gpa, $name)": "contains($gpa, $name)",
  "hasNonEmptyEnvVar($gpa, $name)": "containsUnempty($gpa, $name)",
  "hasEnvVarConstant($name)": "containsConstant($name)",
  "hasNonEmptyEnvVarConstant($name)": "containsUnemptyConstant($name)",
};

/**
 * The migrations for environment variables, command-line arguments and child processes. Changes that span several
 * statements, such as `Child.init` followed by `spawn`, have rules of their own.
 */
export function processRows(): Row[] {
  return [
    inBuildScript("std.posix.getenv($name)", "$map.get($name)"),
    inBuildScript("std.process.hasEnvVarConstant($name)", "$map.contains($name)"),
    inBuildScript("std.process.getEnvMap($gpa)", "$map.clone($gpa)"),
    inBuildScript(
      "std.process.getEnvVarOwned($gpa, $name)",
      "@as(std.process.Environ.GetAllocError![]u8, if ($map.get($name)) |$value| $gpa.dupe(u8, $value) else error.EnvironmentVariableMissing)",
    ),
    ...Object.entries(ENVIRONMENT_CALLS).map(([old, now]) => ({
      match: `std.process.${old}`,
      write: `$environ.${now}`,
    })),
    { match: "std.posix.getenv($name)", write: "$environ.getPosix($name)" },
    { match: "std.posix.getenvZ($name)", write: "$environ.getPosix(std.mem.sliceTo($name, 0))" },
    { match: "std.process.GetEnvVarOwnedError", write: "std.process.Environ.GetAllocError" },
    { match: "$map.remove($name)", types: { map: "std.process.EnvMap" }, write: "_ = $map.swapRemove($name)" },
    {
      match: "std.process.args()",
      write: "$arguments.iterate()",
      variants: [{ match: "std.process.ArgIterator.init()", write: "$arguments.iterate()" }],
    },
    {
      match: "std.process.argsWithAllocator($gpa)",
      write: "$arguments.iterateAllocator($gpa)",
      variants: [
        { match: "std.process.ArgIterator.initWithAllocator($gpa)", write: "$arguments.iterateAllocator($gpa)" },
      ],
    },
    { match: "std.os.argv", write: "$arguments.vector" },
    { match: "std.process.execv($gpa, $argv)", write: "std.process.replace($io, .{ .argv = $argv })" },
    {
      match: "std.process.execve($gpa, $argv, $map)",
      write: "std.process.replace($io, .{ .argv = $argv, .environ_map = $map })",
    },
    { match: "std.process.can_execv", write: "std.process.can_replace" },
    ...forEachName("SpawnError RunError", (name) => ({
      match: `std.process.Child.${name}`,
      write: `std.process.${name}`,
    })),
    { match: "std.process.Child.StdIo", write: "std.process.SpawnOptions.StdIo" },
    ...forEachName("Inherit Ignore Pipe Close", (name) => {
      const write = `std.process.SpawnOptions.StdIo.${name.toLowerCase()}`;
      const rows = ["Child", "SpawnOptions"]
        .map((owner) => `std.process.${owner}.StdIo.${name}`)
        .flatMap((match) => [
          { match, write: `.${name.toLowerCase()}` },
          { match, write },
        ]);
      return { ...rows[0], variants: rows.slice(1) };
    }),
    { match: "$child.kill()", types: CHILD, write: "$child.kill($io)", fixups: aroundKill },
  ];
}

/**
 * Returns the migration for a call that reads the environment in a build script. A build script has no
 * `std.process.Environ`, so the new code uses a map that is in scope, such as `b.graph.environ_map`.
 */
function inBuildScript(match: string, write: string): Row {
  const map = ({ unit, node }: Found): Supplied | undefined => {
    const body = bodyAround(unit.file, node);
    const [holder] = body
      ? holdersAt(unit, node, body, "std.process.Environ.Map", ["graph.environ_map", "owner.graph.environ_map"])
      : [];
    return holder && suppliedBy(unit.file, holder);
  };
  return {
    match,
    when: (found) => map(found) !== undefined,
    write,
    computed: { map, value: fresh("value", "text") },
  };
}

/**
 * Removes the `_ =` and the error handling around `child.kill()`, which now returns `void`. If the call cannot be
 * rewritten, returns the reason instead.
 */
function aroundKill(found: Found): Fixup[] | string {
  const { file } = found.unit;
  const discard = file.nodeIndex.parentOf(file.nodeIndex.parentOf(found.node) ?? found.node);
  if (!discard || !isDiscard(file.tokens, discard)) return "it no longer returns how the child ended";
  if (isAwaited(found)) return "it waits for the child, so no wait may follow it";
  const handling = withoutErrorHandling(found);
  const blank = { first: discard.first, last: discard.first + 1 };
  return typeof handling === "string" ? handling : [...splices(replaceRun(file, blank, "", "after")), ...handling];
}

/** Whether a `wait` may follow the `kill` of a child. That used to be allowed, and is now an assertion failure. */
function isAwaited({ unit: { file }, node, holes }: Found): boolean {
  const scope = file.nodeIndex.closest(
    node,
    ({ kind }) => kind === Kind.Defer || kind === Kind.Function || kind === Kind.Test,
  );
  const rest = codeOf(file, { first: node.last, last: (scope ?? node).last });
  return rest.includes(`${codeOf(file, holes.child)}.wait(`);
}
