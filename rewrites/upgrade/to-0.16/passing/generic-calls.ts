// Works out which functions a call such as `T.init(…)` or `x.run()` in generic code may mean, from the types that the
// project gives to that code.

import { remembered } from "../../../../src/base/collections.js";
import type { Frame } from "../../../../src/project/types/frame.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeIn } from "../../../../src/project/types/type-of.js";
import { enter, isGeneric, typeOfCallee } from "../../../../src/project/types/type-of-calls.js";
import { isKnown, optionsOf, ownersOf, type Type } from "../../../../src/project/types/types.js";
import { callersOf } from "../../../../src/project/uses/callers.js";
import { type Use, UseIndex } from "../../../../src/project/uses/use-index.js";
import { type Fn, Kind, type Node } from "../../../../src/syntax/ast.js";
import { mayMean } from "./doubtful-uses.js";

/** The search gives up on a generic function that is called in more ways than this. */
const MOST_FRAMES = 400;

/**
 * For a use `x.name`, returns every type that `x` has in the project. Returns undefined if one of them is unknown, or
 * if the code is generic and nothing calls it.
 */
export function ownersInProject({ unit, node }: Use): Type[] | undefined {
  if (node.kind !== Kind.Field) return undefined;
  const own = ownersOf(unit.typeOf(node.object));
  if (own.every(isKnown)) return own;
  const owners = framesAt(unit, node).flatMap((frame) => ownersOf(typeIn(frame, node.object)));
  return owners.length > 0 && owners.every(isKnown) ? owners : undefined;
}

/** Returns the innermost function around `place` that is generic. */
export function genericAround({ file: { tokens, nodeIndex } }: Unit, place: Node): Fn | undefined {
  return [...nodeIndex.allEnclosing(place, Kind.Function)].find((fn) => isGeneric(tokens, fn));
}

const framesByFunction = remembered((_: UseIndex) => new Map<Fn, Frame[]>());

/**
 * Returns a `Frame`, which holds the argument types of one call, for each call of the generic function around `place`.
 * If those calls are not all known, it returns the frames of the code around that function, in which the function's own
 * parameters have unknown types.
 */
function framesAt(unit: Unit, place: Node): Frame[] {
  const fn = genericAround(unit, place);
  if (!fn) return [unit.frame];
  const known = framesByFunction(UseIndex.around(unit) ?? UseIndex.within(unit));
  if (!known.has(fn)) {
    // The empty list ends the search at a recursive call, which mostly passes on the types that it was given.
    known.set(fn, []);
    const frames = framesOfCalls(unit, fn);
    known.set(fn, frames?.length ? frames : framesAt(unit, unit.file.nodeIndex.parentOf(fn) as Node));
  }
  return known.get(fn) as Frame[];
}

function framesOfCalls(unit: Unit, fn: Fn): Frame[] | undefined {
  const binding = unit.file.references.bindingAt(fn.name);
  // Reflection such as `@field(T, name)` is assumed not to call generic code.
  const callers =
    binding &&
    callersOf(
      { unit, binding },
      fn,
      (use) => use.node.kind !== Kind.BuiltinCall && mayMean({ unit, binding }, fn.params.length, use),
    );
  if (!callers?.isComplete || callers.values.length + callers.doubts.length > 0) return undefined;
  const frames: Frame[] = [];
  for (const { unit: user, list } of callers.calls) {
    const outer = framesAt(user, list);
    if (list.kind !== Kind.Call || frames.length > MOST_FRAMES) return undefined;
    for (const caller of outer)
      for (const target of optionsOf(typeOfCallee(caller, list.callee)))
        if (target.kind === "function" && target.node === fn)
          frames.push(enter(caller, target, list.callee, list.args).frame);
  }
  return frames;
}
