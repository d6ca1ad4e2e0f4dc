// Replaces `errdefer |err| …`, which 0.17 no longer allows, with a `catch |err| { …; return err; }` that runs the same
// code at the same moment.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isKnown, mayBeError } from "../../../src/project/types/types.js";
import type { Binding } from "../../../src/semantic/model.js";
import { type Block, type Defer, Kind, type Node } from "../../../src/syntax/ast.js";
import { divertsControl, isTry, statementEnd } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { commentsIn, indented, linesAt, movedCode } from "../matching/new-code.js";
import { isPrimary } from "../matching/precedence.js";

/** An `errdefer |error| …` statement, together with the statements whose errors would trigger it. */
export interface CapturingErrdefer {
  readonly unit: Unit;
  readonly node: Defer;
  readonly error: Binding;
  readonly block: Block;
  /** The statements after the `errdefer` in its block. */
  readonly rest: readonly Node[];
}

/** The `catch` that runs the deferred code and passes the error on. */
function handlerOf({ unit: { file }, node, error }: CapturingErrdefer): string {
  const { body } = node.branch;
  const name = file.tokens.slice(error.name);
  const isBlock = body.kind === Kind.Block && body.first === body.open;
  const end = needsSemicolon(body) ? ";" : "";
  const code = isBlock ? movedCode(file, body).slice(1, -1) : `\n${indented(movedCode(file, body))}${end}`;
  const lines = code.includes("\n") ? code.trimEnd() : `\n${indented(code.trim())}`;
  // Zig refuses a `return` as unreachable after deferred code that ends in `@panic` or the like.
  const last = isBlock ? body.statements.at(-1) : body;
  const passing = last && divertsControl(file.tokens, last) ? "" : `\n    return ${name};`;
  return `catch |${name}| {${lines}${passing}\n}`;
}

/**
 * Whether an expression needs a `;` to be a statement. A block, a `switch`, or an `if` or loop that ends in a block
 * must have no `;`.
 */
function needsSemicolon(expression: Node): boolean {
  if (expression.kind === Kind.Block || expression.kind === Kind.Switch) return false;
  if (expression.kind !== Kind.If && expression.kind !== Kind.While && expression.kind !== Kind.For) return true;
  return expression.otherwise ? needsSemicolon(expression.otherwise.body) : expression.branch.body.kind !== Kind.Block;
}

/**
 * Returns the `try` expressions after the `errdefer`, provided that a `catch` on each can replace it. Returns undefined
 * if, for example, a `return` may give an error, a `try` is part of a larger expression, or a later `defer` or
 * `errdefer` would have to run first.
 */
export function catchableTries({ unit, node: errdefer, rest }: CapturingErrdefer): Node[] | undefined {
  const { tokens, nodeIndex, references, liveness } = unit.file;
  const tries: Node[] = [];
  let deferredUntil = -1;
  let isPlain = true;
  // The deferred code is copied to each `try`, so no name that the deferred code declares may already be in scope
  // there.
  const declared = liveness.bindings.filter(({ name }) => errdefer.first <= name && name <= errdefer.last);
  const isWhole = (node: Node): boolean => {
    const parent = nodeIndex.parentOf(node);
    return tokens.tags[node.last + 1] === Tag.Semicolon && parent?.kind !== Kind.Binary && parent?.kind !== Kind.Prefix;
  };
  for (const statement of rest)
    walk(statement, (node) => {
      if (node.kind === Kind.Defer) deferredUntil = Math.max(deferredUntil, nodeIndex.parentOf(node)?.last ?? 0);
      if (node.kind === Kind.Jump && tokens.tags[node.first] === Tag.Return && node.value) {
        const type = unit.typeOf(node.value);
        const isTried = isTry(node.value);
        isPlain &&= isTried || (isKnown(type) && !mayBeError(type));
      } else if (isTry(node)) {
        const isClear = declared.every(({ name }) => !references.lookUp(tokens.name(name), node.first));
        isPlain &&= isClear && isWhole(node) && node.first > deferredUntil && node.first > (tries.at(-1)?.last ?? -1);
        // `try .init()` cannot become `.init() catch …`, since Zig could then not infer which type's `init` is meant.
        // After `if (c) f() else g()`, a `catch` would apply to `g()` alone.
        isPlain &&= tokens.tags[node.operand.first] !== Tag.Dot && isPrimary(node.operand);
        tries.push(node);
      }
      return node.kind !== Kind.Container;
    });
  return isPlain ? tries : undefined;
}

/** Returns the edits that remove the `errdefer`, and give each of `tries` a `catch` with a copy of its code. */
export function catchEach(errdefer: CapturingErrdefer, tries: readonly Node[]): Edit[] {
  const { file } = errdefer.unit;
  const { tokens } = file;
  const end = statementEnd(tokens, errdefer.node);
  const next = end + 1;
  const start = tokens.commentsAfter(end)[0]?.start ?? tokens.starts[next];
  const head = commentsIn(file, { first: errdefer.node.first, last: errdefer.node.branch.body.first });
  return [
    { start: tokens.starts[errdefer.node.first], end: start, text: linesAt(file, end, [...head, ""].join("\n")) },
    ...tries.flatMap(({ first, last }) => [
      ...replaceRun(file, { first, last: first }, "", "after"),
      insertAfter(file, last, linesAt(file, first, ` ${handlerOf(errdefer)}`)),
    ]),
  ];
}
