// Handles file paths as plain text, without the file system. All but `withSlashes`, `isBuildScript` and
// `importNameFor` expect `/` as the separator.

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

/** The folder of a path, with its closing slash, so that `startsWith` tells what lies below it. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function isBuildScript(path: string): boolean {
  return /(?:^|[\\/])build\.zig$/.test(path);
}

/** The file's name without `.zig`. */
export function stemOf(path: string): string {
  return fileNameOf(path).replace(/\.zig$/, "");
}

/** The file that `@import(name)` means in the file at `from`. */
export function importedFrom(from: string, name: string): string {
  const parts = from.split("/").slice(0, -1);
  for (const part of name.split("/")) {
    // A `..` with no folder name before it to cancel has to stay: `../b.zig` in the file `./a.zig` gives `../b.zig`.
    if (part === ".." && parts.at(-1) === ".") parts.pop();
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** The deepest folder that holds all of `paths`. */
export function commonFolder(paths: readonly string[]): string {
  let folder = folderOf(paths[0] ?? "");
  for (const path of paths) while (!path.startsWith(folder)) folder = folderOf(folder.slice(0, -1));
  return folder;
}

/**
 * The text that `@import` needs in the file at `from` to name the file at `path`. It is the inverse of `importedFrom`.
 */
export function importNameFor(from: string, path: string): string {
  const [importer, imported] = [withSlashes(from), withSlashes(path)];
  const { length } = commonFolder([importer, imported]);
  return "../".repeat(importer.slice(length).split("/").length - 1) + imported.slice(length);
}
