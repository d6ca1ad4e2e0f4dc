// Takes an error set apart, following `||` and the constants that name other sets.

import { Tag } from "../../../lexer/tags.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { ungrouped } from "../../../src/syntax/queries.js";

/**
 * A part of an error set, with its file. It is an `error{ … }`, or a set that cannot be taken apart further, such as
 * one of `std`.
 */
export type Part = readonly [Unit, Node];

export function partsOfSet(unit: Unit, written: Node): Part[] {
  const parts: Part[] = [];
  const pending = new Map([[written, unit]]);
  // The loop also visits the operands and the values of constants that it adds.
  for (const [next, home] of pending) {
    const node = ungrouped(next);
    const declaration = home.resolve(node);
    const value = declaration && !declaration.frame.unit.isDependencyOf(unit) && constantValue(declaration);
    if (value) pending.set(value, declaration.frame.unit);
    else if (node.kind === Kind.Binary && node.operator === Tag.PipePipe)
      pending.set(node.left, home).set(node.right, home);
    else parts.push([home, node]);
  }
  return parts;
}

export function nameTokens([{ file }, set]: Part): number[] {
  const tokens = Array.from({ length: set.last - set.first }, (_, offset) => set.first + offset);
  return set.kind === Kind.ErrorSet ? tokens.filter((token) => file.tokens.tags[token] === Tag.Identifier) : [];
}

/** Returns the names of the errors in those of `parts` that are an `error{ … }`. Other parts are ignored. */
export function errorsIn(parts: readonly Part[]): Set<string> {
  return new Set(parts.flatMap((part) => nameTokens(part).map((token) => part[0].file.tokens.name(token))));
}
