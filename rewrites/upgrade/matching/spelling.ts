// Writes a path of the standard library with the aliases that a file has for it. After `const mem = std.mem;`,
// `std.mem.eql` is written as `mem.eql`.

import { unquote } from "../../../lexer/quoting.js";
import type { Token } from "../../../lexer/tokens.js";
import { groupBy } from "../../../src/base/collections.js";
import { moduleNotAlwaysGiven } from "../../../src/project/exports/given-modules.js";
import { isUnconditional } from "../../../src/project/types/aliases.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Binding } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import { importedName, isConstant } from "../../../src/syntax/queries.js";

/** The text to write in place of an existing path, from its token `first` to its end. Earlier tokens stay. */
export interface SpelledPath {
  readonly first: Token;
  readonly text: string;
}

/** Groups a file's aliases, such as `const mem = std.mem;`, by the path of what they name in the standard library. */
function aliasesIn(unit: Unit): Map<string | undefined, Binding[]> {
  const memo = unit.file.once(newMemo);
  memo.aliases ??= groupBy(
    unit.file.liveness.bindings.filter(({ node }) => isAlias(unit.file, node)),
    (binding) => namedPath(unit.typeOf(binding)),
  );
  return memo.aliases;
}

function newMemo(): { aliases?: Map<string | undefined, Binding[]> } {
  return {};
}

/** Tells whether `node` declares a constant whose value is only a name or an `@import`, followed by any `.name`s. */
export function isAlias(file: SourceFile, node: Node): node is VarDecl {
  return (
    node.kind === Kind.VarDecl && isConstant(file.tokens, node) && node.value !== undefined && isPath(file, node.value)
  );
}

export function isPath({ tokens }: SourceFile, node: Node): boolean {
  let root = node;
  while (root.kind === Kind.Field) root = root.object;
  return root.kind === Kind.Identifier || importedName(tokens, root) !== undefined;
}

/**
 * Works out how to write the standard library's `path` in place of the expression `use`. It keeps the longest start of
 * `use` that names the same thing as a start of `path`: to write `std.mem.find` in place of `mem.indexOf`, it keeps
 * `mem`. Failing that, it starts from an alias in scope, or else from an `@import`. An alias is skipped if its value
 * may depend on the target, or if it comes from a module that the build does not always provide.
 */
export function spellPath(unit: Unit, use: Node, path: string): SpelledPath {
  if (path.startsWith("@")) return { first: use.first, text: path };
  const { file } = unit;
  const names = path.split(".");
  // Split the path in every possible way into a start and the names after it, with the longest start first.
  const starts = names.map((_, dropped) => ({
    start: unit.project.library?.canonical(
      names
        .slice(0, names.length - dropped)
        .map(unquoted)
        .join("."),
    ),
    rest: names.slice(names.length - dropped),
  }));
  const fromOwn = starts.slice(1).flatMap(({ start, rest }) => {
    for (let part = use; part.kind === Kind.Field; part = part.object)
      if (namedPath(unit.typeOf(part.object)) === start) return { first: part.last, text: rest.join(".") };
    return [];
  });
  if (fromOwn.length > 0) return fromOwn[0];
  for (const { start, rest } of starts.slice(1)) {
    const alias = aliasesIn(unit)
      .get(start)
      ?.find(
        (binding) =>
          file.references.lookUp(file.tokens.name(binding.name), use.first) === binding &&
          !binding.covers &&
          binding.node.kind === Kind.VarDecl &&
          isUnconditional({ frame: unit.frame, node: binding.node, owner: undefined }) &&
          !(binding.node.value && moduleNotAlwaysGiven(unit, binding.node.value, use)) &&
          (use.first < binding.node.first || use.last > binding.node.last),
      );
    if (alias) return { first: use.first, text: [file.tokens.slice(alias.name), ...rest].join(".") };
  }
  return { first: use.first, text: [`@import("${names[0]}")`, ...names.slice(1)].join(".") };
}

function unquoted(name: string): string {
  return name.startsWith("@") ? unquote(name) : name;
}

/** Spells the library's `path` for new code at `place`, starting from a name that is in scope there. */
export function spellAt(unit: Unit, { first }: Node, path: string): string {
  return spellPath(unit, { kind: Kind.Identifier, first, last: first }, path).text;
}
