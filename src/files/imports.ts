import { dirname, resolve } from "node:path";
import type { Host, ProjectListing } from "../index.js";
import { BUILT_IN } from "../internal.js";
import { Builds } from "./builds.js";
import type { Configs } from "./configs.js";
import { canonicalPath, isWithin } from "./paths.js";
import { listProject, projectFolderOf } from "./project-listing.js";
import { textIfReadable } from "./read.js";
import { rememberOnDisk } from "./remembered.js";
import { type Stamp, stampOf, statOf } from "./stamps.js";
import type { Toolchain } from "./toolchain.js";

function currentStamp(path: string): Stamp | undefined {
  const stats = statOf(path);
  return stats && stampOf(stats);
}

interface DiskHostOptions {
  readonly usesCache: boolean;
  /**
   * Set if this `DiskHost` is reused across edits, as in the language server. `isOutdated` then also checks the files
   * that `listProject` returned and their folders, so that it notices a new file.
   */
  readonly isKept?: boolean;
  /** Called for an import whose source should be on disk and is not. It may be called many times for one name. */
  readonly onNotFound?: (name: string, from: string) => void;
}

/**
 * A `Host` is the object through which the analysis reads imported files, and this one finds them on disk. The
 * analysis keeps each file that it has read for as long as it uses the same host, so make a new host to see changes.
 */
export class DiskHost implements Host {
  private readonly resolved = new Map<string, string | undefined>();
  /** The folder of the root file of each module, such as `std`, that has been imported by name. */
  private readonly packages = new Set<string>();
  private readonly builds: Builds;
  private readonly stamps = new Map<string, Stamp | undefined>();
  private readonly projectFolders = new Map<string, string>();
  private readonly listings = new Map<string, ProjectListing>();

  constructor(
    private readonly configs: Configs,
    private readonly toolchain: Toolchain,
    private readonly options: DiskHostOptions = { usesCache: false },
  ) {
    this.builds = new Builds((path) => this.readFile(path), toolchain);
  }

  resolveImport(name: string, from: string): string | undefined {
    const isFile = name.endsWith(".zig");
    // Two files of one folder may be in different modules, which may give a name different meanings.
    const key = `${isFile || name === "std" ? dirname(from) : from}\0${name}`;
    if (!this.resolved.has(key)) {
      const path = isFile ? canonicalPath(resolve(dirname(from), name)) : this.moduleRoot(name, from);
      if (path && !isFile) this.packages.add(dirname(path));
      this.resolved.set(key, path);
      const { onNotFound } = this.options;
      if (onNotFound && !(path && statOf(path)) && this.hasSource(name, from)) onNotFound(name, from);
    }
    return this.resolved.get(key);
  }

  /** Whether any file that this host has read has changed on disk since. */
  isOutdated(): boolean {
    return [...this.stamps].some(([path, stamp]) => currentStamp(path) !== stamp);
  }

  readFile(path: string): string | undefined {
    this.stamps.set(path, currentStamp(path));
    return textIfReadable(path);
  }

  isDependency(path: string, from: string): boolean {
    return [...this.packages].some((folder) => isWithin(folder, path) && !isWithin(folder, from));
  }

  listProject(from: string): ProjectListing {
    const folder = this.projectFolders.get(dirname(from)) ?? projectFolderOf(dirname(from), this.configs);
    this.projectFolders.set(dirname(from), folder);
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = listProject(folder, this.builds, this.configs);
      this.listings.set(folder, listing);
      const watched = this.options.isKept ? listing.files.flatMap((path) => [path, dirname(path)]) : [];
      for (const path of new Set(watched)) this.stamps.set(path, currentStamp(path));
    }
    return listing;
  }

  remember<Result>(key: string, paths: readonly string[], compute: (path: string) => Result): Result[] {
    return this.options.usesCache ? rememberOnDisk(key, paths, compute) : paths.map(compute);
  }

  /**
   * Whether a missing source for this import is worth reporting. It is not for a generated module, a `.zon` file or a
   * built-in module. A missing `std` has a message of its own.
   */
  private hasSource(name: string, from: string): boolean {
    return !BUILT_IN.includes(name) && !name.endsWith(".zon") && !this.builds.isGenerated(name, from);
  }

  private moduleRoot(name: string, from: string): string | undefined {
    const found = this.configs.validConfigIn(dirname(from));
    const modules = found?.config.modules;
    if (found && modules && Object.hasOwn(modules, name)) return canonicalPath(resolve(found.folder, modules[name]));
    return name === "std" ? this.toolchain.std : this.builds.moduleRoot(name, from);
  }
}
