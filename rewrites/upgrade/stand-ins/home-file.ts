// Chooses the file that gets a declaration which several files need, so that they all share one type.

import { addTo } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { filesImportedBy } from "../../../src/project/workspace.js";

/**
 * Maps each of `users`, the files that need the declaration, to its home, which is the file among `users` that it will
 * take the declaration from. Zig does not let a file belong to two modules, and importing a file by its path adds it to
 * the importer's module. So B can be the home of A only if every module that contains A already contains B. If there is
 * no such B, A is its own home.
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
