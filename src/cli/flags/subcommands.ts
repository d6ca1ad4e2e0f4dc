// zig-autofix has flags where many tools have subcommands. This file suggests the flag to someone who types a
// subcommand.

import { existsSync } from "node:fs";
import { OptionError } from "../../index.js";
import { NEWEST_ZIG } from "../../internal.js";

/** Maps our arguments to the subcommands, separated by spaces, that other tools have for the same job. */
const SUBCOMMANDS: Readonly<Record<string, string>> = {
  "--write": "write fix autofix apply",
  "--check": "check diff",
  "--undo": "undo revert",
  "--draft": "draft",
  "--draft zig": "zig",
  "--draft zig build": "build",
  "--draft zig build run": "run",
  "--watch": "watch",
  "--audit": "audit lint",
  "--clean": "clean cleanup tidy",
  "--imports": "imports",
  "--upgrade": "upgrade migrate port update",
  "--deprecated": "deprecated",
  "--lsp": "lsp server",
  "--explain": "explain rule rules",
  "--completion": "completion completions",
  "--version": "version",
  "--help": "help",
};

/**
 * Throws an `OptionError` that suggests the right command line if `firstPath`, the first of `args` that was read as a
 * path, is a word in `SUBCOMMANDS` and no file or folder has that name.
 */
export function refuseSubcommand(firstPath: string | undefined, args: readonly string[]): void {
  if (firstPath === undefined) return;
  const flags = Object.keys(SUBCOMMANDS).find((key) => SUBCOMMANDS[key].split(" ").includes(firstPath));
  if (!flags || existsSync(firstPath)) return;
  const at = args.indexOf(firstPath);
  const meant = args.toSpliced(at, 1, ...wordsFor(flags, args, args[at + 1])).join(" ");
  throw new OptionError(`'${firstPath}' is neither a path nor a command; did you mean 'zig-autofix ${meant}'?`);
}

function wordsFor(flags: string, args: readonly string[], nextArgument = ""): string[] {
  if (flags === "--upgrade" && !/^\d/.test(nextArgument)) return [flags, `0.${NEWEST_ZIG}`];
  const isRedundant = args.includes(flags) || (flags === "--write" && args.includes("--check"));
  return isRedundant ? [] : [flags];
}
