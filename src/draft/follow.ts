import { type FSWatcher, watch } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "../files/file-error.js";
import type { Plan } from "./plan.js";

/** How long to wait for more events, since an editor's save causes several. */
const SETTLE_MS = 40;

/**
 * Keeps `--draft`'s copy of the project current while a command such as `zig build --watch` runs. A plan lists the
 * files in that copy. This function watches the folders of the real files, and calls `update` on any event. It does not
 * matter which file changed, since `update` checks them all. `update` returns the next plan, whose folders are watched
 * from then on. Returns a function that stops watching.
 */
export function follow(first: Plan, update: () => Plan): () => void {
  const watchers = new Map<string, FSWatcher | undefined>();
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => watchAll(update()), SETTLE_MS);
  };
  const watchAll = ({ entries }: Plan): void => {
    const holders = new Set([...entries].flatMap(([path, { kind }]) => (kind === "folder" ? [] : dirname(path))));
    const isInside = (folder: string): boolean =>
      holders.has(folder) || (entries.has(dirname(folder)) && isInside(dirname(folder)));
    const folders = [...entries].flatMap(([path, { kind }]) => (kind === "folder" && isInside(path) ? path : []));
    // A file may have been saved in a new folder before its watcher starts, so one more update is scheduled.
    if (folders.some((folder) => !watchers.has(folder))) schedule();
    // Every watcher is made anew, since a folder may have been replaced by another of its name.
    const earlier = [...watchers.values()];
    watchers.clear();
    for (const folder of folders)
      watchers.set(
        folder,
        attempt(() => watch(folder, schedule).on("error", schedule)),
      );
    for (const watcher of earlier) watcher?.close();
  };
  watchAll(first);
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers.values()) watcher?.close();
  };
}
