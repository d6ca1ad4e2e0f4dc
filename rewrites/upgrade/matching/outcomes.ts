// Helps to write migrations for a call whose result or errors changed, where the `try` or `catch` around the call has
// to change too. A migration is written as a `Row`: `match` is a pattern of the old code with holes such as `$x`, and
// `write` is the new code. `computed` holds functions that give the code for holes which only `write` has.

import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isPrimitive } from "../../../src/project/types/types.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { divertsControl, isTry } from "../../../src/syntax/queries.js";
import { freeName } from "./free-names.js";
import { releaseNames } from "./released-names.js";
import type { Found, Row } from "./row.js";

type WritingRow = Row & { readonly write: string };

/**
 * Makes a function for `Row.computed` that picks a name for a local or capture that the new code declares. It prefers
 * the first of `wishes` that is free.
 */
export function fresh(...wishes: string[]): (found: Found) => string {
  return ({ unit, node }) => freeName(unit.file, node, ...wishes);
}

/**
 * Makes a function for `Row.computed` that picks a label for a new block. The label is `wish`, with `_inner` appended
 * if an enclosing block or loop has that label already.
 */
export function freshLabel(wish: string): (found: Found) => string {
  return ({ unit: { file }, node }) => {
    let label = wish;
    const hasLabel = (outer: Node): boolean => "label" in outer && file.tokens.spells(outer.first, label);
    while (file.nodeIndex.closest(node, hasLabel)) label += "_inner";
    return label;
  };
}

/**
 * Removes the `try` or `catch` around a call that can no longer fail. It is meant for the `fixups` field of a row,
 * which gives the changes needed outside the matched code. If the call has no `try` or `catch`, it returns the reason
 * why the code cannot be rewritten.
 */
export function withoutErrorHandling({ unit: { file }, node }: Found): Fixup[] | string {
  const parent = file.nodeIndex.parentOf(node);
  if (isTry(parent)) return splices(replaceRun(file, { first: parent.first, last: parent.first }, "", "after"));
  if (parent?.kind !== Kind.Catch || parent.left !== node) return "it no longer returns an error";
  const handler = { first: parent.handler.lead, last: parent.last };
  return [...splices(replaceRun(file, handler, "", "before")), ...releaseNames(file, [handler])];
}

/** Tells whether the handler of a `catch` yields no value, because it jumps away or calls a `noreturn` function. */
export function neverEnds(unit: Unit, handler: Node): boolean {
  const last = handler.kind === Kind.Block && handler.first === handler.open ? handler.statements.at(-1) : handler;
  return last !== undefined && (divertsControl(unit.file.tokens, last) || isPrimitive(unit.typeOf(last), "noreturn"));
}

/**
 * Extends the row for a call that can fail and that now returns a different value. `result` is code that converts
 * `$result`, the new value, to the old one, such as `$result.len`. The returned row matches the call in three forms:
 * `try f()`, `f() catch …` with a handler that yields no value (such as `return`), and a plain `f()`.
 */
export function withResult(row: WritingRow, result: string): Row {
  const around = (call: string): string =>
    result.replace("$result.", () => `(${call}).`).replace("$result", () => call);
  const leaves = (found: Found): boolean => neverEnds(found.unit, found.holes.handler) && (row.when?.(found) ?? true);
  const caught = ["catch $handler", "catch |$error| $handler"].map((handling) => ({
    ...row,
    match: `${row.match} ${handling}`,
    when: leaves,
    write: around(`${row.write} ${handling}`).replace("[0..", "[0 .. "),
  }));
  const unhandled = {
    ...row,
    write: `if (${row.write}) |$result| ${result} else |$err| $err`,
    computed: { ...row.computed, result: fresh("result", "found"), err: fresh("err", "failure") },
  };
  return { ...row, match: `try ${row.match}`, write: around(`try ${row.write}`), variants: [...caught, unhandled] };
}

/**
 * Extends a row whose new code catches errors itself. Its `write` says `FAIL(e)` to pass the error `e` on. That becomes
 * `return e` if the old call was under a `try`, and plain `e` if it was not.
 */
export function passingErrorsOn(row: WritingRow): Row {
  const failing = (code: string): string => row.write.replace(/FAIL\((.*?)\)/g, code);
  const asValue = { ...row, write: row.write.replace(/FAIL\((\S*?)\)|FAIL(?=\()/g, "$1") };
  return { ...row, match: `try ${row.match}`, write: failing("return $1"), variants: [asValue] };
}
