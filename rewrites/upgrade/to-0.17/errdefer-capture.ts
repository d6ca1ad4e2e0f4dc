import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { markersOf } from "../../../src/markers/markers.js";
import { takeBack } from "../../../src/markers/take-back.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Binding } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Defer, Kind, type Node } from "../../../src/syntax/ast.js";
import { isDiscard, withoutAmpersand } from "../../../src/syntax/queries.js";
import { wholeStatement } from "../../shared/discards.js";
import { realMentions } from "../../shared/feeders.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { catchableTries, catchEach } from "./errdefer-to-catch.js";
import { variableInstead } from "./errdefer-to-variable.js";

export const errdeferCapture: Rule = {
  name: "errdefer-capture",
  task: "upgrade",
  summary: "Takes the capture away from `errdefer`, and gets the error in another way if it is used",
  explanation:
    "If only one or two plain `try` statements can fail after it, the deferred code becomes their `catch`. Otherwise " +
    "the `errdefer` reads a variable, in which every error is stored on its way out.",
  example: `
 pub fn run(step: anytype, failed: *bool) !void {
-    errdefer |err| {
+    errdefer {
-        _ = &err;
         failed.* = true;
     }
     try step();
 }
`,
  isPermanent: true,
  step: 17,

  check: (file, context) =>
    file.liveness.bindings.flatMap((binding) => {
      const { node, branch, name } = binding;
      if (node.kind !== Kind.Defer || !branch) return [];
      const message = "the capture of 'errdefer' is gone in 0.17: handle the error with 'catch' where it arises";
      const place = { first: name, last: name };
      const discards = realMentions(file, binding).map((token) => discardAround(file, token));
      if (!discards.every((discard) => discard !== undefined))
        return changed(file, place, message, withoutUsedCapture(context.unitOf(file), node, binding));
      const fixups: Fixup[] = [
        { kind: "omit", node, branch, index: 0 },
        ...discards.map((discard): Fixup => ({ kind: "remove", node: wholeStatement(file, discard) })),
        ...markersOf(file, binding).flatMap((marker) => takeBack(file, marker)),
      ];
      return { ...changed(file, place, message), fix: { title: "Take the capture out", fixups } };
    }),
};

/**
 * An `errdefer |err|` is replaced in one of two ways: its code is copied into a `catch` at each later `try`, or it
 * reads the error from a new variable. Copying is preferred for up to this many `try` expressions. For more, copying is
 * used only if the variable is not possible.
 */
const MOST_COPIES = 2;

function withoutUsedCapture(unit: Unit, node: Defer, error: Binding): Edit[] | undefined {
  const block = unit.file.nodeIndex.parentOf(node);
  if (block?.kind !== Kind.Block) return undefined;
  const errdefer = { unit, node, error, block, rest: block.statements.slice(block.statements.indexOf(node) + 1) };
  const tries = catchableTries(errdefer) ?? [];
  const withCatches = tries.length > 0 ? catchEach(errdefer, tries) : undefined;
  return withCatches && tries.length <= MOST_COPIES ? withCatches : (variableInstead(errdefer) ?? withCatches);
}

function discardAround({ tokens, nodeIndex }: SourceFile, name: Token): Node | undefined {
  const statement = nodeIndex.enclosing(nodeIndex.nodeAt(name), Kind.Assign);
  return statement && isDiscard(tokens, statement) && withoutAmpersand(statement.value).kind === Kind.Identifier
    ? statement
    : undefined;
}
