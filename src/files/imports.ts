import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Host, OptionError } from "../index.js";
import { decode } from "./encoding.js";
import { FileError } from "./file-error.js";
import { isWithin } from "./paths.js";
import type { Projects } from "./projects.js";
import { readBytes } from "./read.js";

export const NO_STD =
  "the standard library was not found, so only this project's deprecations are seen; give --zig-lib-dir, set ZIG_LIB_DIR or put zig on the PATH";

/** One spelling for each file, however it is reached. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The path of `std.zig`, from the flag, the environment or the compiler. Throws an `OptionError` for a wrong flag. */
export function findStd(libDir: string | undefined): string | undefined {
  const rootIn = (folder: string | undefined): string | undefined => {
    const root = folder && join(folder, "std", "std.zig");
    return root && existsSync(root) ? canonicalPath(root) : undefined;
  };
  if (libDir === undefined) return rootIn(process.env.ZIG_LIB_DIR) ?? rootIn(askCompiler());
  const root = rootIn(libDir);
  if (!root) throw new OptionError(`--zig-lib-dir ${libDir} has no std/std.zig in it`);
  return root;
}

function askCompiler(): string | undefined {
  try {
    return libDirIn(
      execFileSync("zig", ["env"], { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"], timeout: 20_000 }),
    );
  } catch {
    return undefined;
  }
}

/** `zig env` prints JSON until 0.14 and ZON since. Their strings differ only in how a byte is escaped. */
export function libDirIn(output: string): string | undefined {
  const literal = /(?:"lib_dir"\s*:|\.lib_dir\s*=)\s*("(?:[^"\\]|\\.)*")/.exec(output)?.[1];
  const asJson = literal?.replace(/(?:\\x[\da-f]{2})+|\\./gi, (escaped) => {
    if (escaped[1] === "x")
      return JSON.stringify(Buffer.from(escaped.replaceAll("\\x", ""), "hex").toString()).slice(1, -1);
    return escaped === "\\'" ? "'" : escaped;
  });
  return asJson && JSON.parse(asJson);
}

function stampOf(path: string): string {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return `${stats?.mtimeMs} ${stats?.size}`;
}

/** Imports as they are on disk. Make a new one to see changes: the library remembers what a host gave it. */
export class DiskHost implements Host {
  private readonly resolved = new Map<string, string | undefined>();
  /** The folders of `std` and of the named modules that have been imported. */
  private readonly packages = new Set<string>();
  private readonly stamps = new Map<string, string>();

  constructor(
    private readonly projects: Projects,
    private readonly std: string | undefined,
  ) {}

  resolveImport(name: string, from: string): string | undefined {
    const key = `${dirname(from)}\0${name}`;
    if (!this.resolved.has(key)) {
      const isFile = name.endsWith(".zig");
      const path = isFile ? canonicalPath(resolve(dirname(from), name)) : this.moduleRoot(name, dirname(from));
      if (path && !isFile) this.packages.add(dirname(path));
      this.resolved.set(key, path);
    }
    return this.resolved.get(key);
  }

  /** Whether a file has changed on disk since it was read. */
  isOutdated(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  readFile(path: string): string | undefined {
    this.stamps.set(path, stampOf(path));
    try {
      return decode(readBytes(path));
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  isDependency(path: string, from: string): boolean {
    return [...this.packages].some((folder) => isWithin(folder, path) && !isWithin(folder, from));
  }

  private moduleRoot(name: string, folder: string): string | undefined {
    const found = this.projects.validConfigIn(folder);
    const modules = found?.config.modules;
    if (found && modules && Object.hasOwn(modules, name)) return canonicalPath(resolve(found.folder, modules[name]));
    return name === "std" ? this.std : undefined;
  }
}
