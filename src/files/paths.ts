import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

/**
 * Globs ignore case only on Windows. On other systems case depends on the disk, so a glob is matched exactly as
 * written.
 */
export const IGNORES_CASE = process.platform === "win32";

export function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside !== ".." && !inside.startsWith(`..${sep}`) && !isAbsolute(inside);
}

export function slashed(path: string): string {
  return path.split(sep).join("/");
}

/** Joins a folder and a name. It is much faster than `join`, but the folder must be normalised already. */
export function below(folder: string, name: string): string {
  if (folder === "." || folder === `.${sep}`) return name;
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/**
 * Returns the absolute path with links resolved, so that a file has one spelling however it is reached. A path that
 * does not exist is only made absolute.
 */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Returns the nearest folder at or above `folder` that has an entry called `name`. */
export function folderWith(name: string, folder: string): string | undefined {
  if (existsSync(below(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : folderWith(name, dirname(folder));
}

/**
 * Spells a path for other programs: with forward slashes, and relative to the working folder unless it is an absolute
 * path outside it.
 */
export function portablePath(path: string): string {
  const cwd = process.cwd();
  return slashed(isAbsolute(path) && !isWithin(cwd, path) ? path : relative(cwd, path));
}
