/**
 * The interface through which zig-autofix reads other files. The program that embeds zig-autofix implements this
 * interface, and decides what a path looks like.
 */
export interface Host {
  /**
   * Returns the path of the file that `@import(name)` means in the file at `from`, if known. A file must always get the
   * same path.
   */
  resolveImport(name: string, from: string): string | undefined;
  readFile(path: string): string | undefined;
  /** Whether `path` is in a package that the file at `from` only depends on. By default no file is. */
  isDependency?(path: string, from: string): boolean;
  /** Lists the project that holds the file at `from`. It should return the same object each time for one project. */
  listProject?(from: string): ProjectListing | undefined;
  /**
   * An optional cache. It returns `paths.map(compute)`, but for a file that has not changed it may return the result
   * that an earlier call with the same `key` stored as JSON.
   */
  remember?<Result>(key: string, paths: readonly string[], compute: (path: string) => Result): Result[];
}

/** The files and modules of a project. Its paths must be ordinary file paths, with `/` or `\` as the separator. */
export interface ProjectListing {
  /** The project's Zig files. */
  readonly files: readonly string[];
  /** The root files of its modules and programs. */
  readonly roots?: readonly string[];
  /** The module names that can be passed to `@import` in at least one of the project's modules. */
  readonly modules?: readonly string[];
  /** The project's own modules, one for each root file. Without this, any file may import any of `modules`. */
  readonly graph?: readonly ListedModule[];
  /** The root files of the modules that other packages can import. It is absent unless all of them are known. */
  readonly publicRoots?: readonly string[];
}

export interface ListedModule {
  readonly root: string;
  /** Maps each module name that this module's files can import to the known root files that it may stand for. */
  readonly imports: Readonly<Record<string, readonly string[]>>;
  /** The names in `imports` that some modules with this root lack, as when a program and its tests share the root. */
  readonly partlyGiven?: readonly string[];
  /** Whether the build may give this module imports that are not in `imports`. */
  readonly hasUnknownImports?: boolean;
  /** Whether this module imports one that the build script makes from a root file which is not known. */
  readonly importsUnknownRoot?: boolean;
}
