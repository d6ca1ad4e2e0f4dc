// Works out the types that an expression in generic code has, by following the calls of that code through the project.

import { Tag } from "../../../lexer/tags.js";
import type { Frame } from "../../../src/project/types/frame.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeIn } from "../../../src/project/types/type-of.js";
import { enter, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { denoted, isKnown, optionsOf, type Type } from "../../../src/project/types/types.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";

/** These bound the search: how many generic callers lead to one place, and how many calls are looked at for it. */
const MOST_CALLERS_DEEP = 3;
const MOST_FRAMES = 64;

/** The known types that an expression has at the calls of the generic functions around it. */
export function typesAtCalls(unit: Unit, node: Node): Type[] {
  const types: Type[] = [];
  let count = 0;
  for (const frame of framesAround(unit, node, MOST_CALLERS_DEEP)) {
    types.push(...optionsOf(typeIn(frame, node)).filter(isKnown));
    if (++count === MOST_FRAMES) break;
  }
  return types;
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

/** Whether the function around `node` branches on a type, so that some of its callers' types may never get there. */
export function looksAtTypes({ tokens, nodeIndex }: SourceFile, node: Node): boolean {
  const { first, last } = nodeIndex.enclosing(node, Kind.Function) ?? node;
  return /@typeInfo|switch \((?:[A-Z]|@TypeOf)|(?:\b[A-Z]\w*|@TypeOf\(\w+\)) [=!]=/.test(tokens.slice(first, last));
}

function* framesAround(unit: Unit, node: Node, depth: number): Generator<Frame> {
  for (const fn of depth > 0 ? unit.file.nodeIndex.allEnclosing(node, Kind.Function) : []) {
    for (const { unit: caller, call } of callsOf(unit, fn)) {
      const inside = (frame: Frame): Frame => {
        // For a method of a generic container, the callee's type says which instance it belongs to, such as `List(u8)`.
        const callee = typeOfCallee(frame, call.callee);
        const isFound = callee.kind === "function" && callee.node === fn;
        return enter(
          frame,
          isFound ? callee : { kind: "function", frame: unit.frame, node: fn },
          call.callee,
          call.args,
        ).frame;
      };
      yield inside(caller.frame);
      const isRecursive = caller === unit && fn.first <= call.first && call.last <= fn.last;
      if (!isRecursive) for (const frame of framesAround(caller, call, depth - 1)) yield inside(frame);
    }
  }
}

/** The calls of a function, if it is generic. A call on a value of unknown type counts if it has the function's name. */
function callsOf(unit: Unit, fn: Fn) {
  const { tokens, references } = unit.file;
  const isGeneric = fn.params.some(({ first, type }) => !type || tokens.tags[first] === Tag.Comptime);
  const binding = isGeneric ? references.bindingAt(fn.name) : undefined;
  if (!binding) return [];
  const { calls, doubts } = callersOf({ unit, binding }, fn);
  return [
    ...calls.map((site) => ({ unit: site.unit, call: site.list })),
    ...doubts.map((use) => ({ unit: use.unit, call: callOf(use.unit.file.nodeIndex, use.node) })),
  ].flatMap(({ unit: caller, call }) => (call?.kind === Kind.Call ? { unit: caller, call } : []));
}
