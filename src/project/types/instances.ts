import { Kind, type Node } from "../../syntax/ast.js";
import type { Unit } from "./project.js";
import { typeIn } from "./type-of.js";
import { enter } from "./type-of-calls.js";
import { either, isKnown, type Type } from "./types.js";

/**
 * Returns the type of an expression. If that depends on the parameters of a generic function, it tries the arguments of
 * each call in this file that uses the bare name of that function, as `f(u8)` does and `x.f(u8)` does not. It returns
 * all the types that result.
 */
export function typeAtCallsInFile(unit: Unit, node: Node): Type {
  const { nodeIndex, references } = unit.file;
  const own = unit.typeOf(node);
  if (isKnown(own)) return own;
  for (const fn of nodeIndex.allEnclosing(node, Kind.Function)) {
    const binding = references.bindingAt(fn.name);
    const types = (binding ? references.mentionsOf(binding) : []).flatMap((token) => {
      const call = nodeIndex.parentOf(nodeIndex.nodeAt(token));
      if (call?.kind !== Kind.Call || call.callee.first !== token) return [];
      const { frame } = enter(unit.frame, { kind: "function", frame: unit.frame, node: fn }, call.callee, call.args);
      return typeIn(frame, node);
    });
    if (types.some(isKnown)) return either(types);
  }
  return own;
}
