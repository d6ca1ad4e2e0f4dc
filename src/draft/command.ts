// What a call of the compiler reads, and the same call on the mirror.

import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempt } from "../files/file-error.js";
import { folderWith } from "../files/paths.js";

export interface Command {
  /** A `build` reads whole packages. The others read what their roots import. */
  readonly isBuild: boolean;
  /** The build script, or the root file of each module. */
  readonly roots: readonly string[];
  /** Zig's cache for the project, if there is a project. */
  readonly cache: string | undefined;
  /** Whether it goes on, and builds again when a file changes. */
  readonly rebuilds: boolean;
  /** The arguments for a run on the mirror. */
  redirect(mirrored: (path: string) => string, forcesColor: boolean): string[];
}

const COMPILES = new Set(["run", "test", "test-obj", "build-exe", "build-lib", "build-obj"]);

/** Their values are no sources, even if a source has that name. */
const TAKES_TEXT = new Set(["--test-filter", "--test-cmd", "--test-name-prefix", "--name", "--dep"]);

const isFile = (path: string): boolean => attempt(() => statSync(path).isFile()) === true;

/** Nothing for a call that compiles none of the person's Zig. */
export function readCommand([subcommand, ...rest]: readonly string[]): Command | undefined {
  // What follows `--` is for the program.
  const own = rest.slice(0, rest.includes("--") ? rest.indexOf("--") : undefined);
  const reading = subcommand === "build" ? readBuild(own) : COMPILES.has(subcommand) ? readCompile(own) : undefined;
  if (!reading) return undefined;
  const hasColor = own.some((arg) => /^--color(?:=|$)/.test(arg));
  return {
    ...reading,
    redirect: (mirrored, forcesColor) => [
      subcommand,
      ...(forcesColor && !hasColor ? ["--color", "on"] : []),
      ...reading.redirect(mirrored, forcesColor),
      ...rest.slice(own.length),
    ],
  };
}

function flagValue(args: readonly string[], flag: string): string | undefined {
  return args.includes(flag) ? args[args.lastIndexOf(flag) + 1] : undefined;
}

function chosenCache(args: readonly string[]): string | undefined {
  const chosen = flagValue(args, "--cache-dir") ?? process.env.ZIG_LOCAL_CACHE_DIR;
  return chosen ? resolve(chosen) : undefined;
}

function readBuild(args: readonly string[]): Command | undefined {
  const named = flagValue(args, "--build-file");
  const script = resolve(named ?? join(folderWith("build.zig", process.cwd()) ?? ".", "build.zig"));
  if (!isFile(script)) return undefined;
  const root = dirname(script);
  const cache = chosenCache(args) ?? join(root, ".zig-cache");
  // With `DESTDIR`, the default prefix is `/usr`.
  const hasPrefix = args.includes("--prefix") || args.includes("-p") || process.env.DESTDIR !== undefined;
  const added = [
    ...(chosenCache(args) ? [] : ["--cache-dir", cache]),
    ...(hasPrefix ? [] : ["--prefix", join(root, "zig-out")]),
  ];
  return {
    isBuild: true,
    roots: [script],
    cache,
    rebuilds: args.some((arg) => /^--(?:watch|webui|time-report)(?:=|$)/.test(arg)),
    redirect: (mirrored) =>
      named === undefined
        ? ["--build-file", mirrored(script), ...added, ...args]
        : [...added, ...args.map((arg, index) => (args[index - 1] === "--build-file" ? mirrored(script) : arg))],
  };
}

function readCompile(args: readonly string[]): Command | undefined {
  const sources = args.map((arg, index) => {
    const [, lead = "", path] = /^(-M[^=]*=|(?!-))(.+\.zig)$/s.exec(arg) ?? [];
    return path && !TAKES_TEXT.has(args[index - 1]) && isFile(path) ? { lead, path: resolve(path) } : undefined;
  });
  const roots = sources.flatMap((source) => source?.path ?? []);
  if (roots.length === 0) return undefined;
  const project = folderWith("build.zig", process.cwd());
  return {
    isBuild: false,
    roots,
    cache: chosenCache(args) ?? (project && join(project, ".zig-cache")),
    rebuilds: false,
    redirect: (mirrored) =>
      sources.map((source, index) => (source ? source.lead + mirrored(source.path) : args[index])),
  };
}
