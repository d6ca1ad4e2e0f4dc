// Finds code that builds on both 0.14 and 0.15 but behaves differently in 0.15. Format strings are left to
// format-strings.ts.

import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { behindPointer, optionsOf, type Type } from "../../../src/project/types/types.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { isFloat, printedType } from "./printed-type.js";

export const MEANINGS_15: readonly MeaningChange[] = [
  {
    advice: "JSON has a float as 1.5, not 1.5e0; it reads back as the same number",
    find: (unit) =>
      libraryCalls(unit, /^std\.json(?:\.Stringify)?$/, "stringify stringifyAlloc value valueAlloc fmt")
        .filter(({ args }) => args.some((arg) => holdsFloat(printedType(unit, arg), new Set())))
        .concat(floatsInsideStreamedValues(unit))
        .map(calledName),
  },
  {
    advice: "the fast and small modes now show warnings and information too; set log_level in std_options to hide them",
    find: (unit) =>
      isProgramWithDefaultLog(unit)
        ? libraryCalls(unit, /^std\.log\b/, "info warn")
            .slice(0, 1)
            .map(calledName)
        : [],
  },
];

/** The calls that give the added JSON stream a value with a float inside. A float by itself keeps its old form. */
function floatsInsideStreamedValues(unit: Unit): Call[] {
  return callsNamed(unit.file, "write").filter(({ callee, args }) => {
    const stream =
      callee.kind === Kind.Field && args.length === 1 ? behindPointer(unit.typeOf(callee.object)) : undefined;
    const field = stream?.kind === "container" ? membersOf(stream).fields.get("json") : undefined;
    if (stream?.kind !== "container" || !field || !stream.frame.unit.file.tokens.spells(field.last, "Stringify"))
      return false;
    const type = printedType(unit, args[0]);
    return !isFloat(type) && holdsFloat(type, new Set());
  });
}

function holdsFloat(type: Type, seen: Set<Node>): boolean {
  return optionsOf(type).some((one) => {
    if (one.kind === "primitive") return isFloat(one);
    if (one.kind !== "container" && one.kind !== "anonymous")
      return "child" in one && one.kind !== "type" && holdsFloat(one.child, seen);
    if (seen.has(one.node)) return false;
    seen.add(one.node);
    const parts =
      one.kind === "anonymous"
        ? one.node.elements.map((element) => printedType(one.frame.unit, element))
        : [...membersOf(one).fields.values()].map((field) => typeNamedBy(one.frame, field.type));
    return parts.some((part) => holdsFloat(part, seen));
  });
}

function isProgramWithDefaultLog(unit: Unit): boolean {
  const { declarations } = membersOf(unit.root);
  return declarations.has("main") && !unit.file.text.includes("log_level");
}
