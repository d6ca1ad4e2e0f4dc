// Finds the parts of a build script that still compile in 0.17 but behave differently.

import { groupBy } from "../../../src/base/collections.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { stringOf } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName } from "../matching/meaning-change.js";

const BUILD = /^std\.Build$/;

/** Returns the calls such as `b.addModule("name", …)` that may register the same name a second time. */
export function namesAddedTwice(unit: Unit): Call[] {
  const { file } = unit;
  const calls = libraryCalls(unit, BUILD, "addModule addNamedLazyPath addNamedWriteFiles").filter(
    ({ args }) => stringOf(file.tokens, args[0]) !== undefined,
  );
  const namesakes = groupBy(calls, ({ callee, args }) => file.tokens.slice(callee.last, args[0].last));
  return [...namesakes.values()].flatMap((group) =>
    group.filter(
      (call, index) =>
        mayRunTwice(file, call, new Set()) ||
        group.slice(0, index).some((other) => !areAlternatives(file, other, call)),
    ),
  );
}

/** Whether `node` is in a loop, or in a function that the file calls in a loop or from several places. */
function mayRunTwice(file: SourceFile, node: Node, seen: Set<Node>): boolean {
  const { nodeIndex, references } = file;
  const outer = nodeIndex.closest(node, ({ kind }) => [Kind.For, Kind.While, Kind.Function].includes(kind));
  if (outer?.kind !== Kind.Function) return outer !== undefined;
  const binding = references.bindingAt(outer.name);
  if (!binding || seen.has(outer)) return false;
  const callers = references.mentionsOf(binding).map((token) => nodeIndex.nodeAt(token));
  seen.add(outer);
  return callers.some(
    (caller, index) => mayRunTwice(file, caller, seen) || (index > 0 && !areAlternatives(file, callers[0], caller)),
  );
}

/** Tells whether `earlier` and `later` are in different branches of one `if` or `switch`, so that only one runs. */
function areAlternatives({ nodeIndex }: SourceFile, earlier: Node, later: Node): boolean {
  const common = nodeIndex.closest(later, ({ first }) => first <= earlier.first);
  return common?.kind === Kind.If || common?.kind === Kind.Switch;
}

/**
 * Returns the places where a build script runs a command, or reads a file or an environment variable. Zig 0.17 caches
 * the result of the script, and does not run it again when such an input changes.
 */
export function untrackedInputs(unit: Unit): Run[] {
  const { text, tokens, nodeIndex } = unit.file;
  if (!text.includes("Build") || text.includes("poisonCache")) return [];
  const isWhileConfiguring = (call: Call): boolean =>
    nodeIndex.enclosing(call, Kind.Function)?.params.some(({ name }) => {
      const parameter = unit.file.references.bindingAt(name);
      return parameter !== undefined && libraryTypeOf(unit, parameter) === "std.Build";
    }) ?? false;
  const reads = /dependOn(?:File|Directory)/.test(text)
    ? []
    : libraryCalls(
        unit,
        /^std\.Io\.Dir$/,
        "readFile readFileAlloc readFileAllocOptions openFile openDir access statFile",
      );
  const calls = [
    ...libraryCalls(unit, BUILD, "run runAllowFail"),
    ...[...reads, ...libraryCalls(unit, /^std\.process(?:\.Child)?$/, "run")].filter(isWhileConfiguring),
  ];
  const variables = Array.from(text.matchAll(/(?<=\bgraph\.)env(?:iron)?_map\b/g), ({ index }) => tokens.at(index))
    .filter((token) => nodeIndex.nodeAt(token).kind === Kind.Field && /^env/.test(tokens.slice(token)))
    .map((token) => ({ first: token, last: token }));
  return [...calls.map(calledName), ...variables];
}
