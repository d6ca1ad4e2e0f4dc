import type { Row } from "../matching/row.js";
import { bitSizesRows } from "./bit-sizes.js";
import { buildScriptRows } from "./build-script.js";
import { checksumsRows } from "./checksums.js";
import { compilerToolsRows } from "./compiler-tools.js";
import { cryptographyRows } from "./cryptography.js";
import { reflectionRows } from "./reflection.js";
import { runArgumentsRows } from "./run-arguments.js";
import { scriptPathsRows } from "./script-paths.js";
import { setsAndListsRows } from "./sets-and-lists.js";
import { stringsRows } from "./strings.js";
import { targetAndModeRows } from "./target-and-mode.js";
import { testingAllocatorRows } from "./testing-allocator.js";
import { uriHostsRows } from "./uri-hosts.js";

/**
 * Returns the migrations from Zig 0.16 to 0.17 that are not generated from a comparison of their standard libraries.
 */
export function rowsTo17(): Row[] {
  // biome-ignore format: a line for each subject keeps additions apart
  return [
    ...bitSizesRows(),
    ...buildScriptRows(),
    ...checksumsRows(),
    ...compilerToolsRows(),
    ...cryptographyRows(),
    ...reflectionRows(),
    ...runArgumentsRows(),
    ...scriptPathsRows(),
    ...setsAndListsRows(),
    ...stringsRows(),
    ...targetAndModeRows(),
    ...testingAllocatorRows(),
    ...uriHostsRows(),
  ];
}
