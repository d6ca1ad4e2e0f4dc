import { remembered } from "../../src/base/collections.js";
import { modulesImportedIn } from "../../src/project/exports/file-summary.js";
import { publicPathsTo, searchLibrary } from "../../src/project/exports/library-search.js";
import { type Survey, surveyAround } from "../../src/project/exports/survey.js";
import {
  fileNameOf,
  folderOf,
  importedFrom,
  importNameFor,
  withSlashes,
} from "../../src/project/modules/file-paths.js";
import { BUILT_IN, ImportRights, type Permission } from "../../src/project/modules/import-rights.js";
import type { FileImports } from "../../src/project/modules/module-graph.js";
import { membersOf } from "../../src/project/types/declarations.js";
import type { Unit } from "../../src/project/types/project.js";
import type { ImportPath } from "../../src/project/types/resolve.js";
import { type Type, typeValue, UNKNOWN } from "../../src/project/types/types.js";
import { filesMentionedIn, isFileImport } from "../../src/syntax/mentioned-files.js";
import { visibleMember } from "./fit.js";
import { THIS_FILE } from "./import-block.js";

/** One way to write an import, and whether it would compile with this project's `build.zig`. */
export interface ImportRoute {
  readonly path: ImportPath;
  readonly permission: Permission;
}

/**
 * Represents the file that lacks an import, and tells what that file can import and how to write the import. The
 * constructor may have to read a summary of every file of the project.
 */
export class Importer {
  /** The file's path, with slashes. */
  readonly path: string;
  /** What each file of the project imports and declares. It is undefined if the project's files cannot be listed. */
  readonly survey: Survey | undefined;
  /** The path of `std.zig`, if this file is itself part of a copy of the standard library. */
  readonly ownStd: string | undefined;
  /** For a file of the standard library, its namespaces: `os/linux/x86.zig` has `std.os.linux` and `std.os`. */
  readonly enclosing: readonly ImportPath[];
  /** What this file imports, read from its text with any unsaved edits, and not from `survey`. */
  readonly imports: FileImports;
  private knownRights: ImportRights | undefined;

  constructor(readonly unit: Unit) {
    const path = withSlashes(unit.path);
    const survey = surveyAround(unit.project, unit.path);
    const ownStd = survey && stdRootsIn(survey).find((root) => root !== path && path.startsWith(folderOf(root)));
    const folders = ownStd ? path.slice(folderOf(ownStd).length).split("/").slice(0, -1) : [];
    const { tokens } = unit.file;
    const files = filesMentionedIn(tokens).imported.map((name) => importedFrom(path, name));
    this.imports = { files, modules: modulesImportedIn(tokens) };
    this.path = path;
    this.survey = survey;
    this.ownStd = ownStd;
    this.enclosing = folders.map((_, dropped) => ["std", ...folders.slice(0, folders.length - dropped)]);
  }

  /** What the build allows this file to import. It is undefined if there is no `survey`. */
  get rights(): ImportRights | undefined {
    const { survey, path } = this;
    this.knownRights ??= survey && new ImportRights(survey.graph, path, this.imports, survey.moduleNames);
    return this.knownRights;
  }

  /** Whether `path` names a member of one of the namespaces of `std` that are around this file. */
  isInEnclosing(path: ImportPath): boolean {
    return this.enclosing.some((home) => `${home}` === `${path.slice(0, -1)}`);
  }

  /**
   * The public paths of `std` whose last part is `name`, such as `std.mem.Allocator` for `Allocator`. There are none if
   * the source of `std` is not available.
   */
  searchStd(name: string): ImportPath[] {
    const { project, path } = this.unit;
    const root = this.ownStd ?? project.host?.resolveImport("std", path);
    return root === undefined ? [] : searchLibrary(project, root, name);
  }

  /** Returns the import path from this file to `members` in `file`, whether or not the build allows that import. */
  pathTo(file: string, ...members: string[]): ImportPath {
    return [file === this.ownStd ? "std" : importNameFor(this.path, file), ...members];
  }

  /** Returns the root file of the module that `@import(name)` gives in this file. */
  moduleRoot(name: string): string | undefined {
    const root = this.unit.project.host?.resolveImport(name, this.unit.path);
    return root && withSlashes(root);
  }

  /** Yields the ways to import the target of `path`: `path` itself, and then paths through modules that export it. */
  *routesFor(path: ImportPath): Generator<ImportRoute> {
    const [source, ...members] = path;
    const { survey } = this;
    if (!survey || source === THIS_FILE || BUILT_IN.includes(source)) return yield { path, permission: "allowed" };
    const { rights } = this;
    if (!rights) return;
    if (!isFileImport(source)) return yield { path, permission: rights.toModule(source) };
    const file = importedFrom(this.path, source);
    const beside = fileNameOf(file);
    // This file's folder has a symbolic link to the target, under the same name. Zig treats a link as a separate file,
    // and such a link usually exists because the target is outside the module, so the link is imported instead.
    if (folderOf(file) !== folderOf(this.path) && this.moduleRoot(beside) === file)
      return yield { path: [beside, ...members], permission: "doubtful" };
    // The path leads to a symbolic link in another folder. Such a link is meant for that folder's files, and importing
    // it from here may not build.
    const isLink = folderOf(file) !== folderOf(this.path) && (this.moduleRoot(source) ?? file) !== file;
    const permission = rights.toFile(file);
    const mayNotBuild = isLink || this.isAboveOwnProgram(file);
    yield { path, permission: mayNotBuild && permission === "allowed" ? "doubtful" : permission };
    for (const name of rights.namesInReach) {
      const root = BUILT_IN.includes(name) ? undefined : this.moduleRoot(name);
      for (const inner of root ? publicPathsTo(survey, root, file, members) : [])
        yield { path: [name, ...inner], permission: rights.toModule(name) };
    }
  }

  /**
   * Tells whether this file seems to be the root of a program that `build.zig` does not name, while the other file,
   * `file`, lies outside this file's folder. Zig refuses an import from outside the root file's folder. This file seems
   * to be such a root if it has a `main`, nothing imports it, and its own imports stay within its folder.
   */
  private isAboveOwnProgram(file: string): boolean {
    const { survey, path, imports } = this;
    const isOutside = (other: string): boolean => !other.startsWith(folderOf(path));
    const hasMain = membersOf(this.unit.root).declarations.has("main");
    return hasMain && isOutside(file) && !imports.files.some(isOutside) && survey?.graph.isOrphan(path) === true;
  }

  /**
   * Returns the type of the target of `path`. It is `UNKNOWN` if the path starts at a ZON file or at a module whose
   * source is not on disk. It is undefined if the target does not exist, or is private to another file.
   */
  typeAt([source, ...members]: ImportPath): Type | undefined {
    const { unit } = this;
    const name = source === "std" && this.ownStd ? importNameFor(this.path, this.ownStd) : source;
    const imported = source === THIS_FILE ? unit : unit.importedAs(name);
    if (!imported) return name.endsWith(".zig") ? undefined : UNKNOWN;
    return members.reduce<Type | undefined>(
      (type, member) => type && visibleMember(unit, type, member),
      typeValue(imported.root),
    );
  }
}

/**
 * Finds the `std.zig` of each copy of the standard library in a project, recognized by its file name and by declaring
 * an import called `mem`.
 */
const stdRootsIn = remembered((survey: Survey) =>
  survey.aliasing.filesWith("mem").filter((file) => fileNameOf(file) === "std.zig"),
);
