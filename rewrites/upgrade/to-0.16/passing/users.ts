// Finds the declarations that use a given declaration, then those that use them, and so on, to tell which tests and
// entry points can reach it.

import { Tag } from "../../../../lexer/tags.js";
import { remembered } from "../../../../src/base/collections.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { type Declared, type Use, UseIndex } from "../../../../src/project/uses/use-index.js";
import type { Binding } from "../../../../src/semantic/model.js";
import { type Fn, Kind, type Node } from "../../../../src/syntax/ast.js";
import { hasKeyword } from "../../../../src/syntax/queries.js";
import { isCalledByConvention, isExported } from "../../../shared/outside-callers.js";
import { mayMean } from "../../matching/doubtful-uses.js";

const usesByBinding = remembered((_: UseIndex) => new Map<Binding, readonly Use[]>());

/** Returns the places that use or may use a declaration, or undefined if they cannot all be found. */
function usesOf(declared: Declared): readonly Use[] | undefined {
  const { binding } = declared;
  const index = UseIndex.covering(declared);
  if (!index) return undefined;
  const counts = (use: Use): boolean =>
    use.isSure || binding.node.kind !== Kind.Function || mayMean(declared, binding.node.params.length, use);
  const uses = usesByBinding(index).get(binding) ?? [...index.usesOf(declared)].filter(counts);
  usesByBinding(index).set(binding, uses);
  return uses;
}

/**
 * Returns the test that contains `place`. Outside a test, returns the innermost member of a container, such as a
 * function or a constant, that contains `place`.
 */
function userAt({ file }: Unit, place: Node): Node | undefined {
  const { nodeIndex } = file;
  return (
    nodeIndex.enclosing(place, Kind.Test) ??
    nodeIndex.closest(place, (node) => nodeIndex.parentOf(node)?.kind === Kind.Container)
  );
}

/**
 * Tells whether `isAllowed` accepts the declaration `first` and every declaration that uses it, directly or through
 * others. `isAllowed` is called with each declaration and the number of its uses, and with `undefined` for a test. Uses
 * inside the declaration `end` are not followed. The result is also false if some uses cannot be found, or if one is in
 * a container's `comptime` block.
 */
function allUsers(
  first: Declared,
  isAllowed: (user: Declared | undefined, uses: number) => boolean,
  end?: Node,
): boolean {
  const reached = new Map([[first.binding, first.unit]]);
  // The loop also visits the users that it adds.
  for (const [binding, unit] of reached) {
    const uses = usesOf({ unit, binding });
    if (!uses || !isAllowed({ unit, binding }, uses.length)) return false;
    for (const use of uses) {
      const user = userAt(use.unit, use.node);
      const name = user && "name" in user && user.kind !== Kind.Test && use.unit.file.references.bindingAt(user.name);
      if (user && user === end) continue;
      if (name) reached.set(name, use.unit);
      else if (user?.kind !== Kind.Test || !isAllowed(undefined, 0)) return false;
    }
  }
  return true;
}

function isExport({ unit, binding: { node } }: Declared): boolean {
  return node.kind === Kind.Function && hasKeyword(unit.file.tokens, node, Tag.Export);
}

/**
 * Tells whether only tests use `fn`, directly or through other functions that only tests use. A function that another
 * package can reach does not qualify. A function also qualifies if it is declared inside a function that only tests
 * use.
 */
export function isOnlyForTests(unit: Unit, fn: Fn): boolean {
  const binding = unit.file.references.bindingAt(fn.name);
  const isHelper = (user: Declared | undefined, uses: number): boolean =>
    !user || (uses > 0 && !isExport(user) && !isExported(user) && !isCalledByConvention(user));
  const outer = unit.file.nodeIndex.enclosing(unit.file.nodeIndex.parentOf(fn), Kind.Function);
  return (
    (binding !== undefined && allUsers({ unit, binding }, isHelper)) ||
    (outer !== undefined && isOnlyForTests(unit, outer))
  );
}

/** Tells whether `fn` is given to `std` as the program's `logFn` or as its handler of panics. */
export function handlesLogsOrPanics(unit: Unit, fn: Fn): boolean {
  const { tokens, references, tree } = unit.file;
  const binding = references.bindingAt(fn.name);
  if (!binding) return false;
  const isInstalled = ({ unit: { file }, node, isSure }: Use): boolean =>
    isSure && /^(?:logFn\s*=|FullPanic\()$/.test(file.tokens.slice(node.first - 2, node.first - 1));
  const isOldHandler = tokens.spells(fn.name, "panic") && binding.scope === tree.root && fn.params.length === 3;
  return isOldHandler || (usesOf({ unit, binding })?.some(isInstalled) ?? false);
}

/**
 * Tells whether no test, no `export` function and no other `main` of the project reaches a declaration, except by way
 * of the function `main`. Code in other packages is not considered.
 */
export function isOnlyReachedFrom(declared: Declared, main: Fn): boolean {
  const isInner = (user: Declared | undefined): boolean =>
    user !== undefined && !user.unit.file.tokens.spells(user.binding.name, "main") && !isExport(user);
  return allUsers(declared, isInner, main);
}
