/** The resolver's way to other files. It decides what a path is; the resolver only compares them. */
export interface Host {
  /** The one path of the file that `@import(name)` means in the file at `from`, if it is known. */
  resolveImport(name: string, from: string): string | undefined;
  readFile(path: string): string | undefined;
  /** Whether `path` is someone else's code, to the file at `from`. By default nothing is. */
  isDependency?(path: string, from: string): boolean;
}
