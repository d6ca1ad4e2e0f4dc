import { dirname, resolve } from "node:path";
import { textIfReadable } from "../files/read.js";
import { type BuildPaths, buildPathsIn } from "../internal.js";

/** The paths that a `build.zig` uses, including those in the helper files that it imports. */
export interface PathsOfBuild extends Omit<BuildPaths, "imported"> {
  /**
   * Those among `build.zig` and its helper files that have a literal `.zig` path relative to the working folder, as in
   * `.cwd_relative = "src/main.zig"`.
   */
  readonly filesWithCwdLiterals: readonly string[];
}

export function pathsOfBuild(script: string): PathsOfBuild {
  const files = new Set([script]);
  const parts: (BuildPaths & { readonly file: string })[] = [];
  // The loop also visits the imported files that it adds.
  for (const file of files) {
    const source = textIfReadable(file) ?? "";
    // A script may import the whole program, so only a file with the word `Build` in it is taken for a helper.
    if (file !== script && !/\bBuild\b/.test(source)) continue;
    const paths = buildPathsIn(source);
    parts.push({ ...paths, file });
    for (const name of paths.imported) files.add(resolve(dirname(file), name));
  }
  return {
    literals: parts.flatMap(({ literals }) => literals),
    cwdLiterals: parts.flatMap(({ cwdLiterals }) => cwdLiterals),
    cwdOptions: parts.flatMap(({ cwdOptions }) => cwdOptions),
    walksRoot: parts.some(({ walksRoot }) => walksRoot),
    filesWithCwdLiterals: parts.flatMap(({ file, cwdLiterals }) => (cwdLiterals.length > 0 ? file : [])),
  };
}
