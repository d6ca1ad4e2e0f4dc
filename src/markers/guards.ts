// Writes and removes guards. A guard is an `if (true)` before a jump such as `return`, which keeps the compiler from
// calling the code after the jump unreachable. It is marked by `// autofix` or, where a comment would be ambiguous or
// would change what `zig fmt` does, is written `if (.autofix == .autofix)`, which is called its silent form.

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

/**
 * A guard needs no parentheses if one of these tokens follows the jump. Any other token, such as `else`, could be
 * parsed as part of the new `if`.
 */
const CLOSES_GUARD = tagSet("; , ) ] }");

/** Nodes of these kinds bind tighter than any operator, so they need no parentheses once their guard is gone. */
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
  // The guard goes outside any parentheses that the user wrote, so `removeGuard` can assume that parentheses directly
  // around a guard were added with it.
  const jump = nodeIndex.closest(bareJump, (node) => !passesJumpOn(nodeIndex.parentOf(node))) ?? bareJump;
  // The guard needs a space before it if a word touches the jump, as in `return(unreachable)`.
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

/**
 * Tells whether the guard for `jump` can be marked by an `// autofix` comment after `statement`. Such a comment can
 * mark only one guard, which must cover the whole statement (`if (true) return;`) or its whole value
 * (`const a = if (true) return;`).
 */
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

/**
 * Removes `guard` and leaves its body, `guarded`. The person may have edited that body into any expression, so the body
 * keeps or gets parentheses where the operators around it would otherwise bind to only a part of it.
 */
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
