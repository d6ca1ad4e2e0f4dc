// Works out whether a path in the compiler's output belongs to the project, the standard library or a dependency.

import { basename, dirname, join, relative } from "node:path";
import { MANIFEST_NAME } from "../files/configs.js";
import { canonicalPath, folderWith, slashed } from "../files/paths.js";
import { textIfReadable } from "../files/read.js";
import type { BuildPlace } from "../index.js";

type Owner = Pick<BuildPlace, "path" | "inLibrary" | "inDependency">;

/** A fetched package is unpacked in `zig-pkg/` or in the cache's `p/`, in a folder that is named after its hash. */
const FETCHED = /\/(?:zig-pkg|p)\/(?:(\w+)-[^/]*-[\w-]{44}|(N-V-[\w-]{40}|1220[\da-f]{64}))\//;

export class Places {
  /** Maps the real path of each file being rewritten to the path that the caller used for it. */
  private readonly given: ReadonlyMap<string, string>;
  private readonly ownPackages: ReadonlySet<string | undefined>;
  private readonly owners = new Map<string, Owner>();

  constructor(paths: readonly string[]) {
    this.given = new Map(paths.map((path) => [canonicalPath(path), path]));
    const folders = new Set([process.cwd(), ...[...this.given.keys()].map((path) => dirname(path))]);
    this.ownPackages = new Set([...folders].map(packageOf));
  }

  /** The place at a line and column of the file at the absolute `path`, with the package that owns the file. */
  at(path: string, line: number, column: number): BuildPlace {
    const owner = this.owners.get(path) ?? this.ownerOf(canonicalPath(path));
    this.owners.set(path, owner);
    return { ...owner, line, column };
  }

  /**
   * Returns the position at which the project's `build.zig.zon` names `dependency`. If it is not named there, as for a
   * dependency of a dependency, returns the position of the `.dependencies` field.
   */
  inManifest(dependency: string): BuildPlace | undefined {
    const folder = folderWith(MANIFEST_NAME, process.cwd());
    const path = folder && join(folder, MANIFEST_NAME);
    const lines = (path && textIfReadable(path)?.split("\n")) || [];
    const name = dependency.replace(/\W/g, ".");
    const patterns = [
      `\\.(?:@")?${name}"? *= *\\.\\{`,
      `\\.(?:hash|path) *= *"(?:.*/)?${name}\\b`,
      "\\.dependencies\\b",
    ];
    for (const pattern of patterns.map((source) => new RegExp(source))) {
      const index = lines.findIndex((line) => pattern.test(line));
      if (path && index >= 0) return { path, line: index + 1, column: lines[index].search(pattern) + 1 };
    }
    return undefined;
  }

  private ownerOf(path: string): Owner {
    const given = this.given.get(path);
    if (given !== undefined) return { path: given };
    const library = folderWith(join("std", "std.zig"), dirname(path));
    if (library) return { path, inLibrary: slashed(relative(library, path)) };
    const [, name, hash] = FETCHED.exec(slashed(path)) ?? [];
    const folder = packageOf(dirname(path));
    const isOthers = folder !== undefined && !this.ownPackages.has(folder);
    return { path, inDependency: name ?? (isOthers ? nameOfPackage(folder) : hash) };
  }
}

function packageOf(folder: string): string | undefined {
  return folderWith("build.zig", folder);
}

function nameOfPackage(folder: string): string {
  const manifest = textIfReadable(join(folder, MANIFEST_NAME)) ?? "";
  return /\.name\s*=\s*(?:\.@"|\.|")([\w-]+)/.exec(manifest)?.[1] ?? basename(folder);
}
