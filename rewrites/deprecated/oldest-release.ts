// Keeps `--deprecated` from writing a name that is missing from an older Zig release that the project still supports.

import type { NewSpelling } from "../../src/project/deprecations/replacement.js";
import { namedPath } from "../../src/project/types/library.js";
import type { Unit } from "../../src/project/types/project.js";
import type { Node } from "../../src/syntax/ast.js";
import { NEWEST_ZIG, OLDEST_ZIG, type ZigVersion } from "../../src/syntax/version.js";
import type { Journey } from "../shared/journey.js";
import { libraryOwnerOf } from "../shared/receivers.js";
import { lacksName } from "../shared/releases/library-names.js";
import type { FileReleases } from "../shared/releases/project-releases.js";
import { RELEASES } from "../shared/releases/reach.js";

const SUPPORTED = RELEASES.filter((release) => release >= OLDEST_ZIG && release <= NEWEST_ZIG);

/**
 * The paths that a release gave another meaning, with that release. Before 0.15, `std.ArrayList` held its allocator.
 */
const REUSED_PATHS: ReadonlyMap<string, ZigVersion> = new Map([["std.ArrayList", 15]]);

/**
 * Returns the oldest Zig release that the project supports and whose `std` lacks the replacement, if there is one. A
 * path that means something else there counts as lacking. The supported releases are inferred from the project's
 * declared Zig version and from its checks of the Zig version.
 */
export function releaseThatLacks(
  { unit, project }: FileReleases,
  journey: Journey,
  use: Node,
  replacement: NewSpelling,
): ZigVersion | undefined {
  const { library } = unit.project;
  const { start, names } = pathOf(unit, use, replacement);
  if (!library || start === undefined) return undefined;
  const hasPath = (release: ZigVersion): boolean =>
    names.every((name, index) => {
      const owner = library.canonical([start, ...names.slice(0, index)].join("."));
      return !lacksName(library, owner, name, release);
    });
  const reusedIn = REUSED_PATHS.get([start, ...names].join(".")) ?? OLDEST_ZIG;
  const introduced = Math.max(SUPPORTED.find(hasPath) ?? OLDEST_ZIG, reusedIn);
  const isServed = (release: ZigVersion): boolean => journey.takes(release + 1) || project.branchesAt(release + 1);
  return SUPPORTED.find((release) => release < introduced && isServed(release));
}

/**
 * Splits a replacement into `start`, the full name of the `std` namespace or type where its path begins, and the
 * `names` that follow. `start` is undefined if the path does not begin in `std`.
 */
function pathOf(unit: Unit, use: Node, { first, text }: NewSpelling): { start?: string; names: string[] } {
  const names = text.split(".");
  if (first > use.first) return { start: libraryOwnerOf(unit, first), names };
  const [head, ...rest] = names;
  const binding = unit.file.references.lookUp(head, first);
  return { start: head === '@import("std")' ? "std" : binding && namedPath(unit.typeOf(binding)), names: rest };
}
