import type { Row } from "../matching/row.js";
import { buildScriptRows } from "./build-script.js";
import { checksumsRows } from "./checksums.js";
import { compilerToolsRows } from "./compiler-tools.js";
import { reflectionRows } from "./reflection.js";
import { runArgumentsRows } from "./run-arguments.js";
import { setsAndListsRows } from "./sets-and-lists.js";
import { stringsRows } from "./strings.js";
import { targetAndModeRows } from "./target-and-mode.js";
import { testingAllocatorRows } from "./testing-allocator.js";

/** Returns the migrations from Zig 0.16 to 0.17 that are not generated from a comparison of the two libraries. */
export function rowsTo17(): Row[] {
  // biome-ignore format: a line for each subject keeps additions apart
  return [
    ...buildScriptRows(),
    ...checksumsRows(),
    ...compilerToolsRows(),
    ...reflectionRows(),
    ...runArgumentsRows(),
    ...setsAndListsRows(),
    ...stringsRows(),
    ...targetAndModeRows(),
    ...testingAllocatorRows(),
  ];
}
