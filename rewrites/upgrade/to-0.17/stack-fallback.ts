import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { type Call, Kind } from "../../../src/syntax/ast.js";
import type { Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { linesAt } from "../matching/new-code.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";

const findCalls = searchFor({ match: "std.heap.stackFallback($size, $fallback)" });

export const stackFallback: Rule = {
  name: "stack-fallback",
  task: "upgrade",
  summary: "Replaces `std.heap.stackFallback` with a buffer and a `BufferFirstAllocator`",
  explanation: "For a local variable that is not copied or passed on.",
  example: `
 const std = @import("std");
 
 pub fn touch(gpa: std.mem.Allocator) !void {
-    var scratch = std.heap.stackFallback(256, gpa);
-    _ = try scratch.get().alloc(u8, 16);
+    var scratch_buffer: [256]u8 align(@alignOf(usize)) = undefined;
+    var scratch: std.heap.BufferFirstAllocator = .init(&scratch_buffer, gpa);
+    _ = try scratch.allocator().alloc(u8, 16);
 }
`,
  isPermanent: true,
  step: 17,

  check: (file, context) =>
    findCalls(context.unitOf(file)).flatMap(({ unit, node }) => {
      const call = node as Call;
      const edits = replace(unit, call);
      return edits
        ? changed(file, call.callee, "'heap.stackFallback' is gone in 0.17: use heap.BufferFirstAllocator", edits)
        : [];
    }),
};

const KEPT_MEMBERS = ["get", "fallback_allocator", "fixed_buffer_allocator"];

function replace(unit: Unit, call: Call): Edit[] | undefined {
  const { file } = unit;
  const { tokens, nodeIndex, references } = file;
  const declaration = nodeIndex.parentOf(call);
  const binding =
    declaration?.kind === Kind.VarDecl && !declaration.type ? references.bindingAt(declaration.name) : undefined;
  if (binding?.kind !== BindingKind.Variable) return undefined;
  const members = references
    .mentionsOf(binding)
    .map((token) => (tokens.tags[token + 1] === Tag.Dot ? token + 2 : token));
  if (!members.every((member) => tokens.tags[member - 1] === Tag.Dot && KEPT_MEMBERS.includes(tokens.name(member))))
    return undefined;
  const { first } = binding.node;
  // The buffer of `stackFallback` was a field of a struct that also held pointers, so it was aligned like a `usize`.
  // The new buffer gets the same alignment, since padding could otherwise keep an allocation from fitting in it.
  const type = `[${codeOf(file, call.args[0])}]u8 align(@alignOf(usize))`;
  const buffer = freeName(file, { first, last: binding.scope.last }, `${tokens.name(binding.name)}_buffer`);
  return [
    insertBefore(file, first, linesAt(file, first, `var ${buffer}: ${type} = undefined;\n`)),
    insertAfter(file, binding.name, `: ${spellAt(unit, call, "std.heap.BufferFirstAllocator")}`),
    ...replaceRun(file, call.callee, ".init"),
    ...replaceRun(file, call.args[0], `&${buffer}`),
    ...members
      .filter((member) => tokens.name(member) === "get")
      .flatMap((member) => replaceRun(file, { first: member, last: member }, "allocator")),
  ];
}
