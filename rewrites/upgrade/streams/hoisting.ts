// Finds where to declare the variable for a new reader or writer. An old stream could be a temporary, as in
// `f(file.writer())`. A new one is used through a mutable pointer, so it needs a `var` before the statement.

import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { freeName } from "../matching/free-names.js";
import { Lifetime, lifetimeOf, localUses } from "./flow.js";
import type { Port } from "./port.js";

/** The innermost statement of a block that holds `node`. There is none outside a function's body. */
export function statementAround({ nodeIndex }: SourceFile, node: Node): Node | undefined {
  const isBoundary = (one: Node): boolean =>
    one.kind === Kind.Container || nodeIndex.parentOf(one)?.kind === Kind.Block;
  const statement = nodeIndex.closest(node, isBoundary);
  return statement?.kind === Kind.Container ? undefined : statement;
}

/**
 * Returns the statement before which a variable for `stream` can be declared. If there is none, or if the stream would
 * outlive that variable, it tells `port` to give up the rewrite and returns undefined.
 */
export function hoistingPlace(port: Port, stream: Node): Node | undefined {
  const { unit, file } = port;
  const statement = statementAround(file, stream);
  if (statement && localUses(file, stream).uses.every((use) => lifetimeOf(unit, use) <= Lifetime.Local))
    return statement;
  port.refuse("it outlives this block, so whatever keeps it has to keep the new stream's state too");
  return undefined;
}

/** A name that can be declared just before `statement`. */
export function nameBefore(file: SourceFile, statement: Node, wish: string): string {
  const block = file.nodeIndex.parentOf(statement) as Node;
  return freeName(file, { first: statement.first, last: block.last }, wish);
}
