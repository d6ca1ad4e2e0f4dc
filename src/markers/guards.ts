// Writing `if (true)` before a jump, and taking it away again.

import { tagSet } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import type { Edit } from "../fixups/edits.js";
import { layoutOf } from "../fixups/layout.js";
import { insertAfter, insertBefore, replaceRun } from "../fixups/splices.js";
import { splices, type TextFixup } from "../fixups/table.js";
import { statementAt } from "../semantic/model.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Block, Kind, type Node } from "../syntax/ast.js";
import { divertsControl, passesJumpOn, statementEnd } from "../syntax/queries.js";
import { MARKER_COMMENT } from "./comment-parts.js";
import { GUARD, wholeValueOf } from "./marker-grammar.js";
import { readMarkers } from "./markers.js";
import { breakLines } from "./render-markers.js";

/** Before any other token, an `if` would swallow what follows, or take its `else`. */
const CLOSES_GUARD = tagSet("; , ) ] }");

/** What binds tighter than any operator, and so needs no parentheses. */
const OPERANDS: ReadonlySet<Kind> = new Set([
  Kind.Identifier,
  Kind.Literal,
  Kind.ErrorValue,
  Kind.Group,
  Kind.Field,
  Kind.Index,
  Kind.Call,
  Kind.BuiltinCall,
]);

export function insertGuard(file: SourceFile, bareJump: Node): TextFixup[] {
  const { tokens, nodeIndex } = file;
  const layout = layoutOf(file);
  // Going around the person's parentheses means that any directly around a guard are ours.
  const jump = nodeIndex.closest(bareJump, (node) => !passesJumpOn(nodeIndex.parentOf(node))) ?? bareJump;
  // `return(x)` needs no space, but a word after `return` does.
  const lead = /\w/.test(file.text[tokens.starts[jump.first] - 1]) ? " " : "";
  const block = nodeIndex.enclosing(jump, Kind.Block);
  const statement = block && statementAt(block, jump.first);
  if (block && statement && takesComment(file, block, statement, jump)) {
    const end = statementEnd(tokens, statement);
    return [
      ...splices([insertBefore(file, jump.first, lead + GUARD.commented)]),
      { kind: "comment", after: end, text: MARKER_COMMENT },
      ...breakLines(file, block, end, layout.indentIn(block, statement)),
    ];
  }
  if (CLOSES_GUARD[tokens.tags[jump.last + 1]] === 1)
    return splices([insertBefore(file, jump.first, lead + GUARD.silent)]);
  return splices([insertBefore(file, jump.first, `(${GUARD.silent}`), insertAfter(file, jump.last, ")")]);
}

/** A statement's comment stands for one guard: its own, or that of its whole value. */
function takesComment(file: SourceFile, block: Block, statement: Node, jump: Node): boolean {
  const end = statementEnd(file.tokens, statement);
  if (!layoutOf(file).takesComment(end) || file.once(guardComments).has(end)) return false;
  if (statement === jump) return true;
  const needsOwnGuard = statement.kind === Kind.Jump && statement !== block.statements.at(-1);
  return wholeValueOf(statement) === jump && !needsOwnGuard;
}

function guardComments(file: SourceFile): Set<Token | undefined> {
  return new Set(
    file.once(readMarkers).all.map((marker) => (marker.kind === "guard" ? marker.part?.after : undefined)),
  );
}

/** Leaves `guarded`, which the person may have edited into any expression, with the meaning that it has. */
export function removeGuard(file: SourceFile, guard: Node, guarded: Node): Edit[] {
  const parent = file.nodeIndex.parentOf(guard);
  const head = { first: guard.first, last: guarded.first - 1 };
  const standsAlone = divertsControl(file.tokens, guarded) || OPERANDS.has(guarded.kind);
  if (standsAlone && parent?.kind === Kind.Group) {
    return [
      ...replaceRun(file, { ...head, first: parent.first }, "", "after"),
      ...replaceRun(file, { first: parent.last, last: parent.last }, ""),
    ];
  }
  const isOperand = parent?.kind === Kind.Binary || parent?.kind === Kind.Prefix;
  if (standsAlone || !isOperand) return replaceRun(file, head, "", "after");
  return [...replaceRun(file, head, "(", "after"), insertAfter(file, guarded.last, ")")];
}
