// Decides how a place in the code can get a resource, which is an `Io`, the environment or the command-line arguments.
// The answer is a `Route`: the resource is already in scope, or it comes from `main`, from a value of `std`, from a new
// field or from a new parameter.

import { Tag } from "../../../../lexer/tags.js";
import { identityOf } from "../../../../src/project/types/identity.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { behindPointer, type Namespace } from "../../../../src/project/types/types.js";
import { callersOf } from "../../../../src/project/uses/callers.js";
import { UseIndex } from "../../../../src/project/uses/use-index.js";
import type { Binding } from "../../../../src/semantic/model.js";
import { type Fn, Kind, type Node } from "../../../../src/syntax/ast.js";
import { isUsableAt, namesOf } from "../../matching/holders.js";
import { findResource, IO, type Resource, runtimeBodyAround } from "../../matching/resources.js";
import type { Supplied } from "../../matching/row.js";
import { type Family, familyOf } from "./family.js";
import { isAllocatorField, type NewField, planField } from "./new-field.js";
import { reflectedStructs } from "./reflected-types.js";
import { handlesLogsOrPanics, isOnlyForTests } from "./users.js";

export type Route =
  | { readonly kind: "in reach"; readonly supplied: Supplied }
  /** `fn` is the program's `main`, and gets a `std.process.Init` parameter. */
  | { readonly kind: "main"; readonly fn: Fn }
  /**
   * `fn` gets a local constant with the value at `path`, such as `std.testing.io`. This is for a handler of logs or
   * panics, and for a function that only tests use and that cannot simply get a parameter.
   */
  | { readonly kind: "constant"; readonly fn: Fn; readonly path: string }
  | { readonly kind: "field"; readonly holder: Binding; readonly field: NewField }
  | { readonly kind: "parameter"; readonly fn: Fn; readonly family: Family }
  /** The resource cannot be passed here, and `reason` tells the user why. */
  | { readonly kind: "none"; readonly reason: string };

const LAST_RESORT = "if no context can hold one, use std.Io.Threaded.global_single_threaded.io()";

/**
 * Finds the route for each place. A function may be given a new parameter without any check that its callers can get
 * the resource themselves.
 */
export class Router {
  private readonly families = new Map<Fn, Family>();
  private readonly fields = new Map<string, NewField | undefined>();

  /** `editable` holds the files that this run of the tool may change. */
  constructor(readonly editable: ReadonlySet<Unit>) {}

  routeTo(unit: Unit, place: Node, resource: Resource): Route {
    const direct = this.routeWithoutField(unit, place, resource);
    const fn = runtimeBodyAround(unit.file, place);
    if (
      direct.kind === "in reach" ||
      direct.kind === "main" ||
      direct.kind === "constant" ||
      fn?.kind !== Kind.Function
    )
      return direct;
    const name = resource.names[0];
    const owner = unit.file.nodeIndex.parentOf(fn);
    // If the function is a method of a struct that stores an allocator, a new field in that struct is preferred to a
    // new parameter. That does not hold for a resource that `std.testing` lacks (it has no `ofTests`), since a test
    // that creates the struct could not fill the field. The structs in the function's other parameters and locals are
    // considered only if `isSettled` is false or the function cannot get a parameter at all.
    const isSimple = direct.kind === "parameter" && isSettled(direct.family);
    const receiver = fn.params.length > 0 ? unit.file.references.bindingAt(fn.params[0].name) : undefined;
    const holders = !isSimple ? namesOf(unit.file, fn).toReversed() : receiver && resource.ofTests ? [receiver] : [];
    for (const holder of holders) {
      const struct = behindPointer(unit.typeOf(holder));
      if (struct.kind !== "container" || (isSimple && struct.node !== owner)) continue;
      const field =
        this.fieldIn(struct, resource, "beside its allocator") ??
        (isSimple ? undefined : this.fieldIn(struct, resource, "anywhere"));
      if (field && isUsableAt(unit, { binding: holder, fields: name }, place)) return { kind: "field", holder, field };
    }
    return direct;
  }

  private routeWithoutField(unit: Unit, place: Node, resource: Resource): Route {
    const { tokens } = unit.file;
    const supplied = findResource(unit, place, resource);
    if (supplied) return { kind: "in reach", supplied };
    const fn = runtimeBodyAround(unit.file, place);
    if (fn?.kind !== Kind.Function)
      return { kind: "none", reason: fn ? "a test has none" : "this runs at compile time" };
    if (isBareMain(unit, fn)) return { kind: "main", fn };
    if (resource.ofDebugging && handlesLogsOrPanics(unit, fn))
      return { kind: "constant", fn, path: resource.ofDebugging };
    const family = this.families.get(fn) ?? familyOf({ unit, fn }, this.editable);
    this.families.set(fn, family);
    if (!isSettled(family) && resource.ofTests && isOnlyForTests(unit, fn))
      return { kind: "constant", fn, path: resource.ofTests };
    if (!family.limit) return { kind: "parameter", fn, family };
    const reason = `'${tokens.name(fn.name)}' cannot take one as a parameter, since ${family.limit}`;
    return { kind: "none", reason: resource === IO ? `${reason}; ${LAST_RESORT}` : reason };
  }

  /**
   * Plans a new field for the resource in `struct`. Returns undefined unless every initializer can get the resource.
   */
  private fieldIn(
    struct: Namespace,
    resource: Resource,
    where: "beside its allocator" | "anywhere",
  ): NewField | undefined {
    const { unit } = struct.frame;
    if (!this.editable.has(unit)) return undefined;
    const identity = identityOf(unit, struct.node);
    const key = `${identity} ${resource.hole} ${where}`;
    if (!this.fields.has(key)) {
      const generic: Namespace = { kind: "container", frame: unit.frame, node: struct.node };
      const index = UseIndex.around(unit);
      const reflected = index && reflectedStructs(index.project);
      const isReflected = reflected?.shown.has(identity) || (where === "anywhere" && reflected?.held.has(identity));
      const field =
        !index || isReflected
          ? undefined
          : planField(
              index,
              generic,
              resource.names[0],
              (one) => where === "anywhere" || isAllocatorField(generic, one),
            );
      const isServed = field?.initializers.every(
        (one) => this.editable.has(one.unit) && this.routeWithoutField(one.unit, one.node, resource).kind !== "none",
      );
      this.fields.set(key, isServed ? field : undefined);
    }
    return this.fields.get(key);
  }
}

/**
 * Tells whether a function can simply get one more parameter: nothing (such as a calling convention) forbids changing
 * its signature, no other function has to keep the same signature, and each of its calls can be given the argument. A
 * call on a value of unknown type, such as an `anytype`, cannot, since it may mean another function.
 */
function isSettled({ members, limit, hasDoubts }: Family): boolean {
  return members.length === 1 && !limit && !hasDoubts;
}

/** Tells whether `fn` is a top-level `pub fn main()` that has no parameters and that no code in the project calls. */
function isBareMain(unit: Unit, fn: Fn): boolean {
  const { tokens, references, tree } = unit.file;
  const binding = references.bindingAt(fn.name);
  const isMain = tokens.spells(fn.name, "main") && tokens.tags[fn.first] === Tag.Pub && binding?.scope === tree.root;
  if (!isMain || fn.params.length > 0 || fn.modifiers.length > 0) return false;
  // Reflection such as `@field(T, name)` on an unknown type is assumed not to refer to `main`.
  const { calls, values, doubts, isComplete } = callersOf(
    { unit, binding },
    fn,
    ({ node }) => node.kind !== Kind.BuiltinCall,
  );
  return calls.length + values.length + doubts.length === 0 && (isComplete || binding.uses === 0);
}
