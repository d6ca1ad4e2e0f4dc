// The project around a file, as `--imports` needs it.

import { homedir, tmpdir } from "node:os";
import { basename, dirname, resolve } from "node:path";
import type { ProjectListing } from "../index.js";
import type { BuildScript } from "../internal.js";
import type { Configs } from "./configs.js";
import { projectFiles } from "./discover.js";
import { Exclusions } from "./exclusions.js";
import { attempt } from "./file-error.js";
import { canonicalPath, folderWith } from "./paths.js";
import { entriesIn } from "./read.js";

/** A file outside any project may lie above a whole disk. */
const MOST_FOLDERS = 5000;

/** Folders that hold many projects. */
function isShared(folder: string): boolean {
  return dirname(folder) === folder || [tmpdir, homedir].some((get) => attempt(() => canonicalPath(get())) === folder);
}

/** By its `build.zig`, or else its configuration, or else as far up as there are Zig files. */
export function projectFolderOf(start: string, configs: Configs): string {
  // The library is a project of its own, wherever it is kept.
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

export function listProject(folder: string, script: BuildScript, configs: Configs): ProjectListing {
  const files = projectFiles(folder, new Exclusions(configs, [], folder), isShared(folder) ? 1 : MOST_FOLDERS);
  return {
    files,
    roots: [...script.roots].map((root) => canonicalPath(resolve(folder, root))),
    modules: [...script.imports.keys(), ...Object.keys(configs.validConfigIn(folder)?.config.modules ?? {})],
  };
}
