// Finds the places that store a container, such as a hash map, in a given field or pass it to a given parameter. Such a
// place is called a giver here. Also builds the fix that adds a field or parameter for the container's allocator, which
// each giver then fills in.

import { Tag } from "../../../../lexer/tags.js";
import { addItems, itemsOf } from "../../../../src/fixups/item-lists.js";
import { layoutOf } from "../../../../src/fixups/layout.js";
import { insertBefore } from "../../../../src/fixups/splices.js";
import { splices } from "../../../../src/fixups/table.js";
import { membersOf } from "../../../../src/project/types/declarations.js";
import { initializedType } from "../../../../src/project/types/expected-type.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { isKnown, type Namespace } from "../../../../src/project/types/types.js";
import type { CallSite } from "../../../../src/project/uses/callers.js";
import type { UseIndex } from "../../../../src/project/uses/use-index.js";
import type { Binding } from "../../../../src/semantic/model.js";
import { type Assign, type ContainerField, type Field, type Fn, Kind, type Node } from "../../../../src/syntax/ast.js";
import {
  docStart,
  fieldOf,
  hasKeyword,
  isAddressOf,
  isWord,
  withoutAmpersand,
} from "../../../../src/syntax/queries.js";
import { type Fix, fixAcross } from "../../../shared/rule.js";
import { addArgument, addParameter, ChangeSetBuilder } from "../../../shared/signatures.js";
import { freeName } from "../../matching/free-names.js";
import { bodyAround } from "../../matching/holders.js";
import { codeOf } from "../../matching/source-text.js";
import { spellAt } from "../../matching/spelling.js";
import { finalUsesOf, libraryFunctionGiven, localUses, recipientsOf } from "../../streams/flow.js";
import { planField } from "../passing/new-field.js";
import { judgeSignature } from "../passing/signature-limits.js";

/** The name of a field or a parameter, and the code of the value that an initializer, assignment or call gives it. */
export type Given = readonly [name: string, code: string];

export interface Giver {
  readonly unit: Unit;
  readonly container: Node;
  /** The values that the same initializer, block or call gives to the struct's fields or the function's parameters. */
  readonly others: readonly Given[];
}

/** A field or a parameter that holds a container. */
export interface Keeper {
  readonly givers: readonly Giver[];
  /**
   * Set for a parameter of a `pub` function that nothing in the project calls. `name` is the name for a second
   * parameter that takes the container's allocator, and `isDeclared` says whether the function already has that one.
   */
  readonly fromOutside?: { readonly name: string; readonly isDeclared: boolean };
  /**
   * Tells whether the struct's field `name` is assigned in a function that does not also set the container's field. An
   * allocator in such a field may no longer be the container's. This is absent if the keeper is a parameter.
   */
  readonly changesAlone?: (name: string) => boolean;
  /** The struct that has the field, or the function that has the parameter. */
  readonly owner: Node;
  /**
   * Makes the fix that adds an allocator field or parameter beside the container. `allocatorIn` returns the code for
   * the allocator of each giver's container. This function is absent if the struct cannot get a new field.
   */
  readonly addAllocator?: (home: Unit, allocatorIn: (container: Node) => string | undefined) => Fix;
}

const ALLOCATOR = "std.mem.Allocator";

/**
 * Tells whether another container may be stored in the place of `container` through its address. That is so if the
 * address goes to `std.mem.swap`, or to a local or a parameter `p` for which there is a `p.* = …`.
 */
export function isReplacedByAddress(unit: Unit, container: Node): boolean {
  const address = unit.file.nodeIndex.parentOf(container);
  if (!address || !isAddressOf(address)) return false;
  const isStoredInto = ({ file: { tokens, nodeIndex } }: Unit, pointer: Node): boolean => {
    const store = nodeIndex.enclosing(pointer, Kind.Assign);
    return (
      store?.target.kind === Kind.Deref && store.target.object === pointer && !isWord(tokens, store.value, "undefined")
    );
  };
  return localUses(unit.file, address).uses.some(
    (use) =>
      isStoredInto(unit, use) ||
      libraryFunctionGiven(unit, use) === "std.mem.swap" ||
      recipientsOf(unit, use).some((one) => finalUsesOf(one).some((last) => isStoredInto(one.unit, last))),
  );
}

/** Finds the expressions `x.name` that refer to `field`, which is called `name`. */
function accessesOf(index: UseIndex, name: string, field: Node | undefined): { unit: Unit; node: Node }[] {
  return index.placesOf(name).flatMap(({ unit, word }) => {
    const node = unit.file.nodeIndex.nodeAt(word);
    return node.kind === Kind.Field && unit.resolve(node)?.node === field ? { unit, node } : [];
  });
}

/** Describes a field that holds a container. It returns nothing if the container may be replaced through a pointer. */
export function fieldKeeper(index: UseIndex, struct: Namespace, field: ContainerField): Keeper | undefined {
  const { unit } = struct.frame;
  const { file } = unit;
  const name = file.tokens.name(field.name);
  const { fields, declarations } = membersOf(struct);
  if (accessesOf(index, name, field).some((access) => isReplacedByAddress(access.unit, access.node))) return undefined;
  const givers = [...index.placesOf(name)].flatMap(({ unit: user, word }): Giver | [] => {
    if (user.file.tokens.tags[word + 1] !== Tag.Equal) return [];
    const place = user.file.nodeIndex.nodeAt(word + 1);
    if (place.kind === Kind.Assign)
      return user.resolve(place.target)?.node === field ? assigning(user, place, [...fields.keys()]) : [];
    if (place.kind !== Kind.Init) return [];
    const type = initializedType(user.frame, place);
    const others = place.elements.map((value) => given(user, user.file.tokens.name(value.first - 2), value));
    const mayBeOwn = isKnown(type)
      ? "node" in type && type.node === struct.node
      : others.every(([one]) => fields.has(one));
    return mayBeOwn ? { unit: user, container: fieldOf(user.file.tokens, place, name) as Node, others } : [];
  });
  if (field.value) givers.push({ unit, container: field.value, others: [] });
  // Assignments in a function that also sets the container's field do not count as changes, since that function is
  // probably initializing the struct one field at a time.
  const giving = new Set(givers.map((giver) => bodyAround(giver.unit.file, giver.container)));
  const changesAlone = (other: string): boolean =>
    accessesOf(index, other, fields.get(other)).some(({ unit: { file: user }, node }) => {
      const store = user.nodeIndex.parentOf(node);
      return (
        store?.kind === Kind.Assign &&
        store.target === node &&
        !isWord(user.tokens, store.value, "undefined") &&
        !giving.has(bodyAround(user, node))
      );
    });
  const added = ["allocator", "gpa", `${name}_allocator`].find((one) => !fields.has(one) && !declarations.has(one));
  const plan = added && planField(index, struct, added, (one) => one === field);
  if (!plan) return { givers, changesAlone, owner: struct.node };
  const addAllocator: Keeper["addAllocator"] = (home, allocatorIn) => {
    const changes = new ChangeSetBuilder();
    const start = docStart(file.tokens, field);
    const gap = file.tokens.endsLine(start - 1)
      ? layoutOf(file).newlineAt(start) + layoutOf(file).indentAt(start)
      : " ";
    changes.add(unit, splices([insertBefore(file, start, `${added}: ${spellAt(unit, field, ALLOCATOR)},${gap}`)]));
    for (const { unit: user, node } of plan.initializers) {
      const container = fieldOf(user.file.tokens, node, name) as Node;
      const item = `.${added} = ${allocatorIn(container) ?? "undefined"}`;
      changes.add(user, splices([addItems(user.file, itemsOf(node), node.elements.indexOf(container), [item])]));
    }
    return fixAcross(home, `Keep the allocator in a new field '${added}'`, changes);
  };
  return { givers, changesAlone, owner: struct.node, addAllocator };
}

function given({ file }: Unit, name: string, value: Node): Given {
  return [name, codeOf(file, withoutAmpersand(value))];
}

/**
 * Describes an assignment `x.map = …` as a giver. Its `others` pair each field `f` of the struct with the code `x.f`,
 * and also with any value that an earlier statement of the same block assigned to `x.f`.
 */
function assigning(unit: Unit, assignment: Assign, fields: readonly string[]): Giver {
  const { file } = unit;
  const holder = codeOf(file, (assignment.target as Field).object);
  const block = file.nodeIndex.parentOf(assignment);
  const earlier = (block?.kind === Kind.Block ? block.statements : []).flatMap((statement) => {
    const isEarlier = statement.kind === Kind.Assign && statement.last < assignment.first;
    const name = isEarlier && fields.find((field) => codeOf(file, statement.target) === `${holder}.${field}`);
    return name ? [given(unit, name, statement.value)] : [];
  });
  const others = [...fields.map((field): Given => [field, `${holder}.${field}`]), ...earlier];
  return { unit, container: assignment.value, others };
}

/** The arguments of a call, the receiver included, in the order of the parameters. */
export function argumentsAt({ list, args, skipped }: Omit<CallSite, "unit">): readonly Node[] {
  return skipped && list.kind === Kind.Call ? [(list.callee as Field).object, ...args] : args;
}

export function givenAt(home: Unit, fn: Fn, site: CallSite): Given[] {
  return argumentsAt(site)
    .slice(0, fn.params.length)
    .map((argument, index) => given(site.unit, home.file.tokens.name(fn.params[index].name), argument));
}

/**
 * Describes a parameter that holds a container, with the calls that pass a container to it. It returns nothing unless
 * every use of the function is a known call, and the function can get a new parameter without any other signature
 * having to change.
 */
export function parameterKeeper(uses: UseIndex, unit: Unit, parameter: Binding): Keeper | undefined {
  const { file } = unit;
  const { tokens, references } = file;
  const fn = file.nodeIndex.parentOf(parameter.node) as Fn;
  const { calls, partners, limit, hasDoubts } = judgeSignature(unit, fn, new Set(uses.project.units));
  if (limit || hasDoubts || partners.some((partner) => partner.fn !== fn)) return undefined;
  const index = fn.params.findIndex(({ name }) => name === parameter.name);
  const containerAt = (site: CallSite): Node => argumentsAt(site)[index];
  // A recursive call that passes the same container on passes the same allocator, so it is left out.
  const givers = calls
    .filter((site) => site.unit !== unit || references.bindingAt(containerAt(site).last) !== parameter)
    .map((site) => ({ unit: site.unit, container: containerAt(site), others: givenAt(unit, fn, site) }));
  const name = `${tokens.name(parameter.name)}_allocator`;
  const isDeclared = fn.params.some((param) => tokens.spells(param.name, name));
  const isForOthers = calls.length === 0 && hasKeyword(tokens, fn, Tag.Pub);
  const addAllocator: Keeper["addAllocator"] = (home, allocatorIn) => {
    const changes = new ChangeSetBuilder();
    const added = calls.length === 0 ? name : freeName(file, fn, "gpa", "allocator", name);
    changes.add(unit, splices([addParameter(file, fn, index + 1, `${added}: ${spellAt(unit, fn, ALLOCATOR)}`)]));
    for (const site of calls)
      changes.add(
        site.unit,
        splices(addArgument(site, index + 1 - site.skipped, allocatorIn(containerAt(site)) ?? added)),
      );
    const message = `'${tokens.name(fn.name)}' now takes the allocator of '${tokens.name(parameter.name)}'`;
    const notices = tokens.tags[fn.first] === Tag.Pub ? [{ message, span: tokens.span(fn.name), unit }] : [];
    return { ...fixAcross(home, `Pass the allocator to '${tokens.name(fn.name)}'`, changes), notices };
  };
  return { givers, owner: fn, addAllocator, fromOutside: isForOthers ? { name, isDeclared } : undefined };
}
