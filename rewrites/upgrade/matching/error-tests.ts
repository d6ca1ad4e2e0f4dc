// Finds the places where code compares a value with one particular error. Where it can, it also finds the call that
// returned the value.

import { Tag } from "../../../lexer/tags.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node, type Prong } from "../../../src/syntax/ast.js";
import { ungrouped } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";

/** A comparison with `error.Name`: in a `switch` prong, beside `==` or `!=`, or in `expectError` or `expectEqual`. */
export interface ErrorTest {
  readonly error: Node;
  readonly prong?: Prong;
  /**
   * The code around the comparison, which may test the same value for other errors too: the `switch`, the nearest node
   * around a whole condition such as `err == error.A or err == error.B`, or the call of `expectError` or `expectEqual`.
   */
  readonly whole: Node;
  /** The call that returned the tested error. It is undefined if the error does not come straight from a call. */
  readonly source: Call | undefined;
}

/** Finds the places where a file names an error: each `error.Name`, and each `error{ … }` that includes the name. */
export function mentionsOfError({ tokens, nodeIndex }: SourceFile, name: string): Node[] {
  return tokens.occurrences
    .of(name)
    .map((token) => nodeIndex.nodeAt(token))
    .filter(({ kind }) => kind === Kind.ErrorValue || kind === Kind.ErrorSet);
}

export function testOf(file: SourceFile, error: Node): ErrorTest | undefined {
  const { tokens, nodeIndex } = file;
  const parent = error.kind === Kind.ErrorValue ? nodeIndex.parentOf(error) : undefined;
  if (parent?.kind === Kind.Prong && parent.items.includes(error)) {
    const whole = nodeIndex.parentOf(parent);
    return whole?.kind === Kind.Switch
      ? { error, prong: parent, whole, source: sourceOf(file, whole.condition) }
      : undefined;
  }
  if (parent?.kind === Kind.Binary && (parent.operator === Tag.EqualEqual || parent.operator === Tag.BangEqual)) {
    const whole = nodeIndex.closest(parent, ({ kind }) => kind !== Kind.Binary && kind !== Kind.Group) ?? parent;
    return { error, whole, source: sourceOf(file, parent.left === error ? parent.right : parent.left) };
  }
  const isExpected = parent?.kind === Kind.Call && parent.args.length === 2 && parent.args[0] === error;
  return isExpected && /^expect(?:Error|Equal)$/.test(tokens.slice(parent.callee.last))
    ? { error, whole: parent, source: sourceOf(file, parent.args[1]) }
    : undefined;
}

/** Finds the call that produced the error `written`. For the `err` in `f() catch |err| …`, that is `f()`. */
export function sourceOf(file: SourceFile, written: Node): Call | undefined {
  const tested = ungrouped(written);
  if (tested.kind === Kind.Call) return tested;
  const origin = file.references.namedBy(tested)?.node;
  if (origin?.kind === Kind.Catch) return sourceOf(file, origin.left);
  if (origin?.kind === Kind.If || origin?.kind === Kind.While) return sourceOf(file, origin.condition);
  return origin?.kind === Kind.VarDecl && origin.value?.kind === Kind.Call ? origin.value : undefined;
}

/**
 * Tells whether running `call` may lead to another call that `matches` accepts. It searches the body of the called
 * function, then the bodies of the program's functions that are called there, and so on.
 */
export function callsWithin(unit: Unit, call: Call, matches: (unit: Unit, call: Call) => boolean): boolean {
  const entered = new Set<Node>();
  const pending: [Unit, Call][] = [[unit, call]];
  for (const [caller, next] of pending) {
    if (next !== call && matches(caller, next)) return true;
    const target = typeOfCallee(caller.frame, next.callee);
    if (target.kind !== "function" || !target.node.body || entered.has(target.node)) continue;
    entered.add(target.node);
    walk(target.node.body, (node) => {
      if (node.kind === Kind.Call) pending.push([target.frame.unit, node]);
    });
  }
  return false;
}
