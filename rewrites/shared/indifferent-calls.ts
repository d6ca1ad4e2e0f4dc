// Recognizes calls of printing functions and assertions. Although many of these are generic or `inline`, they print or
// test a value in the same way whether or not it is comptime-known.

import type { Unit } from "../../src/project/types/project.js";
import { importPathOf } from "../../src/project/types/resolve.js";
import { type Call, Kind, type Node } from "../../src/syntax/ast.js";
import { realMentions } from "./feeders.js";

/** A function of `std` with one of these names is assumed to take a format and a tuple, and only to print the tuple. */
const PRINTS = /^(?:print|format|(?:buf|alloc)Print\w*|count|panic|fatal|err|warn|info|debug)$/;

/**
 * The limit on how many wrapper functions a tuple is followed through, such as a `log` that passes it on to `print`.
 */
const MAX_WRAPPERS = 4;

/**
 * Tells whether `tuple` is the last argument of a call that does nothing but print it, directly or through wrappers.
 */
export function isOnlyPrinted(unit: Unit, tuple: Node, wrappers = 0): boolean {
  const call = unit.file.nodeIndex.parentOf(tuple);
  if (call?.kind !== Kind.Call || call.args.at(-1) !== tuple || wrappers > MAX_WRAPPERS) return false;
  const { frame, node: fn } = unit.resolve(call.callee) ?? {};
  const path = importPathOf(unit, call.callee);
  if (path?.[0] === "std" || (frame?.unit.isInLibrary() && !unit.isInLibrary()))
    return PRINTS.test(path?.at(-1) ?? unit.file.tokens.name(call.callee.last));
  // An imported function may have been parsed without its body, so a parameter that seems unused may in fact be used in
  // any way.
  const parameter = fn?.kind === Kind.Function ? fn.params.at(-1) : undefined;
  const binding = frame && parameter && frame.unit.file.references.bindingAt(parameter.name);
  if (!frame || !binding) return false;
  const { file } = frame.unit;
  const mentions = realMentions(file, binding).map((token) => file.nodeIndex.nodeAt(token));
  return mentions.length > 0 && mentions.every((mention) => isOnlyPrinted(frame.unit, mention, wrappers + 1));
}

/** Tells whether a call is to `std.debug.assert` or one of the `std.testing.expect…` functions. */
export function isAssertion(unit: Unit, { callee }: Call): boolean {
  return /^std\.(?:testing\.expect\w*|debug\.assert)$/.test(importPathOf(unit, callee)?.join(".") ?? "");
}
