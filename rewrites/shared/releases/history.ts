// Which releases have which members of the standard library.

import { remembered } from "../../../src/base/collections.js";
import type { Library } from "../../../src/project/types/library.js";
import { NEWEST_ZIG, OLDEST_ZIG, type ZigVersion } from "../../../src/syntax/version.js";
import { loadHistory } from "./history-table.js";

/** The name of a declaration, such as `init`, or a dot and the name of a field, such as `.items`. */
export type MemberKey = string;

/**
 * Tells whether a release has a member of the container at the path `owner`. That path must have its aliases resolved
 * by `Library.canonical`. The generated history holds only members that were added or removed, so the result is
 * undefined for a member that its container has always had, and for one that never existed.
 */
export function hasMember(
  library: Library,
  owner: string,
  member: MemberKey,
  release: ZigVersion,
): boolean | undefined {
  const releases = historyFor(library).get(`${owner} ${member}`);
  return releases?.includes(Math.min(Math.max(release, OLDEST_ZIG), NEWEST_ZIG));
}

/** The names of the members that some release added or removed. For any other name, `hasMember` has no answer. */
export const changingNames = remembered(
  (library: Library): ReadonlySet<string> =>
    new Set(Array.from(historyFor(library).keys(), (key) => key.replace(/^\S+ \.?/, ""))),
);

/**
 * Maps "OWNER MEMBER" to the releases that have that member. If a Zig release renamed a container, the members under
 * its old and its new path are combined.
 */
const historyFor = remembered((library: Library) => {
  const history = new Map<string, ZigVersion[]>();
  for (const [spelled, groups] of Object.entries(loadHistory())) {
    const owner = library.canonical(spelled);
    for (const [list, members] of Object.entries(groups)) {
      const releases = list.split(" ").map(Number);
      for (const member of members.split(" ")) {
        const key = `${owner} ${member}`;
        history.set(key, [...(history.get(key) ?? []), ...releases]);
      }
    }
  }
  return history;
});
