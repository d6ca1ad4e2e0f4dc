import { isAbsolute, relative, sep } from "node:path";

export function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside !== ".." && !inside.startsWith(`..${sep}`) && !isAbsolute(inside);
}

export function slashed(path: string): string {
  return path.split(sep).join("/");
}
