// Chooses the file that gets a declaration which several files need, so that they all share one type.

import { addTo } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { filesImportedBy } from "../../../src/project/workspace.js";

/**
 * Maps each of `users`, the files that need the declaration, to its home: the one of `users` that is to hold the
 * declaration for it. Zig does not let a file belong to two modules, so a file may use another as its home only if
 * every module that contains the file already contains that other one. Otherwise the file is its own home.
 */
export function homesOf(users: readonly Unit[], all: readonly Unit[]): Map<Unit, Unit> {
  const importers = new Map<string, string[]>();
  for (const unit of all) for (const path of filesImportedBy(unit)) addTo(importers, path, unit.path);
  const moduleRoots = users[0].project.host?.listProject?.(users[0].path)?.roots ?? [];
  const reachers = new Map(
    users.map((user) => {
      const paths = new Set([user.path]);
      for (const path of paths) for (const importer of importers.get(path) ?? []) paths.add(importer);
      return [user, paths];
    }),
  );
  const reachersOf = (user: Unit): Set<string> => reachers.get(user) as Set<string>;
  const widestFirst = users.toSorted((a, b) => reachersOf(b).size - reachersOf(a).size || (a.path < b.path ? -1 : 1));
  const homeOf = (user: Unit): Unit => {
    const roots = [...reachersOf(user)].filter((path) => moduleRoots.includes(path) || !importers.has(path));
    const starts = roots.length > 0 ? roots : [user.path];
    const home = widestFirst.find((one) => starts.every((start) => reachersOf(one).has(start))) as Unit;
    return home === user ? user : homeOf(home);
  };
  return new Map(users.map((user) => [user, homeOf(user)]));
}
