// Finds the expressions that supply the value of an `if`, a loop, a switch, a block or a function.

import { Tag } from "../../lexer/tags.js";
import { groupBy, remembered } from "../base/collections.js";
import { type Fn, type If, type Jump, Kind, type Labeled, type Node } from "../syntax/ast.js";
import { branchesOf, divertsControl, hasFallback, isLabelable, ungrouped } from "../syntax/queries.js";
import { walk } from "../syntax/walk.js";
import type { SourceFile } from "./source-file.js";

/**
 * Returns the expressions that may become the value of `node`: the branches of an `if` or switch, the `else` of a loop,
 * and the value of each `break` out of `node`.
 */
export function resultsOf(file: SourceFile, node: If | Labeled): Node[] {
  if (node.kind === Kind.If) return branchesOf(node).map(({ body }) => body);
  const broken = (breaksByTarget(file).get(node) ?? []).flatMap(({ value }) => value ?? []);
  if (node.kind === Kind.Switch) return [...node.prongs.map(({ branch }) => branch.body), ...broken];
  return node.kind !== Kind.Block && node.otherwise ? [...broken, node.otherwise.body] : broken;
}

/**
 * Returns the expressions that `written` may yield, in source order and without their parentheses, such as the `a`, `b`
 * and `c` of `if (x) a else b orelse c`. A block yields only the values of the `break`s out of it, so `{}` yields
 * nothing. Any other expression without branches yields itself, unless it jumps away, as `return` and `@panic` do. The
 * left side of an `orelse` or `catch` is included, although it is unwrapped before it is yielded.
 */
export function alternativesOf(file: SourceFile, written: Node): Node[] {
  const alternatives: Node[] = [];
  const pending = [written];
  // The loop also visits the nodes that it adds.
  for (const next of pending) {
    const node = ungrouped(next);
    if (hasFallback(node)) pending.push(node.left, node.kind === Kind.Catch ? node.handler.body : node.right);
    else if (node.kind === Kind.If || isLabelable(node))
      for (const result of resultsOf(file, node)) pending.push(result);
    else if (!divertsControl(file.tokens, node)) alternatives.push(node);
  }
  return alternatives.sort((a, b) => a.first - b.first);
}

/**
 * For one of the alternatives of `whole`, returns the innermost `orelse` or `catch` within `whole` that has it on its
 * left side, and so unwraps it. Returns undefined if the alternative is yielded as it is.
 */
export function unwrapperOf({ nodeIndex }: SourceFile, alternative: Node, whole: Node): Node | undefined {
  const isLeftSide = (node: Node): boolean => {
    const parent = nodeIndex.parentOf(node);
    return parent !== undefined && hasFallback(parent) && parent.left === node;
  };
  const side = nodeIndex.closest(alternative, (node) => node === whole || isLeftSide(node));
  return side && side !== whole ? nodeIndex.parentOf(side) : undefined;
}

const breaksByTarget = remembered(({ tokens, liveness }: SourceFile): Map<Node | undefined, Jump[]> => {
  const { valueTargets } = liveness;
  const breaks = [...valueTargets.keys()].filter(({ first }) => tokens.tags[first] === Tag.Break);
  return groupBy(breaks, (jump) => valueTargets.get(jump));
});

/** Returns the operands of a function's `return`s, leaving out those of functions that are nested in it. */
export function returnedBy(file: SourceFile, { body }: Fn): readonly Node[] {
  return body ? returnedIn(file)(body) : [];
}

const returnedIn = remembered(({ tokens }: SourceFile) =>
  remembered((body: Node) => {
    const values: Node[] = [];
    walk(body, (node) => {
      if (node.kind === Kind.Jump && node.value && tokens.tags[node.first] === Tag.Return) values.push(node.value);
      return node.kind !== Kind.Container;
    });
    return values;
  }),
);
