import { FIX_RULES } from "../../rewrites/fix/index.js";
import type { Rule } from "../../rewrites/shared/rule.js";
import schema from "../../zig-autofix.schema.json" with { type: "json" };
import { projectParts } from "./load-project-parts.js";
import { upgradeParts } from "./load-upgrade-parts.js";
import type { Options, Task } from "./types.js";

export interface TaskDefinition {
  /** The task's rules. For a task that reads other files, the first call loads them. */
  rules(): readonly Rule[];
  /**
   * What the task looks for: compile errors, the markers (code and comments) that `--write` added to the file, or
   * anything else that its rules report.
   */
  readonly finds: "errors" | "markers" | "others";
  /**
   * When the command changes files for this task: always (unless `--check` is given), when asked to by `--write`,
   * `--watch` or `--interactive`, or never.
   */
  readonly writes: "always" | "when asked" | "never";
}

/** Every task. The command has a flag of the same name for each but `fix`. */
export const TASKS: Readonly<Record<Task, TaskDefinition>> = {
  fix: { rules: () => [...FIX_RULES, projectParts().importOnWrite], finds: "errors", writes: "when asked" },
  undo: { rules: () => FIX_RULES, finds: "markers", writes: "always" },
  audit: { rules: () => projectParts().AUDIT_RULES, finds: "others", writes: "never" },
  clean: { rules: () => projectParts().CLEAN_RULES, finds: "others", writes: "always" },
  deprecated: { rules: () => projectParts().DEPRECATED_RULES, finds: "others", writes: "when asked" },
  upgrade: { rules: () => upgradeParts().UPGRADE_RULES, finds: "others", writes: "when asked" },
  imports: { rules: () => projectParts().IMPORTS_RULES, finds: "others", writes: "when asked" },
};

/** The one rule of `fix` that reads other files. It is off by default. */
export const IMPORT_ON_WRITE = "missing-import";

/**
 * The names of all rules. They come from the configuration's schema, so that checking an option loads no rule. A test
 * keeps the schema in line with the rules.
 */
export const ruleNames: readonly string[] = schema.definitions.rule.enum;

/** Tells whether a task reads files other than the one being fixed. `fix` does so only if `missing-import` is on. */
export function readsOtherFiles(task: Task, { enable = [], only = [] }: Options = {}): boolean {
  return TASKS[task].finds === "others" || (task === "fix" && [...enable, ...only].includes(IMPORT_ON_WRITE));
}
