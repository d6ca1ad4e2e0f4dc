import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Configs } from "../files/configs.js";
import { Exclusions } from "../files/exclusions.js";
import { DiskHost } from "../files/imports.js";
import { canonicalPath } from "../files/paths.js";
import { Toolchain } from "../files/toolchain.js";
import type { Options } from "../index.js";

/** The flags that the server was started with. */
export interface ServerSettings {
  readonly options: Options;
  readonly exclude: readonly string[];
  readonly zigLibDir: string | undefined;
}

/** What lies on disk around the open documents. */
export class Workspace {
  readonly toolchain: Toolchain;
  private imports: { readonly host: DiskHost; readonly modules: string } | undefined;

  constructor(private readonly settings: ServerSettings) {
    this.toolchain = new Toolchain(settings.zigLibDir);
  }

  /**
   * The options for a document, or nothing if it is none of our business. The configuration is read
   * each time, so a change to it needs no restart. Throws a `FileError` if it is bad.
   */
  optionsFor(uri: string): Options | undefined {
    const path = uri.startsWith("file:") ? fileURLToPath(uri) : join(process.cwd(), "untitled.zig");
    const configs = new Configs(this.settings.options);
    const options = configs.optionsFor(path);
    if (path.endsWith(".zon") || new Exclusions(configs, this.settings.exclude).excludesByGlob(path)) return undefined;
    const { folder, config } = configs.validConfigIn(join(path, "..")) ?? {};
    const modules = JSON.stringify(config?.modules ? [folder, config.modules] : []);
    if (this.imports?.modules !== modules || this.imports.host.isOutdated()) {
      this.imports = { host: new DiskHost(configs, this.toolchain), modules };
    }
    return { ...options, host: this.imports.host, path: canonicalPath(path) };
  }
}
