// Finds what depends on a function type of the project, such as the `fn (u8) void` of a table of handlers: the
// functions that are stored as that type, the other function types to which values of that type are converted, and the
// calls of such values.

import { Tag } from "../../../../lexer/tags.js";
import { addTo, remembered } from "../../../../src/base/collections.js";
import { expectedType } from "../../../../src/project/types/expected-type.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeNamedBy } from "../../../../src/project/types/type-of.js";
import { isKnown, ownersOf, type Type } from "../../../../src/project/types/types.js";
import type { CallSite } from "../../../../src/project/uses/callers.js";
import type { Use, UseIndex } from "../../../../src/project/uses/use-index.js";
import { rememberedThroughUpgrade } from "../../../../src/project/workspace.js";
import { type Fn, Kind, type Node } from "../../../../src/syntax/ast.js";
import { walk } from "../../../../src/syntax/walk.js";
import type { Signature } from "../../../shared/signatures.js";

/** The function or function type behind any `?` and `*` of a type. */
function signatureIn(type: Type): Signature | undefined {
  if (type.kind === "optional" || type.kind === "pointer") return signatureIn(type.child);
  return type.kind === "function" ? { unit: type.frame.unit, fn: type.node } : undefined;
}

/**
 * If the function `value` is stored or passed where a function type is expected, such as a field of type
 * `*const fn (u8) void`, returns that type. Returns undefined if no such type is written in the source.
 */
export function typeTaking(unit: Unit, value: Node): Signature | undefined {
  const taker = signatureIn(expectedType(unit.frame, value));
  return taker?.fn.body ? undefined : taker;
}

export interface FunctionTypeUses {
  readonly calls: ReadonlyMap<Fn, readonly CallSite[]>;
  /** For each function type, the functions and types that are converted to it or from it. */
  readonly partners: ReadonlyMap<Fn, readonly Signature[]>;
  /**
   * For each function type, the places where this search loses track of a value of that type. Examples are an argument
   * for an `anytype` parameter, and a call `x.name(…)` that may mean a field of that type, where the type of `x` is
   * unknown.
   */
  readonly escapes: ReadonlyMap<Fn, readonly Use[]>;
}

const VALUES = [Kind.Identifier, Kind.Field, Kind.Unwrap, Kind.Index, Kind.Call, Kind.Group, Kind.Deref];
const HANDING_ON: readonly (Kind | undefined)[] = [Kind.Call, Kind.BuiltinCall, Kind.Init, Kind.Assign];

/**
 * The paths of the files that have no field of a function type, use no value of such a type, and convert no function to
 * one. The set is filled as the files are first searched. An upgrade is assumed to add no such use, so they are not
 * searched again.
 */
const filesWithoutFunctionValues = rememberedThroughUpgrade(() => new Set<string>());

/**
 * Collects how a project uses its function types. That needs the type of every name in the project, which is slow, so
 * call this only once a function type is known to need a new parameter.
 */
export const functionTypeUses = remembered((index: UseIndex): FunctionTypeUses => {
  const [calls, partners, escapes] = [new Map<Fn, CallSite[]>(), new Map<Fn, Signature[]>(), new Map<Fn, Use[]>()];
  const passedOver = filesWithoutFunctionValues(index.project);
  for (const unit of index.project.units) {
    if (passedOver.has(unit.path)) continue;
    let hasFunctionValues = false;
    const { tokens, nodeIndex } = unit.file;
    walk(unit.root.node, (node) => {
      if (node.kind === Kind.ContainerField) {
        const held = signatureIn(typeNamedBy(unit.frame, node.type));
        if (!held) return;
        hasFunctionValues = true;
        for (const use of callsOnUnknownOwners(index, tokens.name(node.name))) addTo(escapes, held.fn, use);
      }
      const own = VALUES.includes(node.kind) ? signatureIn(unit.typeOf(node)) : undefined;
      if (!own) return;
      const whole = tokens.tags[node.first - 1] === Tag.Ampersand ? (nodeIndex.parentOf(node) as Node) : node;
      const parent = nodeIndex.parentOf(whole);
      const isCalled = parent?.kind === Kind.Call && parent.callee === node;
      const taker = isCalled ? undefined : typeTaking(unit, node);
      if (taker || !own.fn.body) hasFunctionValues = true;
      if (isCalled) {
        if (!own.fn.body) addTo(calls, own.fn, { unit, list: parent, args: parent.args, skipped: 0 });
        return;
      }
      if (taker) {
        addTo(partners, taker.fn, own);
        addTo(partners, own.fn, taker);
      } else if (
        HANDING_ON.includes(parent?.kind) &&
        !(parent?.kind === Kind.Assign && parent.target.last >= node.last)
      )
        addTo(escapes, own.fn, { unit, node, isSure: true });
    });
    if (!hasFunctionValues) passedOver.add(unit.path);
  }
  return { calls, partners, escapes };
});

/** The calls such as `x.name(…)` and `x.name.?(…)` at which the type of `x` is unknown. */
function callsOnUnknownOwners(index: UseIndex, name: string): Use[] {
  return index.placesOf(name).flatMap(({ unit, word }) => {
    const node = unit.file.nodeIndex.nodeAt(word);
    const isCalled = /^(?:\.\?)?\(/.test(unit.file.tokens.slice(word + 1, word + 3));
    const isOpen = isCalled && node.kind === Kind.Field && !ownersOf(unit.typeOf(node.object)).every(isKnown);
    return isOpen ? { unit, node, isSure: false } : [];
  });
}
