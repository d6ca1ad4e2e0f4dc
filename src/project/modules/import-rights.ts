// Works out which imports would compile in one file. Zig has three rules: a file can be in only one module of a
// compilation, it has to lie in or below the folder of that module's root file, and it can import by name only the
// modules that `build.zig` gives to its module.

import { commonFolder, folderOf, isBuildScript } from "./file-paths.js";
import {
  type FileImports,
  isGivenToEveryBuild,
  type LooseFiles,
  type Module,
  type ModuleGraph,
} from "./module-graph.js";

/** The modules that the compiler gives to every file. */
export const BUILT_IN: readonly string[] = ["std", "builtin", "root"];

/**
 * Whether an import would compile. It is `doubtful` if it would only in some of the file's modules, or only if a guess
 * about the build script is right.
 */
export type Permission = "allowed" | "doubtful" | "refused";

export class ImportRights {
  /** The modules that the file is in. For a file in none, they are the ones that it is likely to join. */
  readonly homes: readonly Module[];
  /** If the file is in no known module, the group of other such files that it is connected to by imports. */
  private readonly loose: LooseFiles | undefined;

  /** `own` is what the file at `path` imports in its current text, which may be newer than `graph`. */
  constructor(
    private readonly graph: ModuleGraph,
    private readonly path: string,
    private readonly own: FileImports,
    /** Every name under which `build.zig` lets some module import another. */
    private readonly moduleNames: ReadonlySet<string>,
  ) {
    const owners = graph.ownersOf(path);
    this.loose = owners.length === 0 ? graph.looseFilesWith(path) : undefined;
    this.homes = !this.loose ? owners : this.isBuildScript ? [] : this.likelyHomes();
  }

  /** The permission for `@import(name)` of a module. */
  toModule(name: string): Permission {
    const { homes, loose } = this;
    if (this.own.modules.includes(name) || loose?.usedNames.has(name)) return "allowed";
    if (this.isBuildScript) return "refused";
    const given = homes.filter(({ imports }) => Object.hasOwn(imports, name));
    // Zig resolves an import only when it analyzes the code that uses it. So a file that is in several modules may
    // import a name that only some of them are given. Besides a module that is always given the name, a module is
    // treated as having it if its files already import that name, and the build gives the name to another of this
    // file's modules or may give this module unknown imports.
    const has = (home: Module): boolean =>
      isGivenToEveryBuild(home, name) ||
      (home.usedNames.has(name) && (given.length > 0 || home.hasUnknownImports === true));
    if (homes.length > 0 && (loose ? homes.some(has) : homes.every(has))) return "allowed";
    if (given.length > 0) return "doubtful";
    if (homes.length > 0) return homes.some((home) => this.mayBeGiven(home, name)) ? "doubtful" : "refused";
    if (this.moduleNames.has(name)) return "allowed";
    // The build gives no module of this name. A file that is not connected to any other by a path import may be
    // compiled on its own, with modules that we do not know of, so only such a file is allowed the import.
    return this.own.files.length === 0 && this.graph.standsAlone(this.path) ? "allowed" : "refused";
  }

  /** The permission to import the file at `target` by its path. */
  toFile(target: string): Permission {
    const { graph, homes, loose } = this;
    if (target === this.path || isBuildScript(target)) return "refused";
    if (this.own.files.includes(target)) return "allowed";
    if (this.isBuildScript) return target.startsWith(folderOf(this.path)) ? "allowed" : "refused";
    if (!loose) {
      if (!homes.every((home) => graph.canTakeIn(home, target))) return "refused";
      const isGiven = (name: string): boolean =>
        BUILT_IN.includes(name) ||
        homes.some(
          (home) => Object.hasOwn(home.imports, name) || home.usedNames.has(name) || this.mayBeGiven(home, name),
        );
      const isSure =
        graph.importsOf(target).modules.every(isGiven) && !homes.some((home) => this.mayMeetOwner(home, target));
      return isSure ? "allowed" : "doubtful";
    }
    if (homes.length > 0) {
      // This file is in no module yet. If `target` is the root of a module that others import by name, this file more
      // likely uses that module than belongs to it, unless this file already imports one of the module's files by path.
      const isOutside = (module: Module): boolean => graph.isNamed(module) && !this.touches(module);
      const isAllowed =
        !graph.modulesAt([target]).some(isOutside) && homes.some((home) => graph.canTakeIn(home, target));
      return isAllowed ? "allowed" : "refused";
    }
    const bound = commonFolder([graph.looseBoundOf(folderOf(this.path)), loose.folder, ...this.own.files]);
    const isTaken = graph.ownersOf(target).some((owner) => graph.isNamed(owner) && !this.touches(owner));
    return target.startsWith(bound) && !isTaken ? "allowed" : "refused";
  }

  /**
   * Returns the other modules that could import `target` by path too, and are compiled together with one of this file's
   * modules. If such a module and this file both imported `target`, it would be in two modules, which Zig refuses. A
   * file that is in no module has no such rivals.
   */
  rivalsFor(target: string): Module[] {
    const { graph, homes, loose } = this;
    const takers = loose ? [] : homes.filter(({ files }) => !files.has(target));
    return graph.modulesAbove(target).filter((module) => takers.some((home) => graph.companionsOf(home).has(module)));
  }

  /** For a file in no module, returns those of its likely modules in which it could not import `target` by path. */
  homesRefusing(target: string): Module[] {
    return this.loose ? this.homes.filter((home) => !this.graph.canTakeIn(home, target)) : [];
  }

  /** The names of the modules that the file may be able to import. */
  get namesInReach(): string[] {
    const { homes, own, moduleNames } = this;
    const isKnown = homes.length > 0 && !homes.some((home) => home.hasUnknownImports);
    return [
      ...new Set([...own.modules, ...(isKnown ? homes.flatMap((home) => Object.keys(home.imports)) : moduleNames)]),
    ];
  }

  private get isBuildScript(): boolean {
    return isBuildScript(this.path);
  }

  /** Tells whether a part of `build.zig` that could not be analysed may give the module `home` the import `name`. */
  private mayBeGiven(home: Module, name: string): boolean {
    const isOwnName = this.graph.rootsNamed(name).has(home.root);
    return home.hasUnknownImports === true && this.moduleNames.has(name) && !isOwnName;
  }

  /**
   * Tells whether a part of `build.zig` that could not be analysed may compile `home` together with another module that
   * holds `target`. That may be a module whose root is `target`, or one that some module imports by name. It may also
   * be one with an unknown root, if an import joins `target` to another file that is in no known module.
   */
  private mayMeetOwner(home: Module, target: string): boolean {
    const { graph } = this;
    const owners = graph.ownersOf(target);
    if (owners.length === 0) return home.importsUnknownRoot === true && !graph.standsAlone(target);
    const mayBeImported = (owner: Module): boolean => owner.root === target || graph.isNamed(owner);
    return home.hasUnknownImports === true && !home.files.has(target) && owners.some(mayBeImported);
  }

  /** For a file in no module, tells whether it or a file of its `loose` group imports a file of `module` by path. */
  private touches(module: Module): boolean {
    return this.loose?.touched.has(module) === true || this.own.files.some((file) => module.files.has(file));
  }

  /**
   * Guesses which modules a file that is in none will join. Of the modules whose root file is in its folder or above,
   * they are those that it `touches`, or else those in the nearest folder.
   */
  private likelyHomes(): Module[] {
    const { graph, own, loose } = this;
    const usedNames = [...own.modules, ...(loose?.usedNames ?? [])];
    // A file that imports a module by name is not part of that module, unless the build lets the module import itself.
    const usedRoots = new Set(usedNames.flatMap((name) => [...graph.rootsNamed(name)]));
    const above = graph
      .modulesAbove(this.path)
      .filter(
        ({ root, imports }) => !usedRoots.has(root) || Object.values(imports).some((roots) => roots.includes(root)),
      );
    const touched = above.filter((module) => this.touches(module));
    return touched.length > 0 ? touched : above.filter(({ root }) => folderOf(root) === folderOf(above[0].root));
  }
}
