import * as parts from "./upgrade-parts.js";

/**
 * Returns the rules and helpers of an upgrade. In the bundled command, the first call loads them from a separate file,
 * so that another task spends time loading them only if it reads `context.journey`, as some rules of `--clean` and
 * `--deprecated` do.
 */
export function upgradeParts(): typeof parts {
  return parts;
}
