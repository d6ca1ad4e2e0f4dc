import { type BigIntStats, lstatSync, readdirSync, statSync } from "node:fs";
import { normalize, resolve, sep } from "node:path";
import { type Exclusions, kindOf } from "./exclusions.js";
import { attempt, causeOf, errorCode, FileError } from "./file-error.js";
import { below, canonicalPath, IGNORES_CASE, slashed } from "./paths.js";
import { entriesIn } from "./read.js";

const GLOB_OPTIONS = {
  onlyFiles: false,
  followSymbolicLinks: false,
  suppressErrors: true,
  caseSensitiveMatch: !IGNORES_CASE,
};

export interface FoundFile {
  readonly path: string;
  readonly size: number;
}

export interface Discovery {
  /** `files` has each file once, in a stable order. A path is relative if the argument that led to it was. */
  readonly files: readonly FoundFile[];
  readonly failures: readonly FileError[];
}

/** Finds the Zig files that the command line's files, folders and globs stand for. */
export async function discover(
  paths: readonly string[],
  exclusions: Exclusions,
  forceExclude: boolean,
): Promise<Discovery> {
  const finder = new Finder(exclusions, forceExclude);
  for (const path of paths) await finder.addArgument(path);
  return { files: [...finder.files.values()], failures: finder.failures };
}

/**
 * Lists the Zig files of the project in `root`, reading at most `mostFolders` folders. It leaves out links, excluded
 * paths, and subfolders that have a `build.zig` of their own.
 */
export function projectFiles(root: string, exclusions: Exclusions, mostFolders: number): string[] {
  const [folders, files]: string[][] = [[root], []];
  for (let next = 0; next < Math.min(folders.length, mostFolders); next++) {
    const folder = folders[next];
    const entries = entriesIn(folder);
    if (next > 0 && entries.some(({ name }) => name === "build.zig")) continue;
    for (const entry of entries) {
      const isFolder = entry.isDirectory();
      if (!isFolder && !(entry.isFile() && entry.name.endsWith(".zig"))) continue;
      if (!exclusions.skipsEntry(root, folder, entry.name, kindOf(entry)))
        (isFolder ? folders : files).push(below(folder, entry.name));
    }
  }
  return files.sort();
}

function statOrNothing(path: string): BigIntStats | undefined {
  return attempt(() => statSync(path, { bigint: true }));
}

class Finder {
  /** The files are keyed by device and inode, so that several links to one file count once. */
  readonly files = new Map<string, FoundFile>();
  readonly failures: FileError[] = [];

  constructor(
    private readonly exclusions: Exclusions,
    private readonly forceExclude: boolean,
  ) {}

  async addArgument(path: string): Promise<void> {
    let stats: BigIntStats;
    try {
      stats = statSync(path, { bigint: true });
    } catch (error) {
      // An argument such as `a[1].zig` is tried as a glob only if no file has that name.
      const missing = errorCode(error) === "ENOENT" || errorCode(error) === "EINVAL";
      if (!missing || !(await this.addGlob(path))) this.failures.push(new FileError(causeOf(error), path));
      return;
    }
    if (this.forceExclude && this.exclusions.skipsNamed(resolve(path), kindOf(stats))) return;
    if (stats.isDirectory()) this.addFolder(resolve(path), path);
    else if (!path.endsWith(".zon")) this.addFile(path, stats);
  }

  /**
   * Adds the files that a glob matches, or returns false if `typed` is no glob. The glob's fixed start, such as the
   * `src` of `src/*.zig`, counts as a folder that the user named, so exclusions apply only below it.
   */
  private async addGlob(typed: string): Promise<boolean> {
    // On Windows a backslash separates folders, so it becomes a slash before the glob could read it as an escape.
    const pattern = slashed(typed);
    const { default: glob } = await import("fast-glob");
    if (pattern === "" || !glob.isDynamicPattern(pattern)) return false;
    let matched = false;
    for (const { base, patterns } of glob.generateTasks(pattern)) {
      const root = resolve(base);
      const matches = glob.sync(patterns, GLOB_OPTIONS).sort();
      for (const path of sep === "/" ? matches : matches.map(normalize)) {
        matched = true;
        const stats = statOrNothing(path);
        if (!stats || this.exclusions.skips(root, resolve(path), kindOf(stats))) continue;
        if (stats.isDirectory()) this.addFolder(root, path);
        else if (stats.isFile() && path.endsWith(".zig")) this.addFile(path, stats);
      }
    }
    if (!matched) this.failures.push(new FileError("no file matches this glob", typed));
    return true;
  }

  /**
   * Adds the Zig files below a folder, without following links to folders. It walks by hand and not with a glob,
   * because each `.gitignore` on the way decides which folders to enter.
   */
  private addFolder(root: string, folder: string): void {
    try {
      const [absolute, normal] = [resolve(folder), normalize(folder)];
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const isFolder = entry.isDirectory();
        if (!isFolder && !entry.name.endsWith(".zig")) continue;
        if (this.exclusions.skipsEntry(root, absolute, entry.name, kindOf(entry))) continue;
        const path = below(normal, entry.name);
        const stats = isFolder ? undefined : statOrNothing(path);
        if (isFolder) this.addFolder(root, path);
        else if (stats?.isFile()) this.addFile(path, stats);
        else if (entry.isFile())
          this.failures.push(new FileError("cannot read: its name is not UTF-8, or it is gone", path));
      }
    } catch (error) {
      this.failures.push(error instanceof FileError ? error : new FileError(`cannot read: ${causeOf(error)}`, folder));
    }
  }

  /**
   * Adds a file. Of several paths to one file, it keeps the first of those with the least `indirectness`, because the
   * path appears in diffs, and `git apply` does not follow symbolic links.
   */
  private addFile(path: string, { dev, ino, size }: BigIntStats): void {
    const key = ino === 0n ? resolve(path) : `${dev}:${ino}`;
    const known = this.files.get(key);
    if (!known || indirectness(path) < indirectness(known.path)) this.files.set(key, { path, size: Number(size) });
  }
}

/** Returns 0 for a file's real path, 2 for a symbolic link, and 1 for any other path, as through a linked folder. */
function indirectness(path: string): number {
  if (canonicalPath(path) === resolve(path)) return 0;
  return attempt(() => lstatSync(path).isSymbolicLink()) ? 2 : 1;
}
