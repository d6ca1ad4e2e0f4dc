import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { receiverCount, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import type { Type } from "../../../src/project/types/types.js";
import { projectAround } from "../../../src/project/workspace.js";
import type { Binding } from "../../../src/semantic/model.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { isAddressOf } from "../../../src/syntax/queries.js";
import { type Finding, fixAcross, type Rule } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { addHelper } from "../matching/helpers.js";
import { linesAt } from "../matching/new-code.js";
import { releaseNames } from "../matching/released-names.js";
import { ARGUMENTS, findResource } from "../matching/resources.js";
import type { Found } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { libraryFunctionGiven } from "../streams/flow.js";

const findAllocations = searchFor({ match: "std.process.argsAlloc($gpa)" });
const findFrees = searchFor({ match: "std.process.argsFree($gpa, $list)" });

export const argumentList: Rule = {
  name: "argument-list",
  task: "upgrade",
  summary: "Replaces `std.process.argsAlloc` and its `argsFree` with a slice in an arena",
  explanation:
    "The arguments are now constant, so a parameter that takes them becomes constant too. If a use needs them mutable, or they are freed elsewhere, functions that copy and free them are added to the file.",
  example: `
 const std = @import("std");
 
 pub fn main(init: std.process.Init) !void {
-    const args = try std.process.argsAlloc(init.gpa);
-    defer std.process.argsFree(init.gpa, args);
+    const args = try init.minimal.args.toSlice(init.arena.allocator());
     std.debug.print("{d} in {s}", .{ args.len, try init.gpa.dupe(u8, args[0]) });
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    if (!file.tokens.occurrences.has("argsAlloc") && !file.tokens.occurrences.has("argsFree")) return [];
    const unit = context.unitOf(file);
    const allocations = findAllocations(unit).map(({ node }) => node as Call);
    const paired = allocations.map((call) => freeOf(unit, listOf(unit, call)));
    const strays = findFrees(unit).filter(({ node }) => !paired.includes(node));
    const message = "'process.argsFree' is gone in 0.16: free each string, and then the list";
    return [
      ...allocations.map((call) => mend(unit, call)),
      ...strays.map(({ node }) =>
        changed(file, (node as Call).callee, message, calling(unit, node as Call, FREE_ARGUMENTS)),
      ),
    ];
  },
};

const DUPE_ARGUMENTS = `/// Copies the program's arguments. The caller owns the list and each string.
fn $dupeArguments($gpa: std.mem.Allocator, $process_args: std.process.Args) error{OutOfMemory}![][:0]u8 {
    var $iterator = try $process_args.iterateAllocator($gpa);
    defer $iterator.deinit();
    var $copies: std.ArrayList([:0]u8) = .empty;
    defer $copies.deinit($gpa);
    errdefer for ($copies.items) |$copy| $gpa.free($copy);
    while ($iterator.next()) |$argument| {
        try $copies.ensureUnusedCapacity($gpa, 1);
        $copies.appendAssumeCapacity(try $gpa.dupeSentinel(u8, $argument, 0));
    }
    return $copies.toOwnedSlice($gpa);
}`;

const FREE_ARGUMENTS = `/// Frees a copy of the program's arguments.
fn $freeArguments($gpa: std.mem.Allocator, $copies: []const [:0]u8) void {
    for ($copies) |$copy| $gpa.free($copy);
    $gpa.free($copies);
}`;

/**
 * Returns the edits that add a function, whose Zig source is `template`, to the file and make it the callee of `call`.
 */
function calling(unit: Unit, call: Call, template: string): Edit[] {
  const { name, edits } = addHelper(unit, template);
  return [...replaceRun(unit.file, call.callee, name), ...edits];
}

/**
 * Tells whether some file of the project frees the command-line arguments, with `std.process.argsFree` or with the
 * function that the upgrade adds in its place.
 */
function freesArguments(unit: Unit): boolean {
  const { units } = projectAround(unit);
  return units.some(({ file }) => ["argsFree", "freeArguments"].some((name) => file.tokens.occurrences.has(name)));
}

function listOf({ file }: Unit, allocation: Call): Binding | undefined {
  const declaration = file.nodeIndex.enclosing(allocation, Kind.VarDecl);
  return declaration && file.references.bindingAt(declaration.name);
}

function freeOf(unit: Unit, list: Binding | undefined): Node | undefined {
  return findFrees(unit).find(({ holes }) => list && unit.file.references.bindingAt(holes.list.first) === list)?.node;
}

/**
 * Returns the changes that add `const` to each parameter that receives the matched `std.os.argv`, whose replacement in
 * 0.16 holds constant strings. If a use needs mutable strings, or such a parameter is in another file, returns a
 * message for the user instead.
 */
export function constantArguments({ unit, node }: Found): readonly Fixup[] | string {
  const changes = new ChangeSetBuilder();
  const isDone = makeConstant(changes, unit, node, new Set()) && [...changes.keys()].every((one) => one === unit);
  return isDone ? (changes.get(unit) ?? []) : "the strings are constant now, and a use needs them mutable";
}

function mend(unit: Unit, call: Call): Finding {
  const { file } = unit;
  const { nodeIndex } = file;
  const [gpa] = call.args;
  const finding = changed(
    file,
    call.callee,
    "'process.argsAlloc' is gone in 0.16: call toSlice on the std.process.Args that main is given, with an arena",
  );
  const list = listOf(unit, call);
  const free = freeOf(unit, list);
  const deferral = free && nodeIndex.parentOf(free);
  const source = findResource(unit, call, ARGUMENTS);
  if (!source) return { ...finding, wants: [{ resource: ARGUMENTS.hole, place: call }] };
  const changes = new ChangeSetBuilder();
  const fitsArena = deferral ? file.tokens.spells(deferral.first, "defer") : !freesArguments(unit);
  if (!fitsArena || !makeConstant(changes, unit, call, new Set())) {
    const edits = [
      ...calling(unit, call, DUPE_ARGUMENTS),
      insertAfter(file, gpa.last, `, ${source.text}`),
      ...(free ? calling(unit, free as Call, FREE_ARGUMENTS) : []),
    ];
    return changed(file, call.callee, finding.message, edits, source.fixups);
  }

  changes.add(unit, [...source.fixups, ...splices(replaceRun(file, call.callee, `${source.text}.toSlice`))]);
  if (list && deferral) {
    const init = /^(.*)\.minimal\.args$/.exec(source.text)?.[1];
    const usesArenaOfMain = init !== undefined && releaseNames(file, [gpa, deferral]).length === 0;
    const arena = usesArenaOfMain
      ? `${init}.arena`
      : freeName(file, list.scope, `${file.tokens.name(list.name)}_arena`);
    const setup = `var ${arena}: ${spellAt(unit, call, "std.heap.ArenaAllocator")} = .init(${codeOf(file, gpa)});\ndefer ${arena}.deinit();\n`;
    const edits = usesArenaOfMain ? [] : [insertBefore(file, list.node.first, linesAt(file, list.node.first, setup))];
    changes.add(unit, splices([...edits, ...replaceRun(file, gpa, `${arena}.allocator()`)]));
    changes.add(unit, [
      { kind: "remove", node: deferral },
      ...(list.uses > 1 ? [] : releaseNames(file, [(free as Call).args[1]])),
    ]);
  }
  return { ...finding, fix: fixAcross(unit, "Write it the new way", changes) };
}

/**
 * Matches the functions of `std` that write to a slice which they are given. They are named here because this tool's
 * data about `std` does not say which parameters are mutable.
 */
const CHANGING_IN_PLACE =
  /^std\.(?:sort\.(?:block|heap|insertion|pdq)|mem\.(?:sort\w*|reverse|rotate|replaceScalar|collapseRepeats\w*|copy\w+)|ascii\.(?:lower|upper)String)$/;

const STRINGS = /^\[\](?:const )?(\[\*?(?::0)?\])(?:const )?u8$/;

/**
 * Follows `value`, which is the list of command-line arguments or a part of it, to all its uses. Each parameter that
 * receives it is made constant: `[][:0]u8` becomes `[]const [:0]const u8`. Returns false if some other use needs it to
 * be mutable.
 */
function makeConstant(changes: ChangeSetBuilder, unit: Unit, value: Node, seen: Set<Node>): boolean {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(value);
  const followName = (home: Unit, name: Token): boolean => {
    const binding = home.file.references.bindingAt(name);
    return mentionNodes(home.file, binding).every((use) => makeConstant(changes, home, use, seen));
  };
  switch (parent?.kind) {
    case Kind.Index:
    case Kind.Slice:
      return parent.object !== value || makeConstant(changes, unit, parent, seen);
    case Kind.Prefix:
      return !(isAddressOf(parent) && value.kind === Kind.Index) && makeConstant(changes, unit, parent, seen);
    case Kind.Catch:
    case Kind.Group:
    case Kind.If:
    case Kind.Prong:
    case Kind.Switch:
      return makeConstant(changes, unit, parent, seen);
    case Kind.Binary:
      return parent.operator !== Tag.Orelse || makeConstant(changes, unit, parent, seen);
    case Kind.Jump: {
      const target = unit.file.liveness.valueTargets.get(parent);
      if (target) return makeConstant(changes, unit, target, seen);
      break;
    }
    case Kind.BuiltinCall:
      if (parent.args[0] === value && /^@mem/.test(tokens.slice(parent.first))) return false;
      break;
    case Kind.For: {
      const capture = parent.branch.payload?.captures[parent.inputs.indexOf(value)];
      return !capture || (!capture.byPointer && followName(unit, capture.name));
    }
    case Kind.VarDecl:
      if (!parent.type) return followName(unit, parent.name);
      break;
    case Kind.Assign:
      if (parent.target === value) return value.kind !== Kind.Index;
      break;
    case Kind.Call: {
      if (CHANGING_IN_PLACE.test(libraryFunctionGiven(unit, value) ?? "")) return false;
      const callee = typeOfCallee(unit.frame, parent.callee);
      // A callee without a body is a function type, as in a call through a pointer. It is not edited, because the
      // functions that the pointer may refer to would keep their mutable parameter and no longer fit the type.
      if (callee.kind !== "function" || !callee.node.body || callee.frame.unit.isDependencyOf(unit)) break;
      const home = callee.frame.unit;
      const taker = callee.node.params[parent.args.indexOf(value) + receiverCount(unit.frame, parent.callee)];
      if (!taker?.type || seen.has(taker)) return true;
      const constant = codeOf(home.file, taker.type).replace(STRINGS, "[]const $1const u8");
      if (constant === codeOf(home.file, taker.type)) break;
      seen.add(taker);
      changes.add(home, splices(replaceRun(home.file, taker.type, constant)));
      return followName(home, taker.name);
    }
  }
  return !isMutable(expectedType(unit.frame, value));
}

function isMutable(type: Type): boolean {
  return (type.kind === "slice" && type.isMutable === true) || ("child" in type && isMutable(type.child));
}
