// Finds the parts of a build script that still compile in 0.17 but behave differently.

import { groupBy, remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertBefore, type Run } from "../../../src/fixups/splices.js";
import { isBuildScript } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Fn, Kind, type Node, type Param } from "../../../src/syntax/ast.js";
import { branchesOf, callOf, fieldOf, statementAround, stringOf } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName } from "../matching/meaning-change.js";
import { linesAt } from "../matching/new-code.js";
import { codeOf, nodesOfMembers } from "../matching/source-text.js";
import { isPath } from "../matching/spelling.js";

const BUILD = /^std\.Build$/;

/**
 * Returns the calls such as `b.addModule("name", …)` that may register the same name a second time, which stops the
 * build in 0.17. Only string literals count as names. A call is skipped if it follows the removal of its name.
 */
export function namesAddedTwice(unit: Unit): Call[] {
  const { file } = unit;
  const calls = libraryCalls(unit, BUILD, "addModule addNamedLazyPath addNamedWriteFiles").filter(
    (call) => stringOf(file.tokens, call.args[0]) !== undefined,
  );
  const namesakes = groupBy(calls, ({ callee, args }) => file.tokens.slice(callee.last, args[0].last));
  return [...namesakes.values()].flatMap((group) =>
    group.filter(
      (call, index) =>
        !followsRemoval(file, call) &&
        (mayRunTwice(file, call, new Set()) ||
          group.slice(0, index).some((other) => !areAlternatives(file, other, call))),
    ),
  );
}

/** Tells whether the statement from `removalFor` is among the removals that stand right before `call`'s statement. */
function followsRemoval(file: SourceFile, call: Call): boolean {
  const statement = statementAround(file.nodeIndex, call);
  const block = statement && file.nodeIndex.parentOf(statement);
  const earlier = block?.kind === Kind.Block ? block.statements.filter(({ last }) => last < call.first) : [];
  const codes = earlier.map((one) => `${codeOf(file, one)};`);
  const removals = codes.slice(codes.findLastIndex((code) => !code.includes(".orderedRemove(")) + 1);
  return removals.includes(removalFor(file, call));
}

/**
 * Maps each method of `std.Build` that registers something under a name, such as `addModule`, to the field in which the
 * `std.Build` keeps those names.
 */
const REGISTERS: Readonly<Record<string, string>> = {
  addModule: "modules",
  addNamedLazyPath: "named_lazy_paths",
  addNamedWriteFiles: "named_writefiles",
};

/**
 * Returns a Zig statement that unregisters the name which `call` registers, such as
 * `_ = b.modules.orderedRemove("name");`.
 */
function removalFor(file: SourceFile, { callee, args }: Call): string {
  const builder = callee.kind === Kind.Field ? codeOf(file, callee.object) : "b";
  return `_ = ${builder}.${REGISTERS[file.tokens.name(callee.last)]}.orderedRemove(${codeOf(file, args[0])});`;
}

/**
 * Unregisters a name just before a call such as `b.addModule("name", …)` registers it again, so that the last
 * registration wins, as it did before 0.17. Returns undefined if the call is part of an expression with branches, or if
 * its builder is not a plain name or path such as `b`.
 */
export function freeNameFirst({ file }: Unit, { last }: Run): Edit[] | undefined {
  const { nodeIndex } = file;
  const call = callOf(nodeIndex, nodeIndex.nodeAt(last));
  const statement = statementAround(nodeIndex, call);
  const branching = nodeIndex.closest(call, (node) => node === statement || branchesOf(node).length > 0);
  if (!call || !statement || branchesOf(branching ?? statement).length > 0) return undefined;
  if (call.callee.kind !== Kind.Field || !isPath(file, call.callee.object)) return undefined;
  return [insertBefore(file, statement.first, linesAt(file, statement.first, `${removalFor(file, call)}\n`))];
}

/**
 * Whether `node` is in a loop, or in a function that may itself run twice. A function may if this is true of one of its
 * mentions in the file, or if it has two mentions that are not in different branches of one `if` or `switch`.
 */
function mayRunTwice(file: SourceFile, node: Node, seen: Set<Node>): boolean {
  const { nodeIndex, references } = file;
  const outer = nodeIndex.closest(node, ({ kind }) => [Kind.For, Kind.While, Kind.Function].includes(kind));
  if (outer?.kind !== Kind.Function) return outer !== undefined;
  const binding = references.bindingAt(outer.name);
  if (!binding || seen.has(outer)) return false;
  const callers = mentionNodes(file, binding);
  seen.add(outer);
  return callers.some(
    (caller, index) =>
      mayRunTwice(file, caller, seen) ||
      callers.slice(0, index).some((earlier) => !areAlternatives(file, earlier, caller)),
  );
}

/** Tells whether `earlier` and `later` are in different branches of one `if` or `switch`, so that only one runs. */
function areAlternatives({ nodeIndex }: SourceFile, earlier: Node, later: Node): boolean {
  const common = nodeIndex.closest(later, ({ first }) => first <= earlier.first);
  return (common?.kind === Kind.If || common?.kind === Kind.Switch) && earlier.first > common.condition.last;
}

/**
 * Returns the places where a build script runs a command, reads or creates a file, or reads `graph.environ_map`, the
 * clock or random bytes. Changing the environment of a run step counts too, since that stores a copy of all of it. Zig
 * 0.17 caches the result of the script, and does not run it again when such an input changes.
 *
 * Nothing is returned for a script that mentions `poisonCache`, and no use of a path that the script also
 * gives, written the same way, to a `dependOnFile…` or `dependOnDirectory…` method.
 */
export function untrackedInputs(unit: Unit): Run[] {
  const { tokens } = unit.file;
  if (!unit.file.text.includes("Build") || tokens.occurrences.has("poisonCache")) return [];
  const isWhileConfiguring = (call: Call): boolean => builderAround(unit, call) !== undefined;
  const tracked = trackedPaths(unit.file);
  const reads = libraryCalls(
    unit,
    /^std\.Io\.Dir$/,
    "readFile readFileAlloc readFileAllocOptions openFile openDir access statFile createDir createDirPath createFile writeFile",
  ).filter(({ args }) => !args.some((argument) => tracked.has(pathIn(unit.file, argument))));
  const calls = [
    ...libraryCalls(unit, BUILD, "run runAllowFail"),
    ...libraryCalls(
      unit,
      /^(?:std\.Build\.Step\.Run|unknown)$/,
      "setEnvironmentVariable removeEnvironmentVariable getEnvMap",
    ),
    ...[
      ...reads,
      ...libraryCalls(unit, /^std\.process(?:\.Child)?$/, "run"),
      ...libraryCalls(unit, /^std\.Io(?:\.Clock)?(?:\.Timestamp)?$/, "now random randomSecure"),
    ].filter(isWhileConfiguring),
  ];
  const variables = nodesOfMembers(unit.file, ["env_map", "environ_map"]).flatMap(({ kind, last }) =>
    kind === Kind.Field && tokens.spells(last - 2, "graph") ? { first: last, last } : [],
  );
  return [...calls.map(calledName), ...variables];
}

/** Finds the calls of `findProgram` in functions that also call a `dirname`, as to find a tool's other files. */
export function programsWhoseFolderIsUsed(unit: Unit): Call[] {
  const { file } = unit;
  const functionOf = (call: Call): Fn | undefined => file.nodeIndex.enclosing(call, Kind.Function);
  return libraryCalls(unit, BUILD, "findProgram").filter((call) =>
    libraryCalls(unit, /\.path$/, "dirname").some((other) => functionOf(other) === functionOf(call)),
  );
}

/** Returns the code of each path on which a build script declares that it depends. */
function trackedPaths(file: SourceFile): Set<string> {
  const methods = ["FileContents", "FileMetadata", "DirectoryContents", "DirectoryMetadata"];
  const callees = nodesOfMembers(
    file,
    methods.map((name) => `dependOn${name}`),
  );
  return new Set(
    callees.flatMap((callee) => callOf(file.nodeIndex, callee)?.args ?? []).map((path) => pathIn(file, path)),
  );
}

/**
 * Returns the code of the `x` in `b.path(x)`, `b.pathFromRoot(x)` or `.{ .cwd_relative = x }`, or else of all `node`.
 */
function pathIn(file: SourceFile, node: Node): string {
  const isWrapped = node.kind === Kind.Call && /^path(?:FromRoot)?$/.test(file.tokens.slice(node.callee.last));
  return codeOf(file, (isWrapped ? node.args[0] : fieldOf(file.tokens, node, "cwd_relative")) ?? node);
}

/**
 * Returns a pair: the function around `node`, and that function's `*std.Build` parameter. If the function is in
 * `build.zig` and has no such parameter, the pair is that of the script's `build` function instead.
 */
function builderAround(unit: Unit, node: Node): readonly [Fn, Param] | undefined {
  const { nodeIndex, references, tree } = unit.file;
  const fn = nodeIndex.enclosing(node, Kind.Function);
  const entry = fn && isBuildScript(unit.path) ? references.lookUp("build", tree.root.last)?.node : undefined;
  return withBuilder(unit, fn) ?? (entry?.kind === Kind.Function ? withBuilder(unit, entry) : undefined);
}

function withBuilder(unit: Unit, fn: Fn | undefined): readonly [Fn, Param] | undefined {
  const builder = fn?.params.find(({ name }) => {
    const parameter = unit.file.references.bindingAt(name);
    return parameter !== undefined && libraryTypeOf(unit, parameter) === "std.Build";
  });
  return fn && builder && [fn, builder];
}

const poisonings = remembered((_: SourceFile) => new Map<Fn, Edit[]>());

/**
 * Returns the edits that add `b.graph.poisonCache();` for a place where a build script reads a file or another input
 * that 0.17 does not watch for changes. The call goes at the top of the function that `builderAround` picks. That call
 * stops 0.17 from caching the script's result, so the script runs for every build, as it used to.
 */
export function runEveryTime(unit: Unit, { last }: Run): Edit[] | undefined {
  const { file } = unit;
  const [fn, builder] = builderAround(unit, file.nodeIndex.nodeAt(last)) ?? [];
  const first = fn?.body?.statements[0];
  if (!fn?.body || !builder || !first || !file.tokens.endsLine(fn.body.open)) return undefined;
  const end = file.tokens.endWithComment(fn.body.open);
  const code = `\n// This reads inputs that the build system does not track.\n${file.tokens.slice(builder.name)}.graph.poisonCache();`;
  // All inputs in one function share one edit, so that it is made once.
  const edits = poisonings(file).get(fn) ?? [{ start: end, end, text: linesAt(file, first.first, code) }];
  poisonings(file).set(fn, edits);
  return edits;
}
