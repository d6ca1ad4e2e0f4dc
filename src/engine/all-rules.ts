import type { Rule } from "../../rewrites/shared/rule.js";
import { TASKS } from "./tasks.js";

/**
 * Lists the rules of all tasks, each rule once. Two rules may share a name: one of `fix`, which silences an error for
 * now, and one of `clean`, which removes its cause.
 */
export const RULES: readonly Rule[] = Object.entries(TASKS).flatMap(([task, { rules }]) =>
  rules().filter((rule) => rule.task === task),
);
