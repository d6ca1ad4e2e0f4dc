// Finds the expressions that supply the value of an `if`, a loop, a switch, a block or a function.

import { Tag } from "../../lexer/tags.js";
import { groupBy } from "../base/collections.js";
import { type Fn, type If, type Jump, Kind, type Labeled, type Node } from "../syntax/ast.js";
import { branchesOf, ungrouped } from "../syntax/queries.js";
import { walk } from "../syntax/walk.js";
import type { SourceFile } from "./source-file.js";

/**
 * Returns the expressions that may become the value of `node`: the branches of an `if` or switch, the `else` of a loop,
 * and the values of the `break`s out of it.
 */
export function resultsOf(file: SourceFile, node: If | Labeled): Node[] {
  if (node.kind === Kind.If) return branchesOf(node).map(({ body }) => body);
  const broken = (file.once(breaksByTarget).get(node) ?? []).flatMap(({ value }) => value ?? []);
  if (node.kind === Kind.Switch) return [...node.prongs.map(({ branch }) => branch.body), ...broken];
  return node.kind !== Kind.Block && node.otherwise ? [...broken, node.otherwise.body] : broken;
}

/**
 * Returns the expressions that `written` may yield, such as the `a` and `b` of `a orelse b` or `if (c) a else b`. An
 * expression without branches yields itself. The left side of `orelse` or `catch` is returned whole, even if it has
 * branches. A `return`, `break`, `continue` or `unreachable` is left out, but a `@panic` is not.
 */
export function alternativesOf(file: SourceFile, written: Node): Node[] {
  const node = ungrouped(written);
  if (node.kind === Kind.Catch) return [node.left, ...alternativesOf(file, node.handler.body)];
  if (node.kind === Kind.Binary && node.operator === Tag.Orelse)
    return [node.left, ...alternativesOf(file, node.right)];
  const isChoice =
    node.kind === Kind.If ||
    node.kind === Kind.Switch ||
    node.kind === Kind.Block ||
    node.kind === Kind.For ||
    node.kind === Kind.While;
  if (isChoice) return resultsOf(file, node).flatMap((result) => alternativesOf(file, result));
  return node.kind === Kind.Jump || node.kind === Kind.Unreachable ? [] : [node];
}

function breaksByTarget({ tokens, liveness }: SourceFile): Map<Node | undefined, Jump[]> {
  const { valueTargets } = liveness;
  const breaks = [...valueTargets.keys()].filter(({ first }) => tokens.tags[first] === Tag.Break);
  return groupBy(breaks, (jump) => valueTargets.get(jump));
}

const returnedByBody = new WeakMap<Node, readonly Node[]>();

/** Returns the operands of a function's `return`s, leaving out those of functions that are nested in it. */
export function returnedBy({ tokens }: SourceFile, { body }: Fn): readonly Node[] {
  if (!body) return [];
  const known = returnedByBody.get(body);
  if (known) return known;
  const values: Node[] = [];
  returnedByBody.set(body, values);
  walk(body, (node) => {
    if (node.kind === Kind.Jump && node.value && tokens.tags[node.first] === Tag.Return) values.push(node.value);
    return node.kind !== Kind.Container;
  });
  return values;
}
