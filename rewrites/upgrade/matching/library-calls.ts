// Finds the calls of functions of the standard library.

import { Tag } from "../../../lexer/tags.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { Call } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";
import { calledOwner } from "../../shared/receivers.js";
import { mentionsOfAlias } from "./find-matches.js";

/**
 * Finds the calls of any function or method called one of `names`, which is a list separated by spaces. The calls
 * through an alias in the file count too.
 */
export function callsNamed(file: SourceFile, names: string): Call[] {
  const { tokens, nodeIndex } = file;
  return names
    .split(" ")
    .flatMap((name) => tokens.occurrences.of(name))
    .flatMap((token) => {
      const aliases = tokens.tags[token + 1] === Tag.Semicolon ? mentionsOfAlias(file, nodeIndex.nodeAt(token)) : [];
      // An alias with the function's own name is among the occurrences already.
      return [token, ...aliases.filter((alias) => tokens.name(alias) !== tokens.name(token))];
    })
    .flatMap((token) => (tokens.tags[token + 1] === Tag.LParen && callOf(nodeIndex, nodeIndex.nodeAt(token))) || []);
}

/**
 * Finds the calls of the standard library functions called `names` whose container has a path that matches `owner`. For
 * a method of a value whose type is not known, `owner` is matched against "unknown".
 */
export function libraryCalls(unit: Unit, owner: RegExp, names: string): Call[] {
  return callsNamed(unit.file, names).filter((call) => owner.test(calledOwner(unit, call) ?? ""));
}
