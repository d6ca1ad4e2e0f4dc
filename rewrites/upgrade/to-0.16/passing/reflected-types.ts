// Finds the structs whose fields or size the program may inspect through reflection. Adding a field to one of them
// could change what the program does, such as the JSON that it prints.

import { membersOf } from "../../../../src/project/types/declarations.js";
import { identityOf } from "../../../../src/project/types/identity.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeIn } from "../../../../src/project/types/type-of.js";
import { typeOfCallee } from "../../../../src/project/types/type-of-calls.js";
import { optionsOf, type Type } from "../../../../src/project/types/types.js";
import { rememberedThroughUpgrade, type WholeProject } from "../../../../src/project/workspace.js";
import { type Call, Kind, type Node } from "../../../../src/syntax/ast.js";
import { walk } from "../../../../src/syntax/walk.js";

/** The builtins that show a type's fields or its size. */
const REFLECTING_BUILTINS = /^@(?:typeInfo|sizeOf|bitSizeOf|bitCast|field)$/;

/**
 * The names of generic functions of `std` that allocate, store, check or pass on a value, and whose result does not
 * depend on its fields. Any function with such a name whose declaration is not found is assumed to be one of them.
 */
const OBLIVIOUS_FUNCTIONS =
  /^(?:create|destroy|alloc|free|spawn|spawnWg|append|put|expectError|refAllDecls\w*|[A-Z]\w*(?:List|Unmanaged))$/;

/** The structs that may be inspected, each as the string by which `identityOf` identifies it in the project. */
export interface ReflectedStructs {
  /**
   * The structs that are passed to generic code, such as `std.json` or `print`, or to a builtin such as `@sizeOf`, and
   * the structs in the fields of those. Pointers and slices are followed, since `std.json` and `print` follow them.
   */
  readonly shown: ReadonlySet<string>;
  /**
   * The structs that some other container holds in a field, other than one whose type is written as `*T` or `[]T`. Code
   * outside the project, or code whose types are not known, may inspect the outer container and so see the fields of
   * the struct inside it.
   */
  readonly held: ReadonlySet<string>;
}

export const reflectedStructs = rememberedThroughUpgrade(({ units }: WholeProject): ReflectedStructs => {
  const [shown, held] = [new Set<string>(), new Set<string>()];
  const add = (identities: Set<string>, type: Type): void => {
    for (const option of optionsOf(type)) {
      if ("child" in option) add(identities, option.child);
      if (option.kind !== "container" || identities.has(identityOf(option.frame.unit, option.node))) continue;
      identities.add(identityOf(option.frame.unit, option.node));
      for (const field of membersOf(option).fields.values())
        if (field.type && (identities === shown || field.type.kind !== Kind.PointerType))
          add(identities, typeIn(option.frame, field.type));
    }
  };
  for (const unit of units) {
    const { tokens } = unit.file;
    walk(unit.root.node, (node) => {
      const isReflecting = node.kind === Kind.BuiltinCall && REFLECTING_BUILTINS.test(tokens.slice(node.first));
      for (const part of node.kind === Kind.Call ? genericArguments(unit, node) : isReflecting ? node.args : [])
        add(shown, unit.typeOf(part));
      if (node.kind === Kind.ContainerField && node.type && node.type.kind !== Kind.PointerType)
        add(held, unit.typeOf(node.type));
    });
  }
  return { shown, held };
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
