// Makes the `Workspace` through which the rules of a task read other files.

import { derived } from "../../rewrites/upgrade/matching/derived.js";
import { remembered } from "../base/collections.js";
import { importedFrom, withSlashes } from "../project/modules/file-paths.js";
import type { Host } from "../project/modules/host.js";
import { Workspace } from "../project/workspace.js";
import type { ProjectFile, ProjectOptions, Task, TaskOptions } from "./types.js";

function newWorkspace(task: Task | undefined, host: Host | undefined): Workspace {
  // The standard library on disk may be missing or of any release, so an upgrade uses the description of `std` that
  // comes with this tool.
  const library = task === "upgrade" ? derived().library : undefined;
  return new Workspace(host, { library, dropsPlaces: task === "imports" });
}

const NO_HOST: Host = { resolveImport: () => undefined, readFile: () => undefined };
const workspacesOf = remembered((_: Host) => new Map<Task | undefined, Workspace>());

/**
 * Returns the workspace for a task on a single file. Calls with the same host get the same workspace, so each imported
 * file is parsed only once. `upgrade` and `imports` each have their own, because `newWorkspace` sets theirs up
 * differently. Without a host, only an upgrade gets a workspace.
 */
export function sharedWorkspace({ task, host: given }: TaskOptions): Workspace | undefined {
  const host = given ?? (task === "upgrade" ? NO_HOST : undefined);
  if (!host) return undefined;
  const kind = task === "upgrade" || task === "imports" ? task : undefined;
  const workspace = workspacesOf(host).get(kind) ?? newWorkspace(kind, host);
  workspacesOf(host).set(kind, workspace);
  return workspace;
}

/** Creates an unshared workspace for a run over `sources`. Without a host, they can import only one another. */
export function workspaceForProject(sources: readonly ProjectFile[], { task, host }: ProjectOptions): Workspace {
  const workspace = newWorkspace(task, host ?? hostOf(sources));
  workspace.holdsWholeProject = true;
  workspace.keepsLayouts = task === "upgrade";
  return workspace;
}

function hostOf(sources: readonly ProjectFile[]): Host {
  const bySlashedPath = new Map(sources.map((source) => [withSlashes(source.path), source]));
  const listing = { files: sources.map(({ path }) => path) };
  return {
    resolveImport: (name, from) => bySlashedPath.get(importedFrom(withSlashes(from), name))?.path,
    readFile: (path) => bySlashedPath.get(withSlashes(path))?.text,
    listProject: () => listing,
  };
}
