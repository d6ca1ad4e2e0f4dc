// Tells which uses of a name, on a value of unknown type, could be uses of a given function.

import { typeNamedBy } from "../../../../src/project/types/type-of.js";
import { behindPointer, isKnown, optionsOf, ownersOf, unwrapped } from "../../../../src/project/types/types.js";
import { type Declared, isPublic, type Use } from "../../../../src/project/uses/use-index.js";
import { Kind } from "../../../../src/syntax/ast.js";
import { callOf } from "../../../../src/syntax/queries.js";
import { mayBeHandedOn } from "../../../shared/outside-callers.js";

/**
 * Tells whether a use such as `x.run(a)`, where the type of `x` is unknown, may refer to a function that has `count`
 * parameters. It goes by the number of arguments, and by whether `x` looks like a type or like a value that is passed as `self`.
 */
export function mayMean(declared: Declared, count: number, { unit, node }: Use): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  const call = callOf(nodeIndex, node);
  if (node.kind === Kind.BuiltinCall) {
    // The use is a builtin such as `@field(T, name)`. If `T` is unknown, the builtin is assumed to reach a public
    // function only if the type that declares the function may be passed to generic code.
    if (ownersOf(unit.typeOf(node.args[0])).every(isKnown)) return tokens.spells(node.first, "@field");
    return call !== undefined && (!isPublic(declared) || mayBeHandedOn(declared));
  }
  // By Zig's naming conventions, a capitalized name is a type and a lower-case local is a value. Any other name may be
  // either a value or a namespace.
  const isOnType = node.kind !== Kind.Field || /^[A-Z]/.test(tokens.slice(node.object.last));
  const isOnValue =
    !isOnType && references.bindingAt(node.first)?.checked === true && !/^[A-Z]/.test(tokens.name(node.first));
  if (!call) return !isOnValue;
  return (
    (!isOnValue && call.args.length === count) || (!isOnType && call.args.length + 1 === count && mayBeMethod(declared))
  );
}

/** Tells whether the first parameter of a function can be a value of the container that declares the function. */
function mayBeMethod({ unit, binding: { node, scope } }: Declared): boolean {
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
