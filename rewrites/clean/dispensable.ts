// Decides whether code whose value is unused can be deleted without changing the program.

import { remembered } from "../../src/base/collections.js";
import { readMarkers } from "../../src/markers/markers.js";
import type { Unit } from "../../src/project/types/project.js";
import { isKnown, isNeverVolatile, isVolatile } from "../../src/project/types/types.js";
import { projectAround, type WholeProject } from "../../src/project/workspace.js";
import { hasVolatilePointers, mayHaveEffects } from "../../src/semantic/effects.js";
import { type Binding, BindingKind, captureIndex } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { isAddressOf, isMarkedComptime, pathRoot } from "../../src/syntax/queries.js";
import { someNode } from "../../src/syntax/walk.js";
import { Generics } from "../shared/generics.js";
import { mayGo } from "../shared/mentions.js";
import { importsForeignCode } from "../shared/outside-callers.js";

/**
 * Tells whether deleting `code` could change the program although its value is unused. That can happen in two ways.
 * `code` may hold a generic struct's only mention of a parameter such as `T`, without which Zig makes one type for all
 * values of `T`. Or `code` may reference a container with tests or exports, which Zig skips unless the container is
 * referenced.
 */
export function isNeededElsewhere(unit: Unit, code: Node): boolean {
  return unit.file.once(Generics.of).dependOn(code) || !mayGo(unit, code);
}

/**
 * Tells whether `statement` can be deleted: its `value` has no side effects, and nothing depends on the names in it.
 */
export function isDispensable(unit: Unit, statement: Node, value: Node): boolean {
  const volatility = (pointer: Node): boolean | undefined => {
    const type = unit.typeOf(pointer);
    return isVolatile(type) || (isNeverVolatile(type) ? false : isVolatileAnywhere(unit) || undefined);
  };
  return (
    !mayHaveEffects(unit.file.tokens, value, volatility, markersIn(unit.file, value)) &&
    !mayChangeAtCompileTime(unit.file, statement) &&
    !isNeededElsewhere(unit, statement)
  );
}

/** Tells whether `code` takes the address of a `comptime var`, through which even a type's code may change it. */
function mayChangeAtCompileTime({ tokens, references }: SourceFile, code: Node): boolean {
  return someNode(code, (node) => {
    const variable = isAddressOf(node) ? references.namedBy(pathRoot(node.operand)) : undefined;
    return variable?.kind === BindingKind.Variable && isMarkedComptime(tokens, variable.node);
  });
}

/**
 * Tells whether a capture by value of a `for` may read its elements through a `volatile` pointer. The loop reads
 * nothing once the capture is gone.
 */
export function mayReadVolatile(unit: Unit, capture: Binding): boolean {
  const { node, branch } = capture;
  const index = captureIndex(capture);
  if (node.kind !== Kind.For || branch?.payload?.captures[index].byPointer) return false;
  const input = node.inputs[index];
  if (input.kind === Kind.Range) return false;
  const isUnseen = !isKnown(unit.typeOf(input)) && hasVolatilePointers(unit.file.tokens);
  return isUnseen || someNode(input, (part) => isVolatile(unit.typeOf(part)));
}

/**
 * Tells whether a pointer may be `volatile` although its type does not show that. This is assumed if the project has a
 * `volatile` pointer anywhere, or imports code that is not its own, such as a package of hardware registers.
 */
function isVolatileAnywhere(unit: Unit): boolean {
  return hasVolatileSource(projectAround(unit));
}

const hasVolatileSource = remembered((project: WholeProject) =>
  project.units.some(
    (unit) =>
      hasVolatilePointers(unit.file.tokens) || unit.file.text.includes("@cImport") || importsForeignCode(project, unit),
  ),
);

/**
 * Returns the statements inside a value that `--write` added to silence an error, such as `_ = x; // autofix`. They
 * look like assignments and jumps, but have no effect.
 */
function markersIn(file: SourceFile, { first, last }: Node): Node[] {
  const { byMention } = file.once(readMarkers);
  const statements: Node[] = [];
  for (let token = first; byMention.size > 0 && token <= last; token++) {
    const marker = byMention.get(token);
    if (marker && marker.kind !== "record" && marker.kind !== "inline") statements.push(marker.node);
  }
  return statements;
}
