import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { OptionError } from "../index.js";
import { canonicalPath, portablePath } from "./paths.js";

const REMEDY = "give --zig-lib-dir, set ZIG_LIB_DIR or put zig on the PATH";
export const NO_STD = `the standard library was not found, so only this project's deprecations are seen; ${REMEDY}`;
export const NO_STD_TO_CHECK = `the standard library was not found, so aliases into it are added unchecked; ${REMEDY}`;

export function importNotFound(name: string, from: string): string {
  const remedy = name.endsWith(".zig")
    ? ""
    : "; run zig build --fetch, or give its root file under 'modules' in zig-autofix.json";
  return `'${name}', which ${portablePath(from)} imports, was not found, so its deprecations are not seen${remedy}`;
}

/** Finds the standard library and package folders of the user's Zig. `zig env` is run only when it is first needed. */
export class Toolchain {
  private env: string | undefined;
  private readonly named: string | undefined;

  /** `libDir` is the value of `--zig-lib-dir`. Throws an `OptionError` if it does not hold the standard library. */
  constructor(
    libDir: string | undefined,
    private readonly compiler = "zig",
  ) {
    this.named = stdIn(libDir ?? process.env.ZIG_LIB_DIR);
    if (libDir !== undefined && !this.named) throw new OptionError(`--zig-lib-dir ${libDir} has no std/std.zig in it`);
  }

  /** The path of `std.zig`, from the flag, the environment or the compiler. */
  get std(): string | undefined {
    if (this.named) return this.named;
    this.env ??= askCompiler(this.compiler);
    return stdIn(libDirIn(this.env));
  }

  /**
   * The folders outside a project that hold fetched packages: `ZIG_LOCAL_PKG_DIR`, and the global cache that Zig used
   * before 0.16.
   */
  get packageStores(): string[] {
    const { ZIG_LOCAL_PKG_DIR, ZIG_GLOBAL_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
    const caches = (process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME) || join(homedir(), ".cache");
    const global = join(ZIG_GLOBAL_CACHE_DIR || join(caches, "zig"), "p");
    return ZIG_LOCAL_PKG_DIR ? [resolve(ZIG_LOCAL_PKG_DIR), global] : [global];
  }
}

function stdIn(libDir: string | undefined): string | undefined {
  const root = libDir && join(libDir, "std", "std.zig");
  return root && existsSync(root) ? canonicalPath(root) : undefined;
}

function askCompiler(compiler: string): string {
  const { execFileSync } = process.getBuiltinModule("node:child_process");
  try {
    return execFileSync(compiler, ["env"], { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"], timeout: 20_000 });
  } catch {
    return "";
  }
}

/**
 * The `lib_dir` in the output of `zig env`. That output is JSON up to Zig 0.14, and ZON in later releases. A ZON string
 * is converted to JSON by rewriting the escapes that JSON lacks, `\xNN` and `\'`.
 */
export function libDirIn(output: string): string | undefined {
  const literal = /(?:"lib_dir"\s*:|\.lib_dir\s*=)\s*("(?:[^"\\]|\\.)*")/.exec(output)?.[1];
  const asJson = literal?.replace(/(?:\\x[\da-f]{2})+|\\./gi, (escaped) => {
    if (escaped[1] === "x")
      return JSON.stringify(Buffer.from(escaped.replaceAll("\\x", ""), "hex").toString()).slice(1, -1);
    return escaped === "\\'" ? "'" : escaped;
  });
  return asJson && JSON.parse(asJson);
}
