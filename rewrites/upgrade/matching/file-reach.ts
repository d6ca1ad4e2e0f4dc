// Finds the files of a project that are compiled together, because one imports another by its path, as in
// `@import("parser.zig")`.

import { reachedFrom, remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { filesImportedBy, isListedRoot, projectAround, type WholeProject } from "../../../src/project/workspace.js";

const importsIn = remembered(
  ({ units }: WholeProject) => new Map(units.map((unit) => [unit.path, filesImportedBy(unit)])),
);

/** Returns the paths of the file at `root` and of every file that it imports, directly or through other files. */
export function filesReachedFrom(project: WholeProject, root: string): Set<string> {
  return reachedFrom(root, importsIn(project));
}

/**
 * Finds the files that may be the root of a module: those that no file imports, those that a build script lists as a
 * root, and those that `isAlsoRoot` accepts. Each comes with `reached`, the result of `filesReachedFrom` for it.
 */
export function moduleRoots(
  project: WholeProject,
  isAlsoRoot?: (path: string) => boolean,
): { path: string; reached: Set<string> }[] {
  const imported = new Set([...importsIn(project).values()].flat());
  return project.units
    .filter(({ path }) => !imported.has(path) || isListedRoot(project, path) || isAlsoRoot?.(path))
    .map(({ path }) => ({ path, reached: filesReachedFrom(project, path) }));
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
