import * as parts from "./project-parts.js";

/**
 * Returns the rules and helpers of the tasks that read other files. In the bundled command, the first call loads them
 * from a separate file, so that a plain `--write`, which editors run on every save, does not spend time loading them.
 */
export function projectParts(): typeof parts {
  return parts;
}
