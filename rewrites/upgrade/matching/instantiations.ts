// Works out the types that an expression in generic code has, by following the calls of that code through the project.
// A `Frame` is one instance of a generic function: it holds the types that one call gives to the parameters.

import type { Tokens } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import { surrounds } from "../../../src/fixups/splices.js";
import { initializedType } from "../../../src/project/types/expected-type.js";
import type { Frame } from "../../../src/project/types/frame.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeIn } from "../../../src/project/types/type-of.js";
import { enter, isGeneric, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { denoted, isKnown, optionsOf, ownersOf, type Type } from "../../../src/project/types/types.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import { type Use, UseIndex } from "../../../src/project/uses/use-index.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";
import { isExported } from "../../shared/outside-callers.js";
import { mayMean } from "./doubtful-uses.js";

/** The search stops at this many instances of one generic function. */
const MOST_FRAMES = 400;

/** The ways in which the project calls a generic function. Each frame holds the argument types of one call. */
interface Instances {
  readonly frames: readonly Frame[];
  /**
   * Whether `frames` covers every call of the function, and each of those calls surely calls that function. It is false
   * for a function that nothing calls.
   */
  readonly isComplete: boolean;
}

/**
 * Says which calls of a generic function a search uses. With "certain", it uses the calls only if all of them are known
 * and each surely calls that function. With "possible", it uses every call that it finds, even an `x.run()` where the
 * type of `x` is unknown and only the name fits.
 */
type Wanted = "certain" | "possible";

/**
 * Returns the types that an expression in a generic function has for each call of that function, leaving out unknown
 * ones. For the `x` in `fn f(x: anytype)`, a call `f(true)` gives `bool`.
 */
export function typesAtCalls(unit: Unit, node: Node): Type[] {
  return framesAround(unit, node, "possible").flatMap((frame) => optionsOf(typeIn(frame, node)).filter(isKnown));
}

/** Returns the type of an initializer such as `.{}` for each call of the generic function around it. */
export function initializedTypesAtCalls(unit: Unit, init: Init): Type[] {
  return framesAround(unit, init, "possible").flatMap((frame) => optionsOf(initializedType(frame, init)));
}

/**
 * For a use `x.name`, returns every type that `x` has in the project. Returns undefined if one of them is unknown, as
 * when the type depends on the arguments of a generic function that nothing calls, or whose calls are not all known.
 */
export function ownersInProject({ unit, node }: Use): Type[] | undefined {
  if (node.kind !== Kind.Field) return undefined;
  const own = ownersOf(unit.typeOf(node.object));
  if (own.every(isKnown)) return own;
  const owners = framesAround(unit, node, "certain").flatMap((frame) => ownersOf(typeIn(frame, node.object)));
  return owners.length > 0 && owners.every(isKnown) ? owners : undefined;
}

/** The known types that an expression may have, which in generic code are those that its callers give it. */
export function typesOf(unit: Unit, node: Node): readonly Type[] {
  const own = unit.typeOf(node);
  return isKnown(own) && isKnown(own.kind === "type" ? own.child : own) ? optionsOf(own) : typesAtCalls(unit, node);
}

/** The known types that a type expression may name. */
export function typesNamedBy(unit: Unit, type: Node): Type[] {
  return typesOf(unit, type).map(denoted).flatMap(optionsOf).filter(isKnown);
}

/**
 * Tells whether the function around `node` seems to branch on a type: its text has `@typeInfo`, or something like
 * `T == u8` or `switch (T)`. If so, `node` may not be compiled for every type that the callers pass.
 */
export function looksAtTypes({ tokens, nodeIndex }: SourceFile, node: Node): boolean {
  return branchesOnTypes(tokens)(nodeIndex.enclosing(node, Kind.Function) ?? node);
}

const BRANCH_ON_TYPE = /@typeInfo|switch \((?:[A-Z]|@TypeOf)|(?:\b[A-Z]\w*|@TypeOf\(\w+\)) [=!]=/;

const branchesOnTypes = remembered((tokens: Tokens) =>
  remembered(({ first, last }: Node) => BRANCH_ON_TYPE.test(tokens.slice(first, last))),
);

/** Returns the innermost function around `place` that is generic. */
export function genericAround({ file: { tokens, nodeIndex } }: Unit, place: Node): Fn | undefined {
  return [...nodeIndex.allEnclosing(place, Kind.Function)].find((fn) => isGeneric(tokens, fn));
}

/** Tells whether another package can call a generic function around `place`, and so pass types that we never see. */
export function isInExportedGeneric(unit: Unit, place: Node): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  return [...nodeIndex.allEnclosing(place, Kind.Function)].some((fn) => {
    const binding = references.bindingAt(fn.name);
    return isGeneric(tokens, fn) && binding !== undefined && isExported({ unit, binding });
  });
}

/**
 * Returns frames that together cover every way in which the code at `place` is instantiated. If not all calls of the
 * generic function around `place` are known, it returns the frames of the code outside that function, where the
 * function's parameters have unknown types. With "possible", the frames of the calls that were found are added.
 */
function framesAround(unit: Unit, place: Node, wanted: Wanted): readonly Frame[] {
  const fn = genericAround(unit, place);
  if (!fn) return [unit.frame];
  const { frames, isComplete } = instancesOf(unit, fn, wanted);
  if (isComplete) return frames;
  const outer = framesAround(unit, unit.file.nodeIndex.parentOf(fn) as Node, wanted);
  return wanted === "possible" ? [...frames, ...outer] : outer;
}

const instancesByFunction = remembered((_: UseIndex) => ({
  certain: new Map<Fn, Instances>(),
  possible: new Map<Fn, Instances>(),
}));

function instancesOf(unit: Unit, fn: Fn, wanted: Wanted): Instances {
  const known = instancesByFunction(UseIndex.widestFor(unit))[wanted];
  // An empty entry is stored during the search, so that a recursive function does not start the search again. The
  // recursive calls then add no frames. That loses little, since they mostly pass on the types of the outer call.
  if (!known.has(fn)) known.set(fn, { frames: [], isComplete: true }).set(fn, searchCalls(unit, fn, wanted));
  return known.get(fn) as Instances;
}

function searchCalls(unit: Unit, fn: Fn, wanted: Wanted): Instances {
  const binding = unit.file.references.bindingAt(fn.name);
  if (!binding) return { frames: [], isComplete: false };
  // Reflection such as `@field(T, name)` is assumed not to call generic code.
  const counts = (use: Use): boolean =>
    use.node.kind !== Kind.BuiltinCall && mayMean({ unit, binding }, fn.params.length, use);
  const { calls, doubts, values, isComplete } = callersOf({ unit, binding }, fn, counts);
  const areAllKnown =
    isComplete && values.length + doubts.length === 0 && calls.every(({ list }) => list.kind === Kind.Call);
  if (!areAllKnown && wanted === "certain") return { frames: [], isComplete: false };
  const sites = [
    ...calls,
    ...doubts.map((use) => ({ unit: use.unit, list: callOf(use.unit.file.nodeIndex, use.node) })),
  ];
  const frames: Frame[] = [];
  for (const { unit: user, list: call } of sites) {
    if (call?.kind !== Kind.Call || (user === unit && surrounds(fn, call))) continue;
    for (const caller of framesAround(user, call, wanted)) {
      if (frames.length >= MOST_FRAMES) return { frames, isComplete: false };
      // For a method of a generic container, the callee's type says which instance it belongs to, such as `List(u8)`.
      const callees = optionsOf(typeOfCallee(caller, call.callee));
      const assumed = callees.every(isKnown) ? [] : [{ kind: "function", frame: unit.frame, node: fn } as const];
      for (const target of [...callees, ...assumed])
        if (target.kind === "function" && target.node === fn)
          frames.push(enter(caller, target, call.callee, call.args).frame);
    }
  }
  return { frames, isComplete: areAllKnown && frames.length > 0 };
}
