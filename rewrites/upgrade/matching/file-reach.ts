// Finds the files of a project that are compiled together, because one imports another by its path, as in
// `@import("parser.zig")`.

import { addTo, reachedFrom, remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { filesImportedBy, isListedRoot, projectAround, type WholeProject } from "../../../src/project/workspace.js";

const importsIn = remembered(
  ({ units }: WholeProject) => new Map(units.map((unit) => [unit.path, filesImportedBy(unit)])),
);

const importersIn = remembered((project: WholeProject) => {
  const importers = new Map<string, string[]>();
  for (const [importer, paths] of importsIn(project)) for (const path of paths) addTo(importers, path, importer);
  return importers;
});

/** Returns `path` and the path of every file that imports that file, directly or through other files. */
export function filesReaching(project: WholeProject, path: string): Set<string> {
  return reachedFrom(path, importersIn(project));
}

/** Returns the paths of the file at `root` and of every file that it imports, directly or through other files. */
export function filesReachedFrom(project: WholeProject, root: string): Set<string> {
  return reachedFrom(root, importsIn(project));
}

/** A file may be the root of a module if no file imports it, or if a build script lists it as a root. */
export function mayBeModuleRoot(project: WholeProject, path: string): boolean {
  return !importersIn(project).has(path) || isListedRoot(project, path);
}

/**
 * Finds the files that `mayBeModuleRoot` or `isAlsoRoot` accepts.
 * Each comes with `reached`, the result of `filesReachedFrom` for it.
 */
export function moduleRoots(
  project: WholeProject,
  isAlsoRoot?: (path: string) => boolean,
): { path: string; reached: Set<string> }[] {
  return project.units
    .filter(({ path }) => mayBeModuleRoot(project, path) || isAlsoRoot?.(path))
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
