// Exports what the command line and the language server need beyond the public library. None of this is a stable API.

export { LineIndex } from "../lexer/lines.js";
export type { Rule } from "../rewrites/shared/rule.js";
export { OPTIONAL_RULES } from "../rewrites/upgrade/several-releases.js";
export { RULES } from "./engine/all-rules.js";
export { raiseMinimumVersion } from "./engine/manifest.js";
export { ProjectRun, type RunProgress } from "./engine/project-run.js";
export { Snapshot } from "./engine/snapshot.js";
export { readsOtherFiles, TASKS } from "./engine/tasks.js";
export { BUILD_FAILURES } from "./engine/verify/error-findings.js";
export { TAKEN_BACK, verifyProject } from "./engine/verify/verify-project.js";
export { offsetsAfter } from "./fixups/edits.js";
export { embedInstead, LABEL_LENGTH, stringLiteralOf, withLabel } from "./fixups/embedded-texts.js";
export { applyOnSameLines } from "./fixups/same-lines.js";
export { type BuildScript, readBuildScript } from "./project/modules/build-script.js";
export type { BuildModule } from "./project/modules/build-values.js";
export { BUILT_IN } from "./project/modules/import-rights.js";
export { type BuildPaths, buildPathsIn } from "./syntax/build-paths.js";
export { readDependencies } from "./syntax/manifest.js";
export { type MentionedFiles, mentionedFiles } from "./syntax/mentioned-files.js";
export { NEWEST_ZIG } from "./syntax/version.js";
