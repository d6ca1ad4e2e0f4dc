import { dirname, resolve } from "node:path";
import { minimumZigVersion, type Options } from "../index.js";
import { CONFIG_NAME, type Config, parseConfig } from "./config.js";
import { decode } from "./encoding.js";
import { FileError } from "./file-error.js";
import { below } from "./paths.js";
import { readIfPresent } from "./read.js";

export const MANIFEST_NAME = "build.zig.zon";

/** The flags of the command line that say how files are chosen and analysed, in whichever mode. */
export interface RunSettings {
  readonly options: Options;
  readonly exclude: readonly string[];
  readonly zigLibDir: string | undefined;
  readonly usesCache: boolean;
}

export interface ConfigFile {
  /** The folder that holds the configuration file. Paths in the configuration are relative to it. */
  readonly folder: string;
  readonly config: Config;
}

/** `Nearest` finds the nearest file of one name at or above a folder. It reads each such file only once. */
class Nearest<T> {
  private readonly byFolder = new Map<string, T | FileError | undefined>();

  constructor(
    private readonly name: string,
    private readonly read: (path: string, text: string) => T,
  ) {}

  from(folder: string): T | undefined {
    const found = this.lookUp(folder);
    if (found instanceof FileError) throw found;
    return found;
  }

  lookUp(folder: string): T | FileError | undefined {
    if (this.byFolder.has(folder)) return this.byFolder.get(folder);
    const found = this.readIn(folder) ?? (dirname(folder) === folder ? undefined : this.lookUp(dirname(folder)));
    this.byFolder.set(folder, found);
    return found;
  }

  private readIn(folder: string): T | FileError | undefined {
    const path = below(folder, this.name);
    try {
      const bytes = readIfPresent(path);
      return bytes && this.read(path, decode(bytes));
    } catch (error) {
      if (error instanceof FileError) return new FileError(error.message, path);
      throw error;
    }
  }
}

/**
 * `Configs` works out the options for a source file from the nearest `zig-autofix.json` and `build.zig.zon`. It reads
 * each of them once, so make a new instance to see changes.
 */
export class Configs {
  private readonly files = new Nearest(CONFIG_NAME, (path, text) => ({
    folder: dirname(path),
    config: parseConfig(path, text),
  }));
  private readonly manifests = new Nearest(MANIFEST_NAME, (_, text) => ({ version: minimumZigVersion(text) }));
  private readonly options = new Map<string, Options>();

  /** The command line's `flags` win over `zig-autofix.json`, which wins over `build.zig.zon`. */
  constructor(private readonly flags: Options) {}

  /**
   * Returns the nearest `zig-autofix.json` at or above a folder, or `undefined` if there is none or it is invalid. The
   * error for an invalid one is thrown by `optionsFor`.
   */
  validConfigIn(folder: string): ConfigFile | undefined {
    const found = this.files.lookUp(folder);
    return found instanceof FileError ? undefined : found;
  }

  /** Returns a file's options, as one shared object for each folder. Throws a `FileError` for a bad configuration. */
  optionsFor(path: string): Options {
    const options = this.options.get(dirname(path)) ?? this.optionsIn(dirname(resolve(path)));
    this.options.set(dirname(path), options);
    return options;
  }

  private optionsIn(folder: string): Options {
    const { flags } = this;
    const config = this.files.from(folder)?.config ?? {};
    return {
      force: flags.force,
      upgradeTo: flags.upgradeTo,
      upgradeFrom: flags.zigVersion,
      only: flags.only ?? config.only,
      // A rule that `--only` names runs even if the configuration skips it.
      skip: flags.skip ?? (flags.only ? undefined : config.skip),
      enable: flags.enable ?? (flags.only ? undefined : config.enable),
      debugFlags: config.debugFlags,
      zigVersion: flags.zigVersion ?? config.zigVersion ?? this.manifests.from(folder)?.version,
    };
  }
}
