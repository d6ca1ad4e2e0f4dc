import { dirname, resolve } from "node:path";
import type { Host, ProjectListing } from "../index.js";
import { Builds } from "./builds.js";
import type { Configs } from "./configs.js";
import { decode } from "./encoding.js";
import { FileError } from "./file-error.js";
import { canonicalPath, isWithin } from "./paths.js";
import { listProject, projectFolderOf } from "./project-listing.js";
import { readBytes } from "./read.js";
import { rememberOnDisk } from "./remembered.js";
import { type Stamp, stampOf, statOf } from "./stamps.js";
import type { Toolchain } from "./toolchain.js";

function currentStamp(path: string): Stamp | undefined {
  const stats = statOf(path);
  return stats && stampOf(stats);
}

/** Imports as they are on disk. Make a new one to see changes: the library remembers what a host gave it. */
export class DiskHost implements Host {
  private readonly resolved = new Map<string, string | undefined>();
  /** The folders of `std` and of the named modules that have been imported. */
  private readonly packages = new Set<string>();
  private readonly builds: Builds;
  private readonly stamps = new Map<string, Stamp | undefined>();
  private readonly projectFolders = new Map<string, string>();
  private readonly listings = new Map<string, ProjectListing>();

  constructor(
    private readonly configs: Configs,
    private readonly toolchain: Toolchain,
    /** Whether it is kept across edits, so that `isOutdated` has to know of all that was listed. */
    private readonly use: { readonly usesCache: boolean; readonly isKept?: boolean },
  ) {
    this.builds = new Builds((path) => this.readFile(path), toolchain);
  }

  resolveImport(name: string, from: string): string | undefined {
    const key = `${dirname(from)}\0${name}`;
    if (!this.resolved.has(key)) {
      const isFile = name.endsWith(".zig");
      const path = isFile ? canonicalPath(resolve(dirname(from), name)) : this.moduleRoot(name, dirname(from));
      if (path && !isFile) this.packages.add(dirname(path));
      this.resolved.set(key, path);
    }
    return this.resolved.get(key);
  }

  /** Whether a file has changed on disk since it was read. */
  isOutdated(): boolean {
    return [...this.stamps].some(([path, stamp]) => currentStamp(path) !== stamp);
  }

  readFile(path: string): string | undefined {
    this.stamps.set(path, currentStamp(path));
    try {
      return decode(readBytes(path));
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  isDependency(path: string, from: string): boolean {
    return [...this.packages].some((folder) => isWithin(folder, path) && !isWithin(folder, from));
  }

  listProject(from: string): ProjectListing {
    const folder = this.projectFolders.get(dirname(from)) ?? projectFolderOf(dirname(from), this.configs);
    this.projectFolders.set(dirname(from), folder);
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = listProject(folder, this.builds.scriptIn(folder), this.configs);
      this.listings.set(folder, listing);
      const watched = this.use.isKept ? listing.files.flatMap((path) => [path, dirname(path)]) : [];
      for (const path of new Set(watched)) this.stamps.set(path, currentStamp(path));
    }
    return listing;
  }

  remember<Result>(key: string, paths: readonly string[], compute: (path: string) => Result): Result[] {
    return this.use.usesCache ? rememberOnDisk(key, paths, compute) : paths.map(compute);
  }

  private moduleRoot(name: string, folder: string): string | undefined {
    const found = this.configs.validConfigIn(folder);
    const modules = found?.config.modules;
    if (found && modules && Object.hasOwn(modules, name)) return canonicalPath(resolve(found.folder, modules[name]));
    return name === "std" ? this.toolchain.std : this.builds.moduleRoot(name, folder);
  }
}
