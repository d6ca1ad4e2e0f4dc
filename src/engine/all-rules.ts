import type { Rule } from "../../rewrites/shared/rule.js";
import { TASKS } from "./tasks.js";

/**
 * Lists the rules of all tasks, each rule once. Two rules may share a name: one in the task `fix`, which silences a
 * compile error for now, and one in the task `clean`, which removes the cause of that error.
 */
export const RULES: readonly Rule[] = Object.entries(TASKS).flatMap(([task, { rules }]) =>
  rules().filter((rule) => rule.task === task),
);
