import * as parts from "./upgrade-parts.js";

/**
 * Returns the rules and helpers of an upgrade. In the bundled command, the first call loads them from a separate file,
 * so that no other task spends time loading them.
 */
export function upgradeParts(): typeof parts {
  return parts;
}
