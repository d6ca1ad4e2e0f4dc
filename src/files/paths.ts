import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

/** For patterns. On other systems it depends on the disk, so a pattern means what it says. */
export const IGNORES_CASE = process.platform === "win32";

export function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside !== ".." && !inside.startsWith(`..${sep}`) && !isAbsolute(inside);
}

export function slashed(path: string): string {
  return path.split(sep).join("/");
}

/** `join` for a folder that is in normal form already, at a fraction of its cost. */
export function below(folder: string, name: string): string {
  if (folder === "." || folder === `.${sep}`) return name;
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** One spelling for each file, however it is reached. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The nearest folder at or above `folder` that has an entry `name`. */
export function folderWith(name: string, folder: string): string | undefined {
  if (existsSync(below(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : folderWith(name, dirname(folder));
}

/** The path for tools that read our output: from the working folder where it can be, with slashes. */
export function portablePath(path: string): string {
  const cwd = process.cwd();
  return slashed(isAbsolute(path) && !isWithin(cwd, path) ? path : relative(cwd, path));
}
