import type { Token } from "../../../lexer/tokens.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { receiverCount, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import type { Type } from "../../../src/project/types/types.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { type Finding, fixAcross, type Rule } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { linesAt } from "../matching/new-code.js";
import { releaseNames } from "../matching/released-names.js";
import { ARGUMENTS, findResource } from "../matching/resources.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";

const findAllocations = searchFor({ match: "std.process.argsAlloc($gpa)" });
const findFrees = searchFor({ match: "std.process.argsFree($gpa, $list)" });

export const argumentList: Rule = {
  name: "argument-list",
  task: "upgrade",
  summary: "Replaces `std.process.argsAlloc` and its `argsFree` with a slice in an arena",
  explanation: "The arguments are now constant, so a parameter that takes them becomes constant too.",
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
  needs: "project",
  step: 16,

  check: (file, context) =>
    file.text.includes("argsAlloc")
      ? findAllocations(context.unitOf(file)).map(({ unit, node }) => mend(unit, node as Call))
      : [],
};

function mend(unit: Unit, call: Call): Finding {
  const { file } = unit;
  const { nodeIndex, references } = file;
  const [gpa] = call.args;
  const finding = changed(
    file,
    call.callee,
    "'process.argsAlloc' is gone in 0.16: call toSlice on the std.process.Args that main is given, with an arena",
  );
  const declaration = nodeIndex.enclosing(call, Kind.VarDecl);
  const list = declaration && references.bindingAt(declaration.name);
  const free = findFrees(unit).find(({ holes }) => list && references.bindingAt(holes.list.first) === list)?.node;
  const deferral = free && nodeIndex.parentOf(free);
  if (free && !(deferral && file.tokens.spells(deferral.first, "defer"))) return finding;
  const changes = new ChangeSetBuilder();
  if (!makeConstant(changes, unit, call, new Set()))
    return { ...finding, message: `${finding.message}; the strings are constant now, and a use needs them mutable` };
  const source = findResource(unit, call, ARGUMENTS);
  if (!source) return { ...finding, wants: [{ resource: ARGUMENTS.hole, place: call }] };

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

const STRINGS = /^\[\](?:const )?(\[(?::0)?\])(?:const )?u8$/;

/**
 * Follows `value`, which is the list of command-line arguments or a part of it, to all its uses. Each parameter that
 * receives it is made constant: `[][:0]u8` becomes `[]const [:0]const u8`. Returns false if some other use needs it to
 * be mutable.
 */
function makeConstant(changes: ChangeSetBuilder, unit: Unit, value: Node, seen: Set<Node>): boolean {
  const { nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(value);
  const followName = (home: Unit, name: Token): boolean => {
    const { references, nodeIndex } = home.file;
    const binding = references.bindingAt(name);
    const uses = binding ? references.mentionsOf(binding) : [];
    return uses.every((use) => makeConstant(changes, home, nodeIndex.nodeAt(use), seen));
  };
  switch (parent?.kind) {
    case Kind.Index:
    case Kind.Slice:
      return parent.object !== value || makeConstant(changes, unit, parent, seen);
    case Kind.Prefix:
    case Kind.Catch:
    case Kind.Group:
    case Kind.If:
      return makeConstant(changes, unit, parent, seen);
    case Kind.For: {
      const capture = parent.branch.payload?.captures[parent.inputs.indexOf(value)];
      return !capture || followName(unit, capture.name);
    }
    case Kind.VarDecl:
      if (!parent.type) return followName(unit, parent.name);
      break;
    case Kind.Assign:
      if (parent.target === value) return value.kind !== Kind.Index;
      break;
    case Kind.Call: {
      const callee = typeOfCallee(unit.frame, parent.callee);
      if (callee.kind !== "function" || callee.frame.unit.isDependencyOf(unit)) break;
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
