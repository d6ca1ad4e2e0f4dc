// Finds the structs whose fields or size the program may inspect through reflection. Adding a field to one of them
// could change what the program does, such as the JSON that it prints.

import { remembered } from "../../../../src/base/collections.js";
import { identityOf } from "../../../../src/project/types/identity.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeOfCallee } from "../../../../src/project/types/type-of-calls.js";
import { optionsOf, type Type } from "../../../../src/project/types/types.js";
import type { WholeProject } from "../../../../src/project/workspace.js";
import { type Call, Kind, type Node } from "../../../../src/syntax/ast.js";
import { walk } from "../../../../src/syntax/walk.js";

/** The builtins that show a type's fields or its size. */
const REFLECTING_BUILTINS = /^@(?:typeInfo|sizeOf|bitSizeOf|bitCast|field)$/;

/** The generic functions of `std` that only allocate, store or pass on a value, and never look at its fields. */
const OBLIVIOUS_FUNCTIONS = /^(?:create|destroy|alloc|free|spawn|spawnWg|append|put|[A-Z]\w*(?:List|Unmanaged))$/;

/**
 * Returns the `identityOf` keys of the structs that may be inspected. These are the structs that are passed to generic
 * code, such as `std.json` or `print`, or to a builtin such as `@sizeOf`. The type of another container's field counts
 * too, since that container may itself be inspected.
 */
export const reflectedStructs = remembered(({ units }: WholeProject): ReadonlySet<string> => {
  const identities = new Set<string>();
  const add = (type: Type): void => {
    for (const option of optionsOf(type)) {
      if (option.kind === "container") identities.add(identityOf(option.frame.unit, option.node));
      else if ("child" in option) add(option.child);
    }
  };
  for (const unit of units) {
    const { tokens } = unit.file;
    walk(unit.root.node, (node) => {
      const shown =
        node.kind === Kind.BuiltinCall && REFLECTING_BUILTINS.test(tokens.slice(node.first)) ? node.args : [];
      const held =
        node.kind === Kind.ContainerField && node.type && node.type.kind !== Kind.PointerType ? [node.type] : [];
      for (const part of node.kind === Kind.Call ? genericArguments(unit, node) : [...shown, ...held])
        add(unit.typeOf(part));
    });
  }
  return identities;
});

/**
 * Returns the arguments of a call that may be passed to an `anytype` or `type` parameter. An argument such as
 * `.{ a, b }` is replaced with its elements.
 */
function genericArguments(unit: Unit, { callee, args }: Call): Node[] {
  const target = typeOfCallee(unit.frame, callee);
  const skipped = target.kind === "function" ? target.node.params.length - args.length : 0;
  const isGeneric = (index: number): boolean => {
    if (target.kind !== "function") return !OBLIVIOUS_FUNCTIONS.test(unit.file.tokens.name(callee.last));
    const type = target.node.params[index + skipped]?.type;
    return !type || target.frame.unit.file.tokens.spells(type.last, "type");
  };
  return args
    .filter((_, index) => isGeneric(index))
    .flatMap((arg) => (arg.kind === Kind.Init && !arg.type ? arg.elements : arg));
}
