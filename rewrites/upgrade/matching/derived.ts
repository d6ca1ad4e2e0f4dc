// Indexes the generated tables that say how the standard library changed from each Zig release to the next, so that
// rules can look changes up by container or by member. One container of `std` may have several paths, because `std`
// declares aliases for it or because a release renamed it. The tables always use the same one of those paths, which is
// called its canonical path.

import { addTo } from "../../../src/base/collections.js";
import { Library } from "../../../src/project/types/library.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { loadTables, type OwnerChanges } from "./tables.js";

/** The changes that the Zig release `step` made to one container of the standard library. */
export interface StepChanges extends OwnerChanges {
  readonly step: ZigVersion;
  /** The container's canonical path. */
  readonly owner: string;
}

/** The generated tables with their indexes. Each list of changes has the earliest release first. */
export interface Derived {
  /** The types of the library's members. */
  readonly library: Library;
  readonly byOwner: ReadonlyMap<string, readonly StepChanges[]>;
  /** The changes, by the name of each member that is gone, renamed or retyped. */
  readonly byMember: ReadonlyMap<string, readonly StepChanges[]>;
  /** The names of the fields that some release made required in a struct, and of the fields that it had before. */
  readonly requiringFields: ReadonlySet<string>;
}

let loaded: Derived | undefined;

/** Returns the indexed tables, which are loaded on the first call. */
export function derived(): Derived {
  if (loaded) return loaded;
  const { library, steps } = loadTables();
  const byOwner = new Map<string, StepChanges[]>();
  const byMember = new Map<string, StepChanges[]>();
  const requiringFields = new Set<string>();
  for (const [minor, owners] of Object.entries(steps)) {
    for (const [owner, own] of Object.entries(owners)) {
      const changes = { ...own, step: Number(minor), owner };
      const { rows, retyped, gone, required } = own;
      addTo(byOwner, owner, changes);
      for (const name of [...Object.keys({ ...rows, ...retyped }), ...(gone?.split(" ") ?? [])])
        addTo(byMember, name, changes);
      for (const name of required ? [...required.known.split(" "), ...Object.keys(required.fields)] : [])
        requiringFields.add(name);
    }
  }
  loaded = { library: new Library(library), byOwner, byMember, requiringFields };
  return loaded;
}

/** Looks a name up among a table's own entries, so that a name such as `constructor` finds nothing inherited. */
export function entryFor<Entry>(table: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
