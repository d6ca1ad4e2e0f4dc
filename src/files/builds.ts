import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type BuildScript, type ModuleSource, readBuildScript, readDependencies } from "../internal.js";
import { canonicalPath, folderWith } from "./paths.js";
import type { Toolchain } from "./toolchain.js";

/** Finds modules by reading `build.zig` and `build.zig.zon`. It runs neither. */
export class Builds {
  private readonly scripts = new Map<string, BuildScript>();

  constructor(
    private readonly read: (path: string) => string | undefined,
    private readonly toolchain: Toolchain,
  ) {}

  /** The root file of the module that `name` means in the folder `from`, by the nearest `build.zig`. */
  moduleRoot(name: string, from: string): string | undefined {
    const folder = folderWith("build.zig", from);
    if (!folder) return undefined;
    const { imports, exports } = this.scriptIn(folder);
    return this.locate(folder, imports.has(name) ? imports.get(name) : exports.get(name));
  }

  scriptIn(folder: string): BuildScript {
    const script = this.scripts.get(folder) ?? readBuildScript(this.read(join(folder, "build.zig")) ?? "");
    this.scripts.set(folder, script);
    return script;
  }

  private locate(folder: string, source: ModuleSource | undefined): string | undefined {
    if (!source) return undefined;
    const home = source.dependency === undefined ? folder : this.dependencyOf(folder, source.dependency);
    if (!home) return undefined;
    const path = source.module === undefined ? source.path : this.scriptIn(home).exports.get(source.module)?.path;
    return path === undefined ? undefined : canonicalPath(resolve(home, path));
  }

  private dependencyOf(folder: string, name: string): string | undefined {
    const { path, hash } = readDependencies(this.read(join(folder, "build.zig.zon")) ?? "").get(name) ?? {};
    if (path !== undefined) return resolve(folder, path);
    if (hash === undefined) return undefined;
    // A fetched package's own dependencies lie beside it.
    const stores = [join(folder, "zig-pkg"), dirname(folder), this.toolchain.packages];
    return stores.map((store) => join(store, hash)).find((home) => existsSync(home));
  }
}
