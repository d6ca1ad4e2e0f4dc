import { replaceRun } from "../../../src/fixups/splices.js";
import { literalType } from "../../../src/project/types/expected-type.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, denoted, type Type } from "../../../src/project/types/types.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, isDotLiteral } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { nodesOfMembers } from "../matching/source-text.js";
import { spellPath } from "../matching/spelling.js";
import { fromKnownStartOnly } from "../matching/unsure.js";

export const managedList: Rule = {
  name: "managed-list",
  task: "upgrade",
  summary: "Keeps a `std.ArrayList` managed, as `std.array_list.Managed`",
  explanation:
    "From 0.15, `std.ArrayList` is the list that holds no allocator. The rename is made only if the code is known " +
    "to be older than that, and the file does not use the name in the new way already.",
  example: `
 const std = @import("std");
 
-pub fn start(gpa: std.mem.Allocator) std.ArrayList(u8) {
+pub fn start(gpa: std.mem.Allocator) std.array_list.Managed(u8) {
     return .init(gpa);
 }
`,
  isPermanent: true,
  step: 15,

  check(file, context) {
    const unit = context.unitOf(file);
    const { journey } = context;
    const lists = nodesOfMembers(file, SUCCESSORS.keys()).filter(
      (node) => node.kind === Kind.Field && namedPath(unit.typeOf(node.object)) === "std",
    );
    if (lists.length === 0) return [];
    const calls = nodesOfMembers(file, MANAGED_ARGUMENT_COUNTS.keys()).flatMap(
      (node) => callOf(file.nodeIndex, node) ?? [],
    );
    const signs = new Set([...calls, ...nodesOfMembers(file, SIGNS.keys())].map((node) => signOf(unit, node)));
    // Calls such as `list.append(gpa, x)` usually show that the file is already written for 0.15. They do not in a file
    // that has the word `Unmanaged`, since 0.14's `ArrayListUnmanaged` was called in the same way.
    const isNew = signs.has("new") && !signs.has("old") && !file.text.includes("Unmanaged");
    if (isNew || !(journey.mayPredate(15) || (signs.has("old") && !signs.has("new")))) return [];
    return lists.map((node) => {
      const name = file.tokens.name(node.last);
      const { first, text } = spellPath(unit, node, `std.array_list.${SUCCESSORS.get(name)}`);
      const message = `'std.${name}' changed in 0.15: the list that holds its allocator is array_list.${SUCCESSORS.get(name)}`;
      const edits = replaceRun(file, { first, last: node.last }, text);
      return fromKnownStartOnly(changed(file, node, message, edits), journey, 15);
    });
  },
};

const SUCCESSORS: ReadonlyMap<string, string> = new Map([
  ["ArrayList", "Managed"],
  ["ArrayListAligned", "AlignedManaged"],
]);

/** Members that only one version of `std.ArrayList` has: the "old" one stores its allocator, the "new" one does not. */
const SIGNS: ReadonlyMap<string, "old" | "new"> = new Map([
  ["init", "old"],
  ["empty", "new"],
  ["initBuffer", "new"],
]);

/** The number of arguments that each method takes on the old `std.ArrayList`. The new one takes an allocator too. */
export const MANAGED_ARGUMENT_COUNTS: ReadonlyMap<string, number> = new Map([
  ["deinit", 0],
  ["toOwnedSlice", 0],
  ["append", 1],
  ["appendSlice", 1],
]);

/**
 * Tells whether `node` uses a `std.ArrayList` in the "old" way, as `list.deinit()` does, or in the "new" way of 0.15,
 * as `list.deinit(gpa)` does. Returns undefined if `node` shows neither.
 */
export function signOf(unit: Unit, node: Node): "old" | "new" | undefined {
  const { tokens } = unit.file;
  const isList = (type: Type): boolean => type.kind === "library" && type.path === "std.ArrayList";
  if (node.kind === Kind.Call && node.callee.kind === Kind.Field) {
    const count = MANAGED_ARGUMENT_COUNTS.get(tokens.name(node.callee.last));
    if (count !== undefined && isList(behindPointer(unit.typeOf(node.callee.object))))
      return count === node.args.length ? "old" : "new";
  }
  const sign = node.kind === Kind.Field || isDotLiteral(tokens, node) ? SIGNS.get(tokens.name(node.last)) : undefined;
  return sign && isList(node.kind === Kind.Field ? denoted(unit.typeOf(node.object)) : literalType(unit.frame, node))
    ? sign
    : undefined;
}
