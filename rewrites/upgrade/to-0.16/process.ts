import { occursInProject } from "../matching/file-reach.js";
import { adding } from "../matching/helpers.js";
import { bodyAround, holdersAt, suppliedBy } from "../matching/holders.js";
import { fresh } from "../matching/outcomes.js";
import type { Found, Row, Supplied } from "../matching/row.js";
import { constantArguments } from "./argument-list.js";
import { projectUses } from "./system-uses.js";

const ENVIRONMENT_CALLS = {
  "getEnvVarOwned($gpa, $name)": "getAlloc($gpa, $name)",
  "getEnvMap($gpa)": "createMap($gpa)",
  "hasEnvVar($gpa, $name)": "contains($gpa, $name)",
  "hasNonEmptyEnvVar($gpa, $name)": "containsUnempty($gpa, $name)",
  "hasEnvVarConstant($name)": "containsConstant($name)",
  "hasNonEmptyEnvVarConstant($name)": "containsUnemptyConstant($name)",
};

const SMALL_ALLOCATOR = /\b(?:FixedBufferAllocator|FailingAllocator|checkAllAllocationFailures)\b/;

/**
 * Tells whether the project may use an allocator that has little room, such as a `FixedBufferAllocator`. That matters
 * because `Environ.getAlloc` and `contains` copy the whole environment with the allocator that they are given, where
 * the old calls copied one value at most.
 */
function mayLackRoom({ unit }: Found): boolean {
  return occursInProject(unit, SMALL_ALLOCATOR);
}

const COPY_OF_VARIABLE = `/// Copies an environment variable, and takes no other memory from the allocator.
fn $dupeVariable($gpa: std.mem.Allocator, $environ: std.process.Environ, $name: []const u8) std.process.Environ.GetAllocError![]u8 {
    const $value = try $environ.getAlloc(std.heap.page_allocator, $name);
    defer std.heap.page_allocator.free($value);
    return $gpa.dupe(u8, $value);
}`;

/**
 * Returns the Zig source of a function that tests for an environment variable with `method`, which is `contains` or
 * `containsUnempty`.
 */
function checkOfVariable(method: string): string {
  return `/// Calls \`${method}\` on the environment, and takes no memory from the allocator.
fn $${method}Variable(_: std.mem.Allocator, $environ: std.process.Environ, $name: []const u8) std.process.Environ.ContainsError!bool {
    return $environ.${method}(std.heap.page_allocator, $name);
}`;
}

const CURRENT_ENVIRON = `/// Returns the environment as it is now, with what the C library has changed in it.
fn $currentEnviron() std.process.Environ {
    if (std.process.Environ.Block == std.process.Environ.GlobalBlock) return .{ .block = .global };
    return .{ .block = .{ .slice = std.mem.span(std.c.environ) } };
}`;

/**
 * Returns the migration for reading the environment in a project that changes it through the C library. The `Environ`
 * that `main` is given would not show such changes.
 */
function afterSetenv(match: string, method: string): Row {
  const when = ({ unit }: Found): boolean => projectUses(unit, "setenv unsetenv putenv");
  return { match, when, write: `$helper().${method}`, computed: { helper: adding(CURRENT_ENVIRON) } };
}

/** The migrations for reading environment variables and command-line arguments. */
export function processRows(): Row[] {
  return [
    inBuildScript("std.posix.getenv($name)", "$map.get($name)"),
    inBuildScript("std.process.hasEnvVarConstant($name)", "$map.contains($name)"),
    inBuildScript("std.process.getEnvMap($gpa)", "$map.clone($gpa)"),
    inBuildScript(
      "std.process.getEnvVarOwned($gpa, $name)",
      "@as(std.process.Environ.GetAllocError![]u8, if ($map.get($name)) |$value| $gpa.dupe(u8, $value) else error.EnvironmentVariableMissing)",
    ),
    {
      ...afterSetenv("std.posix.getenv($name)", "getPosix($name)"),
      variants: [
        afterSetenv("std.posix.getenvZ($name)", "getPosix(std.mem.sliceTo($name, 0))"),
        ...Object.entries(ENVIRONMENT_CALLS).map(([old, now]) => afterSetenv(`std.process.${old}`, now)),
      ],
    },
    {
      match: "std.process.getEnvVarOwned($gpa, $name)",
      when: mayLackRoom,
      write: "$helper($gpa, $environ, $name)",
      computed: { helper: adding(COPY_OF_VARIABLE) },
      variants: (["hasEnvVar($gpa, $name)", "hasNonEmptyEnvVar($gpa, $name)"] as const).map((old) => ({
        match: `std.process.${old}`,
        when: mayLackRoom,
        write: "$helper($gpa, $environ, $name)",
        computed: { helper: adding(checkOfVariable(ENVIRONMENT_CALLS[old].split("(")[0])) },
      })),
    },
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
    { match: "std.os.argv", write: "$arguments.vector", fixups: constantArguments },
    // `argsAlloc` and `argsFree` are handled by the rule `argument-list`. These entries keep them from being reported
    // twice.
    { match: "std.process.argsAlloc($gpa)", isUnchanged: true },
    { match: "std.process.argsFree($gpa, $list)", isUnchanged: true },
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
