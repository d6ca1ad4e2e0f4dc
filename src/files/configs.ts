import { dirname, resolve } from "node:path";
import { minimumZigVersion, type Options } from "../index.js";
import { CONFIG_NAME, type Config, parseConfig } from "./config.js";
import { decode } from "./encoding.js";
import { FileError } from "./file-error.js";
import { below } from "./paths.js";
import { readIfPresent } from "./read.js";

export const MANIFEST_NAME = "build.zig.zon";

export interface ConfigFile {
  /** What the paths in it are relative to. */
  readonly folder: string;
  readonly config: Config;
}

/** The nearest file of one name at or above a folder. Each is read once. */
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

/** What the files around a source say about it. Make a new one to see changes to them. */
export class Configs {
  private readonly files = new Nearest(CONFIG_NAME, (path, text) => ({
    folder: dirname(path),
    config: parseConfig(path, text),
  }));
  private readonly manifests = new Nearest(MANIFEST_NAME, (_, text) => ({ version: minimumZigVersion(text) }));
  private readonly options = new Map<string, Options>();

  /** `flags` win over the configuration, and that over `build.zig.zon`. */
  constructor(private readonly flags: Options) {}

  /** Passes over a bad configuration, which is reported with the files that it governs. */
  validConfigIn(folder: string): ConfigFile | undefined {
    const found = this.files.lookUp(folder);
    return found instanceof FileError ? undefined : found;
  }

  /** One object for all the files of a folder. Throws a `FileError` for a bad configuration. */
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
      only: flags.only ?? config.only,
      // A rule that is asked for by name runs, even if the configuration skips it.
      skip: flags.skip ?? (flags.only ? undefined : config.skip),
      enable: flags.enable ?? (flags.only ? undefined : config.enable),
      debugFlags: config.debugFlags,
      zigVersion: flags.zigVersion ?? config.zigVersion ?? this.manifests.from(folder)?.version,
    };
  }
}
