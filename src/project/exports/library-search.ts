// Finds the public paths, such as `std.mem.eql`, that lead from a library's root file to its declarations.

import { groupBy, remembered } from "../../base/collections.js";
import { importedFrom, withSlashes } from "../modules/file-paths.js";
import type { Project } from "../types/project.js";
import type { ImportPath } from "../types/resolve.js";
import { type Survey, surveyAround } from "./survey.js";

/**
 * A place where a library re-exports a file: the member `part` of `file` is reached from the root file by the path
 * `at`. Both are written like ".a.b", and `part` is empty for the whole file. For
 * `pub const List = @import("list.zig").Managed;` in the root file, `part` is ".Managed" and `at` is ".List".
 */
interface Mount {
  readonly file: string;
  readonly part: string;
  readonly at: string;
}

const mountsByRoot = remembered((_: Survey) => new Map<string, Map<string, Mount[]>>());

/**
 * Maps each file to its mounts in the library at `root`. Each part of a file has one mount, the one that is reached
 * through the fewest re-exports.
 */
function mountsIn(survey: Survey, root: string): Map<string, Mount[]> {
  const known = mountsByRoot(survey);
  const mounts = known.get(root) ?? groupBy(findMounts(survey, root), ({ file }) => file);
  known.set(root, mounts);
  return mounts;
}

function findMounts({ summaries }: Survey, root: string): Mount[] {
  const mounts = new Map<string, Mount>([[root, { file: root, part: "", at: "" }]]);
  // The loop also visits the mounts that it adds, so it goes breadth first.
  for (const { file, part, at } of mounts.values()) {
    for (const [name, [source, ...members]] of summaries.get(file)?.mounts ?? []) {
      if (!name.startsWith(`${part}.`)) continue;
      const next = { file: importedFrom(file, source), part: dotted(members), at: at + name.slice(part.length) };
      if (!mounts.has(next.file + next.part)) mounts.set(next.file + next.part, next);
    }
  }
  return [...mounts.values()];
}

function dotted(members: readonly string[]): string {
  return members.map((member) => `.${member}`).join("");
}

/**
 * Returns public paths from the file `root` to the declaration that `members` names in `file`, each as a list of names.
 * There is one for each mount that holds the declaration, so a file that is re-exported twice gives only one.
 */
export function publicPathsTo(survey: Survey, root: string, file: string, members: readonly string[]): string[][] {
  const wanted = dotted(members);
  return (mountsIn(survey, root).get(file) ?? [])
    .filter(({ part }) => `${wanted}.`.startsWith(`${part}.`))
    .map(({ part, at }) => (at + wanted.slice(part.length)).split(".").slice(1));
}

/** The public paths that end in `name`, in the library whose `std.zig` is `root`. The shortest come first. */
export function searchLibrary(project: Project, root: string, name: string): ImportPath[] {
  const survey = surveyAround(project, root);
  if (!survey) return [];
  const found = survey.offeringAnywhere.filesWith(name).flatMap((file) => {
    const offered = survey.summaries.get(file)?.offered.split(" ") ?? [];
    return offered
      .filter((path) => path.endsWith(`.${name}`))
      .flatMap((path) => publicPathsTo(survey, withSlashes(root), file, path.split(".").slice(1)));
  });
  return found.map((members): ImportPath => ["std", ...members]).sort((a, b) => a.length - b.length);
}
