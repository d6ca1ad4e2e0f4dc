// Zig resolves an import only when it analyses code that uses it. So a file may import a module that only its tests are
// given, and a new use of that import elsewhere in the file would break the program's build.

import type { Node } from "../../syntax/ast.js";
import { isFileImport } from "../../syntax/mentioned-files.js";
import { withSlashes } from "../modules/file-paths.js";
import { BUILT_IN } from "../modules/import-rights.js";
import { isGivenToEveryBuild } from "../modules/module-graph.js";
import type { Unit } from "../types/project.js";
import { importPathOf } from "../types/resolve.js";
import { surveyAround } from "./survey.js";

/**
 * Returns the name of the module at which the expression `path` starts, such as `dep` for `@import("dep").x`, if a
 * module that `unit` is part of is not known to be given that import. Returns undefined if `old`, the code that is
 * being replaced, starts at the same module and so needs it already, or if `unit` is in no known module.
 */
export function moduleNotAlwaysGiven(unit: Unit, path: Node, old?: Node): string | undefined {
  const [name, needed] = [path, old].map((node) => node && importPathOf(unit, node)?.[0]);
  if (name === undefined || name === needed || BUILT_IN.includes(name) || isFileImport(name)) return undefined;
  const owners = surveyAround(unit.project, unit.path)?.graph.ownersOf(withSlashes(unit.path)) ?? [];
  return owners.every((owner) => isGivenToEveryBuild(owner, name)) ? undefined : name;
}
