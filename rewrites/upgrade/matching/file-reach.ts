// Finds the files of a project that are compiled together, because one imports another by its path, as in
// `@import("parser.zig")`.

import { reachedFrom, remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import {
  filesImportedBy,
  projectOfOne,
  type WholeProject,
  wholeProjectAround,
} from "../../../src/project/workspace.js";

/**
 * Returns the project that a file belongs to, or a project of just that file if none is known. The result is the same
 * object until a file changes, so it can be the key of a cache.
 */
export function projectAround(unit: Unit): WholeProject {
  return wholeProjectAround(unit) ?? projectOfOne(unit);
}

const importsIn = remembered(
  ({ units }: WholeProject) => new Map(units.map((unit) => [unit.path, filesImportedBy(unit)])),
);

/** Returns the paths of the file at `root` and of every file that it imports, directly or through other files. */
export function filesReachedFrom(project: WholeProject, root: string): Set<string> {
  return reachedFrom(root, importsIn(project));
}

/**
 * Tells whether the text of some file of the project around `unit` matches `pattern`. The answer is cached for each
 * project and `RegExp` object.
 */
export function occursInProject(unit: Unit, pattern: RegExp): boolean {
  return matchesIn(projectAround(unit))(pattern);
}

const matchesIn = remembered(({ units }: WholeProject) =>
  remembered((pattern: RegExp) => units.some(({ file }) => pattern.test(file.text))),
);
