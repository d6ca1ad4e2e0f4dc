// Finds the names that `usingnamespace X;` brings into its container. This file calls such a statement a mixin.

import { Tag } from "../../../lexer/tags.js";
import { groupBy } from "../../../src/base/collections.js";
import { isSameContainer, membersOf, namedContainer } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, type Namespace, optionsOf } from "../../../src/project/types/types.js";
import { namesOfWords, wordsNamed } from "../../../src/project/uses/member-words.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Container, Kind, type Prefix } from "../../../src/syntax/ast.js";
import { isBuiltin, isConstant } from "../../../src/syntax/queries.js";
import { projectAround } from "../matching/file-reach.js";

/** A name is present "sometimes" if, as in `usingnamespace if (c) A else B;`, only some of the branches declare it. */
export type Presence = "always" | "sometimes";

export function mixinsOf({ members }: Container): Prefix[] {
  return members.flatMap((member) =>
    member.kind === Kind.Prefix && member.operator === Tag.Usingnamespace ? member : [],
  );
}

/**
 * Returns the names that `mixin` brings into the container `home`. If constants such as `const name = X.name;` cannot
 * replace the mixin, it returns the reason as a string.
 */
export function namesFrom(unit: Unit, home: Namespace, mixin: Prefix): Map<string, Presence> | string {
  const options = optionsOf(denoted(unit.typeOf(mixin.operand)));
  const sources = options.filter((option) => option.kind === "container");
  if (sources.length < options.length) {
    const isForeign = isBuiltin(unit.file.tokens, mixin.operand, "@cImport") || options[0].kind === "library";
    const used = isForeign && mixinsOf(home.node).length === 1 ? missingMembersOf(home) : [];
    return used.length > 0 ? new Map(used.map((name) => [name, "always"])) : "its names are not known";
  }
  if (sources.some(({ node }) => mixinsOf(node).length > 0)) return "it has a 'usingnamespace' of its own";
  const lists = sources.map((source) => {
    const { file } = source.frame.unit;
    return [...membersOf(source).declarations]
      .filter(
        ([name, { first }]) => file.tokens.tags[first] === Tag.Pub || (file === unit.file && isWordIn(file, name)),
      )
      .map(([name, node]) => ({ name, isVariable: node.kind === Kind.VarDecl && !isConstant(file.tokens, node) }));
  });
  const variable = lists.flat().find(({ isVariable }) => isVariable);
  if (variable) return `a constant cannot stand for its variable '${variable.name}'`;
  const namesakes = groupBy(lists.flat(), ({ name }) => name);
  const names = new Map<string, Presence>(
    Array.from(namesakes, ([name, { length }]) => [name, length === lists.length ? "always" : "sometimes"]),
  );
  const probed = [...names].find(([name, presence]) => presence === "sometimes" && isProbed(unit, name));
  return probed ? `'${probed[0]}' depends on a condition, and the project may ask whether it is declared` : names;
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
  return [
    ...new Set(
      projectAround(home.frame.unit).units.flatMap((unit) =>
        namesOfWords(unit.file).flatMap((name) => {
          const looksInHome = (token: number): boolean => {
            const node = unit.file.nodeIndex.nodeAt(token);
            const owner = node.kind === Kind.Field ? namedContainer(unit.typeOf(node.object)) : undefined;
            return owner !== undefined && isSameContainer(owner, home);
          };
          return !declarations.has(name) && !fields.has(name) && wordsNamed(unit.file, name).some(looksInHome)
            ? name
            : [];
        }),
      ),
    ),
  ].sort();
}

/**
 * Tells whether the file has `.name` or `@field(x, "name")`. A name from `usingnamespace` can be used in no other way.
 */
export function isWordIn(file: SourceFile, name: string): boolean {
  return wordsNamed(file, name).length > 0;
}
