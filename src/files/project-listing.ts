// Lists the files and modules of the project around a file, for the tasks that read other files.

import { homedir, tmpdir } from "node:os";
import { basename, dirname, resolve } from "node:path";
import type { ProjectListing } from "../index.js";
import type { Builds } from "./builds.js";
import type { Configs } from "./configs.js";
import { projectFiles } from "./discover.js";
import { Exclusions } from "./exclusions.js";
import { attempt } from "./file-error.js";
import { canonicalPath, folderWith } from "./paths.js";
import { entriesIn } from "./read.js";

/**
 * The most folders that are searched for files. A file outside any project could otherwise have a whole disk searched.
 */
const MOST_FOLDERS = 5000;

/**
 * Whether a folder may hold many unrelated projects: the file system's root, the home folder or the temporary folder.
 */
function isShared(folder: string): boolean {
  return dirname(folder) === folder || [tmpdir, homedir].some((get) => attempt(() => canonicalPath(get())) === folder);
}

/**
 * Returns the root folder of the project around the folder `start`: the nearest one with a `build.zig`, or else with a
 * `zig-autofix.json`. Failing both, it climbs for as long as the parent folder has Zig files, but neither out of a git
 * repository nor into a folder that `isShared`.
 */
export function projectFolderOf(start: string, configs: Configs): string {
  // The standard library is a project of its own, wherever it is kept.
  const library = folderWith("std.zig", start);
  if (library && basename(library) === "std") return library;
  const marked = folderWith("build.zig", start) ?? configs.validConfigIn(start)?.folder;
  if (marked) return marked;
  const namesIn = (folder: string): string[] => entriesIn(folder).map(({ name }) => name);
  const isPart = (folder: string): boolean =>
    !namesIn(folder).includes(".git") &&
    !isShared(dirname(folder)) &&
    namesIn(dirname(folder)).some((name) => name.endsWith(".zig"));
  let folder = start;
  while (isPart(folder)) folder = dirname(folder);
  return folder;
}

export function listProject(folder: string, builds: Builds, configs: Configs): ProjectListing {
  const files = projectFiles(folder, new Exclusions(configs, [], folder), isShared(folder) ? 1 : MOST_FOLDERS);
  const built = builds.modulesIn(folder);
  const found = configs.validConfigIn(folder);
  const configured = Object.entries(found?.config.modules ?? {})
    .filter(([name]) => !built.modules.includes(name))
    .map(([name, path]) => ({ name, root: canonicalPath(resolve(found?.folder ?? folder, path)) }));
  const unbuilt = configured
    .filter(({ root }) => !built.roots.includes(root))
    .map(({ root }) => ({ root, imports: {} }));
  // `modules` in `zig-autofix.json` gives names and root files, but does not say who may import them. So every module
  // is taken to import every configured module other than itself.
  const graph = [...built.graph, ...unbuilt].map((module) => {
    const others = configured.filter(({ root }) => root !== module.root).map(({ name, root }) => [name, [root]]);
    return { ...module, imports: { ...Object.fromEntries(others), ...module.imports } };
  });
  return { ...built, files, graph, modules: [...built.modules, ...configured.map(({ name }) => name)] };
}
