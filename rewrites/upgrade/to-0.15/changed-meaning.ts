// Finds code that builds on both 0.14 and 0.15 but behaves differently in 0.15. Format strings are left to
// format-strings.ts.

import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { optionsOf, type Type } from "../../../src/project/types/types.js";
import type { Node } from "../../../src/syntax/ast.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { isFloat, printedType } from "./printed-type.js";

export const MEANINGS_15: readonly MeaningChange[] = [
  {
    advice: "JSON has a float as 1.5, not 1.5e0; it reads back as the same number",
    find: (unit) =>
      libraryCalls(unit, /^std\.json(?:\.Stringify)?$/, "stringify stringifyAlloc value valueAlloc fmt")
        .filter(({ args }) => args.some((arg) => holdsFloat(printedType(unit, arg), new Set())))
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
