// Finds the names in scope through which code can get a value of some standard library type, such as an allocator. The
// name may be the value itself (`gpa`) or have it in a field (`self.gpa`).

import { groupBy, remembered } from "../../../src/base/collections.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeOfMember } from "../../../src/project/types/type-of-members.js";
import type { Type } from "../../../src/project/types/types.js";
import { type Binding, BindingKind, isVisibleAt } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind, type Node, type Test } from "../../../src/syntax/ast.js";
import { wholeStatement } from "../../shared/discards.js";
import { isInitializedAt } from "./initialized.js";
import type { Supplied } from "./row.js";

/**
 * A way to reach a value: a name, and the fields to follow from it. For `b.graph.io`, `fields` is "graph.io". It is
 * empty if the name is the value itself.
 */
export interface Holder {
  readonly binding: Binding;
  readonly fields: string;
}

/**
 * Returns the function or test whose locals the code at `place` can use. Code directly in a container, such as a
 * field's default value, has none, even if the container is declared in a function.
 */
export function bodyAround({ nodeIndex }: SourceFile, place: Node): Fn | Test | undefined {
  const [fn, test, container] = [Kind.Function, Kind.Test, Kind.Container].map((kind) =>
    nodeIndex.enclosing(place, kind),
  );
  const body = (fn?.first ?? -1) > (test?.first ?? -1) ? fn : test;
  const isInner = body && container && (container.first < body.first || container === nodeIndex.parentOf(body));
  return isInner ? (body as Fn | Test) : undefined;
}

/**
 * The parameters and locals of each function or test, last first. The declarations of containers are under the key
 * `undefined`.
 */
const namesByBody = remembered((file: SourceFile) =>
  groupBy(file.liveness.bindings.toReversed(), ({ kind, node }) =>
    kind === BindingKind.Declaration ? undefined : bodyAround(file, node),
  ),
);

/**
 * Returns the parameters and locals of the function or test `body`, last first. If `body` is undefined, it returns the
 * declarations of the file's containers instead.
 */
export function namesOf(file: SourceFile, body: Node | undefined): readonly Binding[] {
  return (namesByBody(file) as Map<Node | undefined, Binding[]>).get(body) ?? [];
}

/** Caches the searches of `holdersAt`, so that each function is searched only once for the same `type` and `ways`. */
const searches = remembered((_: Unit) => new Map<string, Holder[]>());

/**
 * Finds the ways to reach a value of the standard library type `type` at `place`. It searches the parameters and locals
 * of `body`, or the declarations of the file's containers if `body` is undefined. Each of `ways` is a path of fields to
 * try on every name, with "" for the name itself. The results are in the order of `ways`.
 */
export function holdersAt(
  unit: Unit,
  place: Node,
  body: Node | undefined,
  type: string,
  ways: readonly string[],
): Holder[] {
  const key = `${body?.first} ${type} ${ways}`;
  const holds = ({ binding, fields }: Holder): boolean => {
    const own = binding.node.kind === Kind.Function ? undefined : unit.typeOf(binding);
    if (!own || own.kind === "type") return false;
    const held = fields
      .split(".")
      .reduce((outer: Type, name) => (name ? typeOfMember(unit.frame, outer, name) : outer), own);
    return held.kind === "library" && held.path === type;
  };
  const holders =
    searches(unit).get(key) ??
    ways.flatMap((fields) => namesOf(unit.file, body).map((binding) => ({ binding, fields }))).filter(holds);
  searches(unit).set(key, holders);
  return holders.filter((holder) => isUsableAt(unit, holder, place));
}

export function isUsableAt(unit: Unit, { binding, fields }: Holder, place: Node): boolean {
  const isAmbiguous = binding.kind === BindingKind.Declaration && binding.covers !== undefined;
  return (
    isVisibleAt(binding, place.first) && !isAmbiguous && isInitializedAt(unit, binding, fields.split(".")[0], place)
  );
}

/**
 * Returns the code that reads a holder's value, such as `self.gpa`, with fixups that remove each `_ = self;`. Zig
 * refuses such a discard once the name is used.
 */
export function suppliedBy(file: SourceFile, { binding, fields }: Holder): Supplied {
  return { text: file.tokens.slice(binding.name) + (fields && `.${fields}`), fixups: discardRemovals(file, binding) };
}

function discardRemovals(file: SourceFile, binding: Binding): Fixup[] {
  if (!binding.checked || binding.discards === 0) return [];
  return file.references
    .discardsOf(binding)
    .flatMap((token) => file.nodeIndex.enclosing(file.nodeIndex.nodeAt(token), Kind.Assign) ?? [])
    .map((discard) => ({ kind: "remove", node: wholeStatement(file, discard) }));
}
