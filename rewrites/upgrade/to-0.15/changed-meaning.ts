// Finds code that builds on both 0.14 and 0.15 but behaves differently in 0.15. format-strings.ts handles the format
// placeholders, such as `{}`, that can be paired with the values they print.

import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Type } from "../../../src/project/types/types.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { indirectPrints } from "./indirect-prints.js";
import { printsAsFloat } from "./printed-type.js";
import { jsonCallsHolding } from "./written-values.js";

export const MEANINGS_15: readonly MeaningChange[] = [
  {
    advice: "JSON has a float as 1.5, not 1.5e0; it reads back as the same number",
    find: (unit) => jsonCallsHolding(unit, mayBeFloat).map(calledName),
  },
  {
    advice:
      "a float, an enum, a struct or a value with a 'format' method is given to it, which {} and {any} print differently; check the format",
    find: (unit) => indirectPrints(unit).map(calledName),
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

function isProgramWithDefaultLog(unit: Unit): boolean {
  const { declarations } = membersOf(unit.root);
  return declarations.has("main") && !unit.file.text.includes("log_level");
}

function mayBeFloat(type: Type): boolean {
  return printsAsFloat(type) || (type.kind === "library" && type.path === "std.json.Value");
}
