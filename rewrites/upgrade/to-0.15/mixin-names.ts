// Finds the names that `usingnamespace X;` brings into its container. This file calls such a statement a mixin.

import { Tag } from "../../../lexer/tags.js";
import { groupBy } from "../../../src/base/collections.js";
import { isSameContainer, membersOf, namedContainer } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, type Namespace, optionsOf } from "../../../src/project/types/types.js";
import { namesOfWords, wordsNamed } from "../../../src/project/uses/member-words.js";
import { projectAround } from "../../../src/project/workspace.js";
import { type BuiltinCall, type Container, Kind, type Node, type Prefix } from "../../../src/syntax/ast.js";
import { builtinCalls, isBuiltin, isConstant, isUsingnamespace, stringOf } from "../../../src/syntax/queries.js";

/** A name is present "sometimes" if, as in `usingnamespace if (c) A else B;`, only some of the branches declare it. */
export type Presence = "always" | "sometimes";

export function mixinsOf({ members }: Container): Prefix[] {
  return members.filter((member): member is Prefix => isUsingnamespace(member));
}

/**
 * Returns the names that `mixin` brings into the container `home`. The names in a `@cImport` or in `std` are not read,
 * so for those it returns the names that the project uses on `home` and that `home` does not declare. If constants such
 * as `const name = X.name;` cannot replace the mixin, it returns the reason as a string.
 */
export function namesFrom(unit: Unit, home: Namespace, mixin: Prefix): Map<string, Presence> | string {
  const options = optionsOf(denoted(unit.typeOf(mixin.operand)));
  const sources = options.filter((option) => option.kind === "container");
  if (sources.length < options.length) {
    const isForeign = isBuiltin(unit.file.tokens, mixin.operand, "@cImport") || options[0].kind === "library";
    const used = isForeign && mixinsOf(home.node).length === 1 ? missingMembersOf(home) : [];
    const variable = used.find((name) => isForeignVariable(home, name));
    if (variable) return variableReason(variable);
    return used.length > 0 ? new Map(used.map((name) => [name, "always"])) : "its names are not known";
  }
  if (sources.some(({ node }) => mixinsOf(node).length > 0)) return "it has a 'usingnamespace' of its own";
  const lists = sources.map((source) => {
    const { file } = source.frame.unit;
    return [...membersOf(source).declarations]
      .filter(
        ([name, { first }]) =>
          file.tokens.tags[first] === Tag.Pub || (file === unit.file && mayUseName(unit, home, name)),
      )
      .map(([name, node]) => ({ name, isVariable: node.kind === Kind.VarDecl && !isConstant(file.tokens, node) }));
  });
  const variable = lists.flat().find(({ isVariable }) => isVariable);
  if (variable) return variableReason(variable.name);
  const namesakes = groupBy(lists.flat(), ({ name }) => name);
  const names = new Map<string, Presence>(
    Array.from(namesakes, ([name, { length }]) => [name, length === lists.length ? "always" : "sometimes"]),
  );
  const probed = [...names].find(([name, presence]) => presence === "sometimes" && isProbed(unit, name));
  return probed ? `'${probed[0]}' depends on a condition, and the project may ask whether it is declared` : names;
}

function variableReason(name: string): string {
  return `a constant cannot stand for its variable '${name}'`;
}

const C_VARIABLES = /^(?:std(?:in|out|err)|opt(?:arg|ind|err|opt)|environ|stdscr|LINES|COLS)$/;

/**
 * Guesses whether `name`, which a mixin brings into `home` from `@cImport` or `std`, is a variable. It is taken for one
 * if the project assigns to it, or if it has the name of a common global variable of C.
 */
function isForeignVariable(home: Namespace, name: string): boolean {
  const isAssigned = (unit: Unit): boolean =>
    usesOfMember(unit, home, name).some((use) => {
      const parent = unit.file.nodeIndex.parentOf(use);
      return parent?.kind === Kind.Assign && parent.target === use;
    });
  return C_VARIABLES.test(name) || projectAround(home.frame.unit).units.some(isAssigned);
}

/**
 * Tells whether the project may test for a declaration `name`, as in `@hasDecl(T, "name")`. It only searches the text.
 */
function isProbed(unit: Unit, name: string): boolean {
  return projectAround(unit).units.some(({ file }) => file.text.includes(`, "${name}")`));
}

/** Returns each name that the project uses as `Home.name` although the container `home` does not declare it. */
function missingMembersOf(home: Namespace): string[] {
  const { declarations, fields } = membersOf(home);
  const names = projectAround(home.frame.unit).units.flatMap((unit) =>
    namesOfWords(unit.file)
      .filter((name) => !declarations.has(name) && !fields.has(name))
      .filter((name) => usesOfMember(unit, home, name).length > 0),
  );
  return [...new Set(names)].sort();
}

/** Returns each `Home.name` in a file. */
function usesOfMember(unit: Unit, home: Namespace, name: string): Node[] {
  const nodes = wordsNamed(unit.file, name).map((token) => unit.file.nodeIndex.nodeAt(token));
  return nodes.filter((node) => node.kind === Kind.Field && isNameOf(unit, node.object, home));
}

/**
 * Tells whether the file has `.name`, `@field(x, "name")`, `@hasDecl(x, "name")`, or a `@field` that looks in `home`
 * for a computed name. A bare `name` does not count, since it cannot refer to what a `usingnamespace` brings in.
 */
export function mayUseName(unit: Unit, home: Namespace, name: string): boolean {
  const { tokens, nodeIndex } = unit.file;
  const computesName = ({ args }: BuiltinCall): boolean =>
    args.length === 2 && stringOf(tokens, args[1]) === undefined && isNameOf(unit, args[0], home);
  return wordsNamed(unit.file, name).length > 0 || builtinCalls(tokens, nodeIndex, "@field").some(computesName);
}

function isNameOf(unit: Unit, node: Node, home: Namespace): boolean {
  const named = namedContainer(unit.typeOf(node));
  return named !== undefined && isSameContainer(named, home);
}
