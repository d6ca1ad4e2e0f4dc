// Models what the calls in a `build.zig`, such as `b.addModule`, do to the package's modules. A call is recognized by
// its method's name, whatever the type of its receiver. A `Values` is the list of all the values that an expression may
// have.

import { addAllTo } from "../../base/collections.js";
import {
  type BuildModule,
  concatenated,
  fieldValues,
  itemsOf,
  merged,
  type ScriptValue,
  stringValues,
  textsOf,
  UNKNOWN_VALUE,
  type Values,
} from "./build-values.js";

const GENERATED_PATH: Values = [{ kind: "path", file: "generated" }];

/** Collects the modules of a script from the calls that it makes. */
export class BuildCalls {
  readonly modules: BuildModule[] = [];
  /**
   * The modules that other packages can import, by name. The key is `undefined` where the name could not be worked out.
   */
  readonly exports = new Map<string | undefined, Set<BuildModule>>();
  /** A dummy module that stands for any module value that could not be traced back to the call that made it. */
  readonly untraced: BuildModule = { root: "unknown", imports: new Map(), hasUnknownImports: false };
  /**
   * A dummy module that collects every `.{ .name = …, .module = … }` of the script as one of its imports, so that the
   * name is known even if the struct cannot be traced to a real module.
   */
  readonly importLiterals: BuildModule = { root: "unknown", imports: new Map(), hasUnknownImports: false };
  /** The imports that were given to a module that could not be traced, but may be one of this package's own. */
  readonly strayImports = new Map<string, Set<BuildModule>>();
  /** Set while tracing a function that is there for other packages to call with their own modules. */
  servesOtherPackages = false;

  /** Records what a call of a `std.Build` method does to the modules, and returns the values that the call may give. */
  call(receiver: Values, method: string, args: readonly Values[]): Values {
    const [first = UNKNOWN_VALUE, second = UNKNOWN_VALUE] = args;
    switch (method) {
      case "createModule":
        // `createModule()` without an argument is the method of a build step that generates options or translates C.
        return args.length === 0 ? [this.newModule("generated")] : this.createModule(first);
      case "addModule":
        return this.export(first, args.length === 1 ? [this.newModule("generated")] : this.createModule(second));
      case "addExecutable":
      case "addTest":
      case "addLibrary":
      case "addStaticLibrary":
      case "addSharedLibrary":
      case "addObject":
        return [{ kind: "struct", fields: new Map([["root_module", this.rootModuleIn(first)]]) }];
      case "addImport":
        this.addImport(receiver, first, second);
        return [];
      case "addAnonymousImport":
        this.addImport(receiver, first, this.createModule(second));
        return [];
      case "addOptions":
        if (args.length === 2) this.addImport(receiver, first, [this.newModule("generated")]);
        return UNKNOWN_VALUE;
      case "dependency":
      case "lazyDependency":
      case "dependencyLazy":
        return forEachText(first, (name) => [{ kind: "dependency", name }]);
      case "module":
        return forEachDependency(receiver, (dependency) =>
          forEachText(first, (exportedAs) => [this.newModule({ dependency, exportedAs })]),
        );
      case "path":
        return args.length === 1 ? pathsIn(receiver, first) : pathsBelow(receiver, second);
      // The result is absolute, but leads to the same file as the argument does from the package's folder.
      case "pathFromRoot":
        return first;
      case "fmt":
        return formatted(first, second);
      case "pathJoin":
        return concatenated(itemsOf(first).flatMap((part, index) => (index > 0 ? [stringValues("/"), part] : [part])));
      case "addOutputFileArg":
      case "addPrefixedOutputFileArg":
      case "captureStdOut":
      case "getOutput":
        return GENERATED_PATH;
      default:
        return UNKNOWN_VALUE;
    }
  }

  /** Records that other packages can import `modules` under `names`, as after `b.addModule` or `b.modules.put`. */
  export(names: Values, modules: Values): Values {
    for (const name of textsOf(names)) addAllTo(this.exports, name, this.modulesAmong(modules));
    return modules;
  }

  /** Records a struct literal in `importLiterals` if it has both a `name` and a `module` field. */
  noteLiteral(fields: ReadonlyMap<string, Values>): void {
    const [names, modules] = [fields.get("name"), fields.get("module")];
    if (names && modules) this.addImport([{ kind: "module", module: this.importLiterals }], names, modules);
  }

  /**
   * Records that `values` were passed to code that we do not analyse, such as a dependency's build script, which may
   * change the modules among them in any way.
   */
  handOver(values: Values, seen = new Set<ScriptValue>()): void {
    for (const value of values) {
      if (seen.has(value)) continue;
      seen.add(value);
      if (value.kind === "module") {
        value.module.hasUnknownImports = true;
        value.module.mayChangeRoot = true;
      } else if (value.kind === "struct") this.handOver([...value.fields.values()].flat(), seen);
      else if (value.kind === "list") this.handOver(value.items.flat(), seen);
    }
  }

  /**
   * Records a write to the `root_source_file` of `owners`. A struct of options is no module yet, and is passed over.
   */
  changeRoot(owners: Values): void {
    const others = owners.filter(({ kind }) => kind !== "struct" && kind !== "list");
    if (others.length > 0) for (const module of this.modulesAmong(others)) module.mayChangeRoot = true;
  }

  /**
   * Returns the root module of a call such as `addExecutable(options)`. Before Zig 0.15, `options` could hold
   * `root_source_file` and the like directly, instead of a `root_module`.
   */
  private rootModuleIn(options: Values): Values {
    const given = fieldValues(options, "root_module");
    return given.length > 0 ? given : this.createModule(options);
  }

  private createModule(options: Values): Values {
    const roots = fieldValues(options, "root_source_file").flatMap(rootsFrom);
    // A module with no `root_source_file`, such as one of C files, has no Zig file to read, so it counts as generated.
    const modules = (roots.length > 0 ? roots : (["generated"] as const)).map((root) => this.newModule(root));
    for (const entry of itemsOf(fieldValues(options, "imports")))
      this.addImport(modules, fieldValues(entry, "name"), fieldValues(entry, "module"));
    return modules;
  }

  private newModule(root: BuildModule["root"]): ScriptValue {
    const module: BuildModule = { root, imports: new Map(), hasUnknownImports: false };
    this.modules.push(module);
    return { kind: "module", module };
  }

  private addImport(receivers: Values, names: Values, modules: Values): void {
    for (const receiver of this.modulesAmong(receivers)) {
      const isStray = receiver === this.untraced && !this.servesOtherPackages;
      const tables = isStray ? [receiver.imports, this.strayImports] : [receiver.imports];
      for (const name of textsOf(names)) {
        if (name === undefined) receiver.hasUnknownImports = true;
        else for (const table of tables) addAllTo(table, name, this.modulesAmong(modules));
      }
    }
  }

  private modulesAmong(values: Values): BuildModule[] {
    if (values.length === 0) return [this.untraced];
    return values.map((value) => (value.kind === "module" ? value.module : this.untraced));
  }
}

function rootsFrom(value: ScriptValue): BuildModule["root"][] {
  if (value.kind === "path") return [value.file];
  // In Zig 0.12, a root file may also be written as `.{ .path = "…" }`. A `src_path` is what `b.path` makes.
  const source = value.kind === "struct" ? value.fields.get("src_path") : undefined;
  if (source) return pathsIn(fieldValues(source, "owner"), fieldValues(source, "sub_path")).flatMap(rootsFrom);
  // A `cwd_relative` path is taken to start at the package's folder, where `zig build` is usually run.
  const paths = value.kind === "struct" ? (value.fields.get("path") ?? value.fields.get("cwd_relative")) : undefined;
  return textsOf(paths ?? UNKNOWN_VALUE).map((path) => (path === undefined ? "unknown" : { path }));
}

function forEachText(values: Values, make: (text: string) => Values): Values {
  return merged(textsOf(values).map((text) => (text === undefined ? UNKNOWN_VALUE : make(text))));
}

function forEachDependency(values: Values, make: (name: string) => Values): Values {
  return merged(values.map((value) => (value.kind === "dependency" ? make(value.name) : UNKNOWN_VALUE)));
}

/** The files that a call of `b.path(…)` or `dependency.path(…)` may stand for. */
function pathsIn(receivers: Values, paths: Values): Values {
  return receivers.flatMap((receiver) => {
    const dependency = receiver.kind === "dependency" ? receiver.name : undefined;
    return forEachText(paths, (path) => [{ kind: "path", file: { dependency, path } }]);
  });
}

/** The files that a call of `folder.path(b, …)` may stand for. */
function pathsBelow(folders: Values, paths: Values): Values {
  return folders.flatMap((folder) => {
    if (folder.kind !== "path") return UNKNOWN_VALUE;
    const { file } = folder;
    if (file === "generated") return folder;
    return forEachText(paths, (path) => [{ kind: "path", file: { ...file, path: `${file.path}/${path}` } }]);
  });
}

/** The strings that `b.fmt(format, args)` may give. They are known only if every placeholder is `{s}`. */
function formatted(formats: Values, args: Values): Values {
  const items = itemsOf(args);
  return forEachText(formats, (format) => {
    const pieces = format.split("{s}");
    if (pieces.length !== items.length + 1 || /[{}]/.test(pieces.join(""))) return UNKNOWN_VALUE;
    return concatenated(pieces.flatMap((piece, index) => [stringValues(piece), ...items.slice(index, index + 1)]));
  });
}
