// Tells whether a use such as `x.run`, where the type of `x` is unknown, could refer to a given function named `run`.

import { Tag } from "../../../lexer/tags.js";
import { fileNameOf, withSlashes } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import { importBehind } from "../../../src/project/types/resolve.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { behindPointer, isKnown, optionsOf, ownersOf, unwrapped } from "../../../src/project/types/types.js";
import { type Declared, isPublic, type Use } from "../../../src/project/uses/use-index.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";
import { mayBeHandedOn } from "../../shared/outside-callers.js";

/**
 * Tells whether a use such as `x.run(a)`, where the type of `x` is unknown, may refer to a function that has `count`
 * parameters. `declared` is that function. The answer depends on the number of arguments, and on whether `x` looks like
 * a type or like a value that is passed as `self`.
 */
export function mayMean(declared: Declared, count: number, { unit, node }: Use): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  const call = callOf(nodeIndex, node);
  if (node.kind === Kind.BuiltinCall) {
    // The use is a builtin such as `@field(T, name)`. If `T` is unknown, the builtin is assumed to refer to a public
    // function only if the type that declares the function may be passed to generic code, and so may be that `T`.
    if (ownersOf(unit.typeOf(node.args[0])).every(isKnown)) return tokens.spells(node.first, "@field");
    const isNamed = tokens.spells(node.first, "@field") && tokens.tags[node.args[1]?.first] === Tag.String;
    return (isNamed || call !== undefined) && (!isPublic(declared) || mayBeHandedOn(declared));
  }
  // By Zig's naming conventions, a capitalized name is a type and a lower-case local is a value. Any other name may be
  // either a value or a namespace.
  const isOnType = node.kind !== Kind.Field || /^[A-Z]/.test(tokens.slice(node.object.last));
  const isOnValue =
    !isOnType && references.bindingAt(node.first)?.checked === true && !/^[A-Z]/.test(tokens.name(node.first));
  if (isOnType && node.kind === Kind.Field && namesAnotherType(declared, unit, node.object)) return false;
  const fits = call
    ? (!isOnValue && call.args.length === count) ||
      (!isOnType && call.args.length + 1 === count && mayBeMethod(declared))
    : !isOnValue;
  if (!fits) return false;
  // In `param.run()`, `run` can be a top-level function of a file only if that file's struct, or a value of it, is
  // passed as an argument somewhere. This is asked last, since the answer takes a search of the whole project.
  const isOnParameter = node.kind === Kind.Field && references.bindingAt(node.object.last)?.node.kind === Kind.Param;
  return !isOnParameter || declared.binding.scope !== declared.unit.file.tree.root || mayBeHandedOn(declared);
}

/**
 * Tells whether `type`, the `lib.Parser` in `lib.Parser.run()`, can be ruled out as the container of the given
 * declaration. The test applies if `lib` comes from an `@import`. Since the type is unknown, that import may still be
 * one of the project's own modules, so the names are compared: a container is assumed to be exported under its own name
 * or that of its file.
 */
function namesAnotherType({ unit: home, binding }: Declared, unit: Unit, type: Node): boolean {
  let root = type;
  while (root.kind === Kind.Field || root.kind === Kind.Call)
    root = root.kind === Kind.Field ? root.object : root.callee;
  if (importBehind(unit, root) === undefined) return false;
  const holder = home.file.nodeIndex.closest(
    binding.scope,
    ({ kind }) => kind === Kind.VarDecl || kind === Kind.Function,
  );
  const own = holder && "name" in holder ? home.file.tokens.name(holder.name) : fileNameOf(withSlashes(home.path));
  const plain = (name: string): string => name.replace(/\.zig$|_/g, "").toLowerCase();
  return plain(own) !== plain(unit.file.tokens.name(type.last));
}

/**
 * Tells whether the first parameter of a function can be a value of the container that declares the function, or a
 * pointer to one. An `anytype` parameter counts only if that container has fields.
 */
export function mayBeMethod({ unit, binding: { node, scope } }: Declared): boolean {
  const receiver = node.kind === Kind.Function ? node.params.at(0) : undefined;
  if (!receiver?.type)
    return (
      receiver !== undefined &&
      scope.kind === Kind.Container &&
      scope.members.some(({ kind }) => kind === Kind.ContainerField)
    );
  const type = behindPointer(unwrapped(typeNamedBy(unit.frame, receiver.type)));
  return !isKnown(type) || optionsOf(type).some((one) => one.kind === "container" && one.node === scope);
}
