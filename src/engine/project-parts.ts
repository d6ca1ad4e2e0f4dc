// The parts of the engine that only the tasks which read other files need. Reach them through `projectParts()`.

export { AUDIT_RULES } from "../../rewrites/audit/index.js";
export { CLEAN_RULES } from "../../rewrites/clean/index.js";
export { DEPRECATED_RULES } from "../../rewrites/deprecated/index.js";
export { IMPORTS_RULES, importOnWrite } from "../../rewrites/imports/index.js";
export { sharedWorkspace } from "./workspaces.js";
