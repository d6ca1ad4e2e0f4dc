// Works out which files make up each module of a project, and which modules are compiled together. A file that is in no
// known module is called loose. All paths use `/`.

import { addAllTo, addTo, reachedFrom, remembered } from "../../base/collections.js";
import { commonFolder, folderOf, isBuildScript } from "./file-paths.js";
import type { ListedModule } from "./host.js";

/** What one file imports anywhere in its text. */
export interface FileImports {
  readonly files: readonly string[];
  readonly modules: readonly string[];
}

export interface Module extends ListedModule {
  /** The files of the module: its root, and every file under the root's folder that it leads to by path imports. */
  readonly files: ReadonlySet<string>;
  /** The names of the modules that the files of this module import. */
  readonly usedNames: ReadonlySet<string>;
}

/** A group of files that are in no known module, and that are connected to one another by imports of file paths. */
export interface LooseFiles {
  readonly usedNames: ReadonlySet<string>;
  /** The modules that have a file which one of the loose files imports by path. */
  readonly touched: ReadonlySet<Module>;
  /** The deepest folder that holds the loose files and the files that they import. */
  readonly folder: string;
}

/** Tells whether every module that the build makes from this root file is known to be given the import `name`. */
export function isGivenToEveryBuild({ imports, partlyGiven }: ListedModule, name: string): boolean {
  return Object.hasOwn(imports, name) && !partlyGiven?.includes(name);
}

export class ModuleGraph {
  readonly modules: readonly Module[];
  private readonly imports = new Map<string, FileImports>();
  private readonly rootsByName = new Map<string, Set<string>>();
  private readonly byRoot = new Map<string, Module>();
  private readonly byFolder = new Map<string, Module[]>();
  private readonly owners = new Map<string, Module[]>();
  private readonly imported = new Map<Module, Module[]>();
  private readonly importers = new Map<Module, Module[]>();
  /** The imports between files that are in no module, in both directions. */
  private readonly looseLinks = new Map<string, string[]>();
  private readonly looseTargets = new Set<string>();
  private readonly looseGroups = new Map<string, LooseFiles>();
  private readonly filesByFolder = new Map<string, string[]>();
  private readonly looseBounds = new Map<string, string>();

  constructor(
    listed: readonly ListedModule[],
    private readonly readImports: (path: string) => FileImports,
    paths: Iterable<string>,
  ) {
    this.modules = listed.map((module) => this.addModule(module));
    for (const module of this.modules) {
      for (const target of Object.values(module.imports).flatMap((roots) => this.modulesAt(roots))) {
        addTo(this.imported, module, target);
        addTo(this.importers, target, module);
      }
    }
    for (const path of paths) {
      // A build script is a program of its own, so it joins no group of loose files even if it imports one of them.
      if (this.owners.has(path) || isBuildScript(path)) continue;
      addTo(this.filesByFolder, folderOf(path), path);
      for (const target of this.importsOf(path).files.filter((file) => !this.owners.has(file))) {
        addTo(this.looseLinks, path, target);
        addTo(this.looseLinks, target, path);
        this.looseTargets.add(target);
      }
    }
  }

  importsOf(path: string): FileImports {
    const imports = this.imports.get(path) ?? this.readImports(path);
    this.imports.set(path, imports);
    return imports;
  }

  /** Returns the root files of the modules that `@import(name)` may give anywhere in the project. */
  rootsNamed(name: string): ReadonlySet<string> {
    return this.rootsByName.get(name) ?? new Set();
  }

  /** Whether a file is in no module, and no loose file imports it. An import by a build script does not count. */
  isOrphan(path: string): boolean {
    return !this.owners.has(path) && !this.looseTargets.has(path);
  }

  /** Tells whether a loose file neither imports nor is imported by another loose file. */
  standsAlone(path: string): boolean {
    return !this.looseLinks.has(path);
  }

  /** The modules that a file is part of. There are several if, say, a program and its tests have different roots. */
  ownersOf(path: string): readonly Module[] {
    return this.owners.get(path) ?? [];
  }

  modulesAt(roots: readonly string[]): Module[] {
    return roots.flatMap((root) => this.byRoot.get(root) ?? []);
  }

  /**
   * Returns the modules whose root file is in the folder of `path` or above it, nearest first. Only these could import
   * that file by its path.
   */
  modulesAbove(path: string): Module[] {
    const found: Module[] = [];
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder.slice(0, -1)))
      found.push(...(this.byFolder.get(folder) ?? []));
    return [...found, ...(this.byFolder.get("") ?? [])];
  }

  /** Whether `build.zig` lets some module import `module` by a name. */
  isNamed(module: Module): boolean {
    return this.importers.has(module);
  }

  /**
   * Returns the other modules that are compiled together with `module` in some program. Zig does not let any of them
   * share a file with it.
   */
  readonly companionsOf = remembered((module: Module): ReadonlySet<Module> => {
    const companions = reachedFrom(module, this.importers);
    // The loop also visits the modules that it adds, so indirect imports are included.
    for (const one of companions) for (const next of this.imported.get(one) ?? []) companions.add(next);
    companions.delete(module);
    return companions;
  });

  /**
   * Tells whether a file of `module` can import `target` by path. `target` and all the files that it imports by path
   * have to be under the folder of the module's root file, and must not belong to another module of the same
   * compilation.
   */
  canTakeIn(module: Module, target: string): boolean {
    const harmless = this.harmlessTo(module);
    const brought = new Set([target]);
    // The loop also visits the files that it adds, so everything that `target` brings with it is checked.
    for (const path of brought) {
      if (harmless.has(path) || module.files.has(path)) continue;
      const isTaken = this.ownersOf(path).some((owner) => this.companionsOf(module).has(owner));
      if (isTaken || !path.startsWith(folderOf(module.root))) return false;
      for (const next of this.importsOf(path).files) brought.add(next);
    }
    for (const path of brought) harmless.add(path);
    return true;
  }

  /** The group of loose files that the file at `path` belongs to. That file must be in no module. */
  looseFilesWith(path: string): LooseFiles {
    const known = this.looseGroups.get(path);
    if (known) return known;
    const members = [...reachedFrom(path, this.looseLinks)];
    const imported = members.flatMap((member) => this.importsOf(member).files);
    const group = {
      usedNames: new Set(members.flatMap((member) => this.importsOf(member).modules)),
      touched: new Set(imported.flatMap((file) => this.ownersOf(file))),
      folder: commonFolder([...members, ...imported]),
    };
    for (const member of members) this.looseGroups.set(member, group);
    return group;
  }

  /**
   * Returns the deepest folder that holds all of these: `folder` itself, the group (`LooseFiles`) of each loose file
   * that lies directly in `folder`, and the files that those groups import.
   */
  looseBoundOf(folder: string): string {
    if (!this.looseBounds.has(folder)) {
      const reached = (this.filesByFolder.get(folder) ?? []).map((path) => this.looseFilesWith(path).folder);
      this.looseBounds.set(folder, commonFolder([folder, ...reached]));
    }
    return this.looseBounds.get(folder) ?? folder;
  }

  /** For each module, the files that `canTakeIn` has already found that it can import safely. */
  private readonly harmlessTo = remembered((_: Module) => new Set<string>());

  private addModule(listed: ListedModule): Module {
    const folder = folderOf(listed.root);
    const [files, usedNames] = [new Set([listed.root]), new Set<string>()];
    const module = { ...listed, files, usedNames };
    // The loop also visits the files that it adds, so indirect imports are included.
    for (const path of files) {
      const imports = this.importsOf(path);
      addTo(this.owners, path, module);
      for (const next of imports.files) if (next.startsWith(folder)) files.add(next);
      for (const name of imports.modules) usedNames.add(name);
    }
    for (const [name, roots] of Object.entries(listed.imports)) addAllTo(this.rootsByName, name, roots);
    this.byRoot.set(listed.root, module);
    addTo(this.byFolder, folder, module);
    return module;
  }
}
