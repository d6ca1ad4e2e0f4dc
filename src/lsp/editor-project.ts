import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Configs, type RunSettings } from "../files/configs.js";
import { Exclusions } from "../files/exclusions.js";
import { DiskHost } from "../files/imports.js";
import { canonicalPath } from "../files/paths.js";
import { Toolchain } from "../files/toolchain.js";
import type { Host, Options } from "../index.js";
import { Snapshot } from "../internal.js";

/**
 * Keeps a `Snapshot`, which is a parsed text ready for analysis, of each open document. Each snapshot is given the
 * options that apply to its file, and a `Host` through which it reads imported files from disk.
 */
export class EditorProject {
  readonly toolchain: Toolchain;
  /**
   * One host serves all documents. `configs` is the configuration as that host sees it, which is never read a second
   * time. Both are replaced when a file that the host has read changes, or the configuration's `modules` do.
   */
  private imports: { readonly host: DiskHost; readonly configs: Configs } | undefined;
  private readonly snapshots = new Map<string, { text: string; key: string; host: Host; snapshot: Snapshot }>();

  constructor(private readonly settings: RunSettings) {
    this.toolchain = new Toolchain(settings.zigLibDir);
  }

  /**
   * Returns the snapshot of a document's current text, or undefined for a `.zon` file or one that an `exclude` glob
   * matches. The configuration is read on every call, so changing it needs no restart. An invalid configuration throws
   * a `FileError`.
   */
  snapshotOf(document: TextDocument): Snapshot | undefined {
    const { host, ...options } = this.optionsFor(document.uri) ?? {};
    if (!host) return undefined;
    const [text, key] = [document.getText(), JSON.stringify(options)];
    const known = this.snapshots.get(document.uri);
    if (known?.text === text && known.key === key && known.host === host) return known.snapshot;
    const snapshot = new Snapshot(text, { ...options, host });
    this.snapshots.set(document.uri, { text, key, host, snapshot });
    return snapshot;
  }

  forget(uri: string): void {
    this.snapshots.get(uri)?.snapshot.close();
    this.snapshots.delete(uri);
  }

  private optionsFor(uri: string): Options | undefined {
    const path = uri.startsWith("file:") ? fileURLToPath(uri) : join(process.cwd(), "untitled.zig");
    const configs = new Configs(this.settings.options);
    const options = configs.optionsFor(path);
    if (path.endsWith(".zon") || new Exclusions(configs, this.settings.exclude).excludesByGlob(path)) return undefined;
    const modules = modulesFor(path, configs);
    if (!this.imports || modulesFor(path, this.imports.configs) !== modules || this.imports.host.isOutdated()) {
      this.imports = {
        host: new DiskHost(configs, this.toolchain, { usesCache: this.settings.usesCache, isKept: true }),
        configs,
      };
    }
    return { ...options, host: this.imports.host, path: canonicalPath(path) };
  }
}

/** The `modules` of the configuration that applies to a file, as a text that can be compared. */
function modulesFor(path: string, configs: Configs): string {
  const { folder, config } = configs.validConfigIn(dirname(path)) ?? {};
  return JSON.stringify(config?.modules ? [folder, config.modules] : []);
}
