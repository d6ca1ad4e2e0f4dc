// Works out which of the user's files a compiler command reads, and rewrites the command to read copies of them.

import { writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { folderWith, isWithin } from "../files/paths.js";
import { entriesIn } from "../files/read.js";
import { statOf } from "../files/stamps.js";
import { type Argument, flagValue, responseFileOf, splitBuildArguments, splitCompileArguments } from "./arguments.js";
import { pathsOfBuild } from "./build-scripts.js";

/** The files that a command reads. All paths are absolute. */
export interface Inputs {
  /** The `build.zig` files. Each may read anything in its own folder and below. */
  readonly scripts: readonly string[];
  /** The root files of modules. Each reads what it imports and embeds. */
  readonly modules: readonly string[];
  /** Other files and folders that the arguments name. */
  readonly named: readonly string[];
  /**
   * Zig's local cache: the one that `--cache-dir` or `ZIG_LOCAL_CACHE_DIR` names, or else the `.zig-cache` beside
   * `build.zig`. It is undefined if there is neither.
   */
  readonly cache: string | undefined;
}

/** A place that holds copies of a command's inputs. */
export interface Copies {
  pathOf(real: string): string;
  /** The path of a file that the arguments can be written to, if they are too long for a command line. */
  readonly responseFile: string;
}

export interface Command extends Inputs {
  /** Whether the command keeps running, and builds again when a file changes. */
  readonly rebuilds: boolean;
  /** Returns the command's arguments, rewritten so that the compiler reads `copies` instead of the real files. */
  redirect(copies: Copies, options: { readonly forcesColor: boolean }): string[];
}

const COMPILES = new Set(["run", "test", "test-obj", "build-exe", "build-lib", "build-obj"]);

/** Windows refuses a command line of more than 32,767 characters. */
const LONGEST_COMMAND_LINE = 30_000;

const isFile = (path: string): boolean => statOf(path)?.isFile() === true;
const isSource = (path: string): boolean => path.endsWith(".zig") && isFile(path);

/**
 * A path in one of the compiler's arguments. `lead` holds the words before the path, and its last item is joined to the
 * path: it is `["--fork="]` for `--fork=PATH`, and `["--fork", ""]` for `--fork PATH`.
 */
interface PathArgument {
  readonly kind: "scripts" | "modules" | "named";
  readonly path: string;
  readonly lead: readonly string[];
}

/**
 * Parses the words after `zig`. Returns undefined for a command, such as `zig fmt`, that compiles none of the user's
 * code. It does so too if the `build.zig` is missing, or if a command such as `zig test` names no existing `.zig` file.
 */
export function readCommand([subcommand, ...words]: readonly string[]): Command | undefined {
  if (subcommand === "build") return readBuild(words);
  return COMPILES.has(subcommand) ? readCompile(subcommand, words) : undefined;
}

function readBuild(words: readonly string[]): Command | undefined {
  const { own, rest } = splitBuildArguments(words);
  const buildFile = flagValue(own, "--build-file");
  const script = resolve(buildFile ?? join(folderWith("build.zig", process.cwd()) ?? ".", "build.zig"));
  if (!isFile(script)) return undefined;
  const root = dirname(script);
  const paths = own.map((argument) => pathInBuildArgument(argument, script));
  const cache = chosenCache(own) ?? join(root, ".zig-cache");
  // `--prefix` is added below so that output goes to the real `zig-out`, and not to one beside the copy of `build.zig`.
  // With `DESTDIR` set it is not added, because Zig's default prefix is then `/usr` and not `zig-out`.
  const hasPrefix = flagValue(own, "--prefix", "-p") !== undefined || process.env.DESTDIR !== undefined;
  // Zig 0.17 accepts `--zig-lib=` only as the first argument, so it has to stay ahead of the flags that we add.
  const leading = words[0]?.startsWith("--zig-lib=") ? 1 : 0;
  return {
    scripts: [script, ...pathsOfKind(paths, "scripts").map((fork) => join(fork, "build.zig"))],
    modules: pathsOfKind(paths, "modules"),
    named: [...pathsOfKind(paths, "named"), ...own.flatMap((argument) => pathFromRoot(argument, root))],
    cache,
    rebuilds: own.some(([word]) => /^--(?:watch|webui|time-report|listen)(?:=|$)|^--fuzz$/.test(word)),
    redirect: (copies, { forcesColor }) => [
      "build",
      ...words.slice(0, leading),
      ...colorFlags(own, { forcesColor }),
      ...(buildFile === undefined ? ["--build-file", copies.pathOf(script)] : []),
      ...(chosenCache(own) ? [] : ["--cache-dir", cache]),
      ...(hasPrefix ? [] : ["--prefix", join(root, "zig-out")]),
      ...redirected(own, paths, copies).slice(leading),
      ...rest,
    ],
  };
}

function pathInBuildArgument([word, value]: Argument, script: string): PathArgument | undefined {
  const at = (kind: PathArgument["kind"], path: string, ...lead: string[]): PathArgument | undefined =>
    statOf(path) && { kind, path: resolve(path), lead };
  if (word === "--build-file" && value) return at("named", value, word, "");
  if (word === "--build-runner" && value) return at("modules", value, word, "");
  if (word === "--fork" && value) return at("scripts", value, word, "");
  if (word.startsWith("--fork=")) return at("scripts", word.slice("--fork=".length), "--fork=");
  const [, lead, name, path] = /^(-D([^=]+)=)(.+)$/s.exec(word) ?? [];
  if (!path || !statOf(path)) return undefined;
  // The path in `-Dname=path` is replaced by that of its copy in two cases: it is the absolute path of a `.zig` file,
  // or it leads to Zig sources and the script reads that option as a path from the working folder. Any other relative
  // value is taken to be plain text, or relative to the folder of `build.zig`. The script that runs is itself a copy,
  // so such a path leads to a copy already.
  const startsAtCwd = pathsOfBuild(script).cwdOptions.includes(name);
  if (isSource(path)) return startsAtCwd || isAbsolute(path) ? at("modules", path, lead) : undefined;
  return startsAtCwd && holdsSources(resolve(path)) ? at("named", path, lead) : undefined;
}

/**
 * Whether a folder or its `src` subfolder holds a Zig file. A folder that fails this test, such as an SDK or a place
 * for output, is not worth copying.
 */
function holdsSources(folder: string): boolean {
  return [folder, join(folder, "src")].some((one) => entriesIn(one).some(({ name }) => name.endsWith(".zig")));
}

/**
 * Treats the value of a `-Dname=value` option as a path from `root`, the folder of `build.zig`, as `b.path(value)`
 * would. Returns a list with that path if the value is relative, and the path exists and is neither `root` nor a folder
 * above `root`, or else an empty list.
 */
function pathFromRoot([word]: Argument, root: string): string[] {
  const value = /^-D[^=]+=(.+)$/s.exec(word)?.[1];
  const path = value && !isAbsolute(value) && resolve(root, value);
  return path && !isWithin(path, root) && statOf(path) ? [path] : [];
}

function readCompile(subcommand: string, words: readonly string[]): Command | undefined {
  const { own, rest } = splitCompileArguments(words);
  const paths = own.map(pathInCompileArgument);
  const modules = pathsOfKind(paths, "modules");
  if (modules.length === 0) return undefined;
  const project = folderWith("build.zig", process.cwd());
  return {
    scripts: [],
    modules,
    named: [],
    cache: chosenCache(own) ?? (project && join(project, ".zig-cache")),
    rebuilds: false,
    redirect(copies, options) {
      const args = [...colorFlags(own, options), ...redirected(own, paths, copies)];
      if (args.join('" "').length < LONGEST_COMMAND_LINE) return [subcommand, ...args, ...rest];
      writeFileSync(copies.responseFile, responseFileOf(args));
      return [subcommand, `@${copies.responseFile}`, ...rest];
    },
  };
}

function pathInCompileArgument([word, value]: Argument): PathArgument | undefined {
  if (word === "--test-runner" && value && isSource(value))
    return { kind: "modules", path: resolve(value), lead: [word, ""] };
  const [, lead, path] = /^(-M[^=]*=|(?!-))(.+)$/s.exec(word) ?? [];
  return path && isSource(path) ? { kind: "modules", path: resolve(path), lead: [lead] } : undefined;
}

function pathsOfKind(paths: readonly (PathArgument | undefined)[], kind: PathArgument["kind"]): string[] {
  return paths.flatMap((one) => (one?.kind === kind ? one.path : []));
}

function redirected(own: readonly Argument[], paths: readonly (PathArgument | undefined)[], copies: Copies): string[] {
  return own.flatMap((argument, index) => {
    const { lead, path } = paths[index] ?? {};
    return lead && path ? [...lead.slice(0, -1), lead.at(-1) + copies.pathOf(path)] : argument;
  });
}

function colorFlags(own: readonly Argument[], { forcesColor }: { readonly forcesColor: boolean }): string[] {
  return forcesColor && !own.some(([word]) => /^--color(?:=|$)/.test(word)) ? ["--color", "on"] : [];
}

function chosenCache(own: readonly Argument[]): string | undefined {
  const chosen = flagValue(own, "--cache-dir") ?? process.env.ZIG_LOCAL_CACHE_DIR;
  return chosen ? resolve(chosen) : undefined;
}
