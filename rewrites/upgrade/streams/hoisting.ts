// Finds where to declare the variable for a new reader or writer. Before Zig 0.15, a stream could be a temporary, as in
// `f(file.writer())`. A `std.Io.Reader` or `std.Io.Writer` is used through a mutable pointer, so it needs a `var`
// before the statement.

import { Tag } from "../../../lexer/tags.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isAddressOf, shortCircuits, statementAround } from "../../../src/syntax/queries.js";
import { freeName } from "../matching/free-names.js";
import { codeOf } from "../matching/source-text.js";
import { isPath } from "../matching/spelling.js";
import { Lifetime, lifetimeOf, localUses } from "./flow.js";
import type { Port } from "./port.js";

/**
 * Returns the statement before which a variable for `stream` can be declared. If there is none, or if the stream would
 * outlive that variable, it tells `port` to give up the rewrite and returns undefined.
 */
export function hoistingPlace(port: Port, stream: Node): Node | undefined {
  const { unit, file } = port;
  const statement = statementAround(file.nodeIndex, stream);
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

export const STANDARD_STREAM = /^[\w.]*\bstd(?:in|out|err)\(\)$/;

/**
 * Tells whether `source`, the expression for what a stream reads or writes, such as the `file` of `file.writer()`, can
 * be evaluated just before `statement` with the same result.
 */
export function mayBeHoisted(file: SourceFile, source: Node, statement: Node): boolean {
  if (STANDARD_STREAM.test(codeOf(file, source))) return true;
  const branches = [Kind.If, Kind.Switch, Kind.While, Kind.For, Kind.Catch, Kind.Defer];
  const isWithin = (test: (node: Node) => boolean): boolean =>
    test(file.nodeIndex.closest(source, (node) => node === statement || test(node)) ?? statement);
  if (!isWithin(({ kind }) => branches.includes(kind))) {
    if (isPath(file, source)) return true;
    if (isWithin((node) => shortCircuits(node) && node.left.last < source.first)) return false;
    if (source.kind === Kind.Unwrap) return true;
    // In `const x = f(g(), open().writer())`, moving `open()` before the statement would make it run before `g()`. So
    // no `)` may come before `source`.
    const before = file.tokens.tags.subarray(statement.first, source.first);
    return statement.kind === Kind.VarDecl && !before.includes(Tag.RParen);
  }
  const binding = file.references.namedBy(source);
  if (!binding || (statement.first <= binding.name && binding.name <= statement.last)) return false;
  // A `defer` or a loop may run after the variable has been given another value.
  return mentionNodes(file, binding).every((mention) => {
    const user = file.nodeIndex.parentOf(mention);
    return !isAddressOf(user) && !(user?.kind === Kind.Assign && user.target === mention);
  });
}
