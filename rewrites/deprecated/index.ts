import type { Rule } from "../shared/rule.js";
import { deprecatedBuiltin } from "./deprecated-builtin.js";
import { deprecatedUse } from "./deprecated-use.js";

/** The rules of `--deprecated`. */
export const DEPRECATED_RULES: readonly Rule[] = [deprecatedUse, deprecatedBuiltin];
