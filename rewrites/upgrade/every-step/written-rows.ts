import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Advice, RowsByStep } from "../matching/row.js";
import { adviceFor15 } from "../to-0.15/advice.js";
import { rowsTo15 } from "../to-0.15/index.js";
import { adviceFor16 } from "../to-0.16/advice.js";
import { rowsTo16 } from "../to-0.16/index.js";
import { adviceFor17 } from "../to-0.17/advice.js";
import { rowsTo17 } from "../to-0.17/index.js";

/**
 * Returns the hand-written migrations for the rules `renamed`, `superseded` and `removed`, by the release that made
 * each change. They are built by functions rather than kept in constants, so that only `--upgrade` spends time on them.
 */
export function writtenRows(): RowsByStep {
  return { 15: rowsTo15(), 16: rowsTo16(), 17: rowsTo17() };
}

/** The advice for members that are gone, by the release that took them away. */
export function writtenAdvice(): Readonly<Record<ZigVersion, readonly Advice[]>> {
  return { 15: adviceFor15(), 16: adviceFor16(), 17: adviceFor17() };
}
