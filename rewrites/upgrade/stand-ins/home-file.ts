// Chooses the file that gets a declaration which several files need, so that they all share one type.

import { remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { WholeProject } from "../../../src/project/workspace.js";
import { filesReaching, mayBeModuleRoot } from "../matching/file-reach.js";

/**
 * Maps each of `users`, the files that need the declaration, to its home, which is the file among `users` that it will
 * take the declaration from. Zig does not let a file belong to two modules, and importing a file by its path adds it to
 * the importer's module. So B can be the home of A only if every module that contains A already contains B. If there is
 * no such B, A is its own home.
 */
export function homesOf(users: readonly Unit[], project: WholeProject): Map<Unit, Unit> {
  const reachersOf = remembered(({ path }: Unit) => filesReaching(project, path));
  const widestFirst = users.toSorted((a, b) => reachersOf(b).size - reachersOf(a).size || (a.path < b.path ? -1 : 1));
  const homeOf = (user: Unit): Unit => {
    const roots = [...reachersOf(user)].filter((path) => mayBeModuleRoot(project, path));
    const starts = roots.length > 0 ? roots : [user.path];
    const home = widestFirst.find((one) => starts.every((start) => reachersOf(one).has(start))) as Unit;
    return home === user ? user : homeOf(home);
  };
  return new Map(users.map((user) => [user, homeOf(user)]));
}
