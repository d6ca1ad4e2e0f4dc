import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { groupBy } from "../base/collections.js";
import type { ProjectListing } from "../index.js";
import { type BuildModule, type BuildScript, mentionedFiles, readBuildScript, readDependencies } from "../internal.js";
import { MANIFEST_NAME } from "./configs.js";
import { canonicalPath, folderWith } from "./paths.js";
import type { Toolchain } from "./toolchain.js";

/** Finds modules by reading `build.zig` and `build.zig.zon`. It runs neither. */
export class Builds {
  private readonly scripts = new Map<string, BuildScript>();
  private readonly packageFolders = new Map<string, string | undefined>();
  private readonly manifests = new Map<string, ReturnType<typeof readDependencies>>();
  private readonly roots = new Map<string, string | undefined>();
  private readonly filesByRoot = new Map<string, ReadonlySet<string>>();
  /** For the folder of each dependency that was found, the folder of the package that asked for it. */
  private readonly dependents = new Map<string, string>();

  constructor(
    private readonly read: (path: string) => string | undefined,
    private readonly toolchain: Toolchain,
  ) {}

  /**
   * Returns the root file of the module that `@import(name)` means in the file `from`, going by the nearest
   * `build.zig`. Returns undefined unless the script shows that the name means one known file there.
   */
  moduleRoot(name: string, from: string): string | undefined {
    const folder = this.packageOf(from);
    if (!folder) return undefined;
    const { modules, imports, exports } = this.scriptIn(folder);
    const everywhere = this.agreedRoot(folder, imports.get(name) ?? exports.get(name) ?? []);
    if (everywhere !== undefined || (imports.get(name)?.size ?? 0) < 2) return everywhere;
    // The script binds this import name to different modules in different places, so only the imports of the modules
    // that contain the file `from` count.
    const holders = modules.filter((module) => module.imports.has(name) && this.holds(folder, module, from));
    const meanings = holders.flatMap((module) => [...(module.imports.get(name) ?? [])]);
    return this.agreedRoot(folder, meanings);
  }

  /**
   * Describes the modules of the build script in `folder`. `modules` has the import names that the script gives to any
   * module, even to a dependency's. The rest covers only the modules whose root file is in the script's own package:
   * `roots` has those files, and `graph` says what each imports. `publicRoots` lists the ones that other packages can
   * use, and is undefined unless the script could be understood well enough to know them all. A module that may get
   * another root file later is in `roots` and `graph` with its first one, since the files of that may well stay in it.
   */
  modulesIn(
    folder: string,
  ): Required<Pick<ProjectListing, "roots" | "modules" | "graph">> & Pick<ProjectListing, "publicRoots"> {
    const { modules, imports, exports, isComplete } = this.scriptIn(folder);
    const byRoot = groupBy(modules.filter(hasOwnRoot), (module) => this.rootOf(folder, module) ?? "");
    const unrooted = modules.filter(({ root }) => root === "unknown");
    const graph = Array.from(byRoot, ([root, sharers]) => {
      const entries = groupBy(
        sharers.flatMap((module) => [...module.imports]),
        ([name]) => name,
      );
      const rootsByName = Array.from(entries, ([name, some]) => {
        const imported = some.flatMap(([, meanings]) => [...meanings]);
        return [name, this.knownRoots(folder, imported)] as const;
      });
      const hasUnknownImports = sharers.some((module) => module.hasUnknownImports);
      const partlyGiven = [...entries.keys()].filter((name) => sharers.some((module) => !module.imports.has(name)));
      const importsUnknownRoot = sharers.some((module) =>
        [...module.imports.values()].some((meanings) => unrooted.some((one) => meanings.has(one))),
      );
      return { root, imports: Object.fromEntries(rootsByName), partlyGiven, hasUnknownImports, importsUnknownRoot };
    });
    const exported = [...exports.values()].flatMap((meanings) => [...meanings]);
    const knowsExports =
      isComplete && exported.every(({ root, mayChangeRoot }) => root !== "unknown" && !mayChangeRoot);
    return {
      roots: [...byRoot.keys()],
      modules: [...imports.keys()],
      graph,
      publicRoots: knowsExports ? this.knownRoots(folder, exported.filter(hasOwnRoot)) : undefined,
    };
  }

  /**
   * Tells whether `@import(name)` in the file `from` always means a file that the build generates, as for `addOptions`.
   */
  isGenerated(name: string, from: string): boolean {
    const folder = this.packageOf(from);
    const meanings = folder === undefined ? undefined : this.scriptIn(folder).imports.get(name);
    return (
      meanings !== undefined && [...meanings].every(({ root, mayChangeRoot }) => root === "generated" && !mayChangeRoot)
    );
  }

  /** The folder of the `build.zig` that is nearest to a file. */
  private packageOf(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.packageFolders.has(folder)) this.packageFolders.set(folder, folderWith("build.zig", folder));
    return this.packageFolders.get(folder);
  }

  private scriptIn(folder: string): BuildScript {
    const script = this.scripts.get(folder) ?? readBuildScript((path) => this.read(join(folder, path)));
    this.scripts.set(folder, script);
    return script;
  }

  private knownRoots(folder: string, modules: readonly BuildModule[]): string[] {
    return [...new Set(modules.flatMap((module) => this.rootOf(folder, module) ?? []))];
  }

  /** The root file that all of `modules` share, if they do and none of them may get another. */
  private agreedRoot(folder: string, modules: Iterable<BuildModule>): string | undefined {
    const [root, ...others] = new Set(
      Array.from(modules, (module) => (module.mayChangeRoot ? undefined : this.rootOf(folder, module))),
    );
    return others.length === 0 ? root : undefined;
  }

  /**
   * The root file that a module of the script in `folder` is made with, if it is known. The script may replace that
   * file afterwards (`module.mayChangeRoot`).
   */
  private rootOf(folder: string, module: BuildModule): string | undefined {
    const key = JSON.stringify([folder, module.root]);
    if (!this.roots.has(key)) {
      // This placeholder ends the recursion if packages re-export a module from one another in a circle.
      this.roots.set(key, undefined);
      this.roots.set(key, this.findRoot(folder, module));
    }
    return this.roots.get(key);
  }

  private findRoot(folder: string, { root }: BuildModule): string | undefined {
    if (typeof root === "string") return undefined;
    const home = root.dependency === undefined ? folder : this.dependencyOf(folder, root.dependency);
    if (!home) return undefined;
    if ("path" in root) return canonicalPath(resolve(home, root.path));
    return this.agreedRoot(home, this.scriptIn(home).exports.get(root.exportedAs) ?? []);
  }

  /**
   * Tells whether the file at `path` is part of `module`: reached from its root by `@import`s of file paths. A module
   * whose root is unknown or may change is assumed to contain it.
   */
  private holds(folder: string, module: BuildModule, path: string): boolean {
    const root = this.rootOf(folder, module);
    if (root === undefined || module.mayChangeRoot) return true;
    if (!this.filesByRoot.has(root)) {
      const files = new Set([root]);
      // The loop also visits the files that it adds, so indirect imports are included.
      for (const file of files)
        for (const name of mentionedFiles(this.read(file) ?? "").imported) files.add(resolve(dirname(file), name));
      this.filesByRoot.set(root, files);
    }
    return this.filesByRoot.get(root)?.has(path) === true;
  }

  /**
   * The folder of a dependency of the package in `folder`. It is undefined if the dependency is not declared or has not
   * been fetched. The folder of a `.path` dependency is returned even if it does not exist.
   */
  private dependencyOf(folder: string, name: string): string | undefined {
    const manifest = this.manifests.get(folder) ?? readDependencies(this.read(join(folder, MANIFEST_NAME)) ?? "");
    this.manifests.set(folder, manifest);
    const { path, hash } = manifest.get(name) ?? {};
    const homes = hash === undefined ? [] : this.storesFor(folder).map((store) => join(store, hash));
    const home = path === undefined ? homes.find((one) => existsSync(one)) : resolve(folder, path);
    if (home === undefined) return undefined;
    const found = canonicalPath(home);
    if (!this.dependents.has(found)) this.dependents.set(found, folder);
    return found;
  }

  /**
   * Returns the folders that may hold the fetched dependencies of the package in `folder`. From Zig 0.16 on, they are
   * all in the `zig-pkg` of the project in which `zig build` was run. Each is stored under a hash of its content, so it
   * does not matter which folder a copy is found in.
   */
  private storesFor(folder: string): string[] {
    const tops = new Set([folder, process.cwd()]);
    // `zig build` may have been run in either of these folders, in the folder of a package that depends on one of them,
    // or in any folder above. The loop adds those, and also visits the folders that it adds.
    for (const top of tops) tops.add(this.dependents.get(top) ?? top).add(dirname(top));
    const local = Array.from(tops, (top) => join(top, "zig-pkg"));
    // A fetched package's own dependencies lie beside it.
    return [...local, dirname(folder), ...this.toolchain.packageStores];
  }
}

/** Whether the root file of a module is in the build script's own package. */
function hasOwnRoot({ root }: BuildModule): boolean {
  return typeof root !== "string" && root.dependency === undefined;
}
