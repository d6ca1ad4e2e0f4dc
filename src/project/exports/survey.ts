// A `Survey` holds a summary of what each file of a project imports and declares, with indexes by name, and knows which
// modules the files are in. All paths use `/`.

import { addTo, remembered } from "../../base/collections.js";
import { commonFolder, folderOf, importedFrom, stemOf, withSlashes } from "../modules/file-paths.js";
import type { Host, ListedModule, ProjectListing } from "../modules/host.js";
import { type Module, ModuleGraph } from "../modules/module-graph.js";
import type { Project } from "../types/project.js";
import { type FileSummary, summarize, undeclaredNamesIn } from "./file-summary.js";
import { NameIndex } from "./name-index.js";

export class Survey {
  /** The paths of the project's files, sorted. */
  readonly paths: readonly string[];
  /** The summary of each file, in the order of `paths`. */
  readonly summaries = new Map<string, FileSummary>();
  /** The deepest folder that holds all the files. */
  readonly folder: string;
  readonly moduleNames: ReadonlySet<string>;
  /** An index of the files by the names of their top-level imports and aliases, such as `const mem = std.mem;`. */
  readonly aliasing = new NameIndex(
    this.summaries,
    ({ aliases }) => Object.keys(aliases),
    ({ aliases }, name) => Object.hasOwn(aliases, name),
  );
  /** An index of the files by the names of their public top-level declarations. */
  readonly offering = new NameIndex(
    this.summaries,
    ({ offered }) => topLevelNames(offered),
    ({ offered }, name) => offered.includes(` .${name} `),
  );
  /** An index of the files by the names of their public declarations, including those in nested containers. */
  readonly offeringAnywhere = new NameIndex(
    this.summaries,
    ({ offered }) => offered.match(/\w+(?= )/g) ?? [],
    ({ offered }, name) => offered.includes(`.${name} `),
  );
  /**
   * An index of the files by the names of their private constants that hold a `@cImport` or a call of something
   * imported, as in `const log = std.log.scoped(.net);`.
   */
  readonly deriving = new NameIndex(
    this.summaries,
    ({ derived }) => derived.split(" "),
    ({ derived }, name) => derived.includes(` ${name} `),
  );
  private readonly hostPaths = new Map<string, string>();
  private byStem: Map<string, string[]> | undefined;
  private chosenFiles: Set<string> | undefined;
  private builtGraph: ModuleGraph | undefined;

  constructor(
    private readonly host: Host,
    private readonly listing: ProjectListing,
  ) {
    for (const path of listing.files) this.hostPaths.set(withSlashes(path), path);
    const paths = [...this.hostPaths.keys()].sort();
    this.paths = paths;
    this.folder = commonFolder(paths);
    this.moduleNames = new Set(listing.modules);
    const summaries = this.readAll(`summaries in ${this.folder}`, paths, summarize);
    for (const [index, path] of paths.entries()) this.summaries.set(path, summaries[index]);
  }

  get graph(): ModuleGraph {
    this.builtGraph ??= new ModuleGraph(
      this.listedModules(),
      (path) => {
        const { imported = [], modules = [] } = this.summaries.get(path) ?? {};
        return { files: imported.map((name) => importedFrom(path, name)), modules };
      },
      this.paths,
    );
    return this.builtGraph;
  }

  /** Tells whether some file imports `file` in a branch of a top-level `if` or `switch`, or with `usingnamespace`. */
  isChosen(file: string): boolean {
    this.chosenFiles ??= new Set(
      [...this.summaries].flatMap(([path, { chosen }]) => chosen.map((name) => importedFrom(path, name))),
    );
    return this.chosenFiles.has(file);
  }

  /** The root file of the module that `name` means in the file at `from`. */
  moduleRoot(name: string, from: string): string | undefined {
    const root = this.host.resolveImport(name, this.hostPaths.get(from) ?? from);
    return root && withSlashes(root);
  }

  /**
   * Returns the files that are called `name`, ignoring case, `_` and `-`. A file such as `net/main.zig` is also found
   * by its folder's name, `net`.
   */
  filesCalled(name: string): readonly string[] {
    if (!this.byStem) {
      this.byStem = new Map();
      for (const path of this.summaries.keys())
        for (const title of new Set([stemOf(path), titleOf(path)])) addTo(this.byStem, looseSpelling(title), path);
    }
    return this.byStem.get(looseSpelling(name)) ?? [];
  }

  /**
   * Returns the undeclared names that an import of `file` could supply: the file's name without `.zig`, its `titleOf`,
   * and its public top-level names.
   */
  namesFor(file: string): string[] {
    return [stemOf(file), titleOf(file), ...topLevelNames(this.summaries.get(file)?.offered ?? "")];
  }

  /** The names that the files of a module use and do not declare. This parses all of them. */
  readonly undeclaredIn = remembered(({ root, files }: Module): ReadonlySet<string> => {
    return new Set(this.readAll(`undeclared names in ${root}`, [...files], undeclaredNamesIn).flat());
  });

  private readAll<Result>(key: string, paths: readonly string[], digest: (text: string) => Result): Result[] {
    const { host } = this;
    const hostPaths = paths.map((path) => this.hostPaths.get(path) ?? path);
    const read = (path: string): Result => digest(host.readFile(path) ?? "");
    return host.remember?.(key, hostPaths, read) ?? hostPaths.map(read);
  }

  private listedModules(): ListedModule[] {
    const { graph = this.guessedGraph() } = this.listing;
    return graph.map(({ root, imports, ...rest }) => {
      const entries = Object.entries(imports).map(([name, roots]) => [name, roots.map(withSlashes)]);
      return { ...rest, root: withSlashes(root), imports: Object.fromEntries(entries) };
    });
  }

  /** Guesses the modules if the listing has no `graph`: each module may import every named module but itself. */
  private guessedGraph(): ListedModule[] {
    const { files, roots = [], modules = [] } = this.listing;
    const named = modules.map((name) => [name, this.host.resolveImport(name, files[0] ?? "")] as const);
    return Array.from(new Set([...roots, ...named.flatMap(([, root]) => root ?? [])]), (root) => {
      const others = named.flatMap(([name, other]) => (other === root ? [] : [[name, other ? [other] : []]]));
      return { root, imports: Object.fromEntries(others) };
    });
  }
}

/**
 * The file names, without `.zig`, that mark the entry point of a folder. An import of such a file is usually named
 * after the folder.
 */
export const ENTRY_STEMS = ["main", "root", "lib", "mod", "index"];

/** Returns the name that an import of the file would usually get: `tcp` for `net/tcp.zig`, `net` for `net/main.zig`. */
export function titleOf(path: string): string {
  const stem = stemOf(path);
  return ENTRY_STEMS.includes(stem) ? stemOf(folderOf(path).slice(0, -1)) : stem;
}

function topLevelNames(offered: string): string[] {
  return offered.match(/(?<= \.)\w+(?= )/g) ?? [];
}

function looseSpelling(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/**
 * Returns the `Survey` of the project that holds `path`, or undefined if the `Host` cannot list that project's files.
 */
export function surveyAround({ host }: Project, path: string): Survey | undefined {
  const listing = host?.listProject?.(path);
  return host && listing && surveysOf(host)(listing);
}

const surveysOf = remembered((host: Host) => remembered((listing: ProjectListing) => new Survey(host, listing)));
