// Splits names and paths into words, which hint at where they belong, such as the platform that a file is for.

import { ENTRY_STEMS } from "../../src/project/exports/survey.js";
import type { Importer } from "./importer.js";

/** The lower-case words of a name or path: `net/TcpClient.zig` has `net`, `tcp` and `client`. */
export function wordsOf(text: string): string[] {
  return (text.replace(/\.zig$/, "").match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

/** Tells whether `long` has every word of `short`, as `TokenRegion` has of `Region`. */
export function hasAllWords(long: string, short: string): boolean {
  const words = wordsOf(long);
  return wordsOf(short).every((word) => words.includes(word));
}

/**
 * Returns the words of a file's path below the project's folder, except `main`, `root` and the like. A file outside
 * that folder has no words.
 */
export function wordsOfFile({ survey }: Importer, file: string | undefined): string[] {
  return file !== undefined && survey && file.startsWith(survey.folder)
    ? wordsOf(file.slice(survey.folder.length)).filter((word) => !ENTRY_STEMS.includes(word))
    : [];
}

/**
 * The words that name a platform in a path. The first list has the families of operating systems, and the second those
 * of processors. A file for one family is not expected to import a file for another family of the same list.
 */
const PLATFORMS = [
  [
    ["windows", "win32"],
    ["linux", "android", "posix", "unix"],
    ["darwin", "macos", "ios", "bsd", "freebsd", "posix", "unix"],
    ["wasm", "wasi"],
  ],
  [["x86"], ["aarch64", "arm"], ["riscv", "riscv32", "riscv64"]],
];

export function namesPlatform(name: string): boolean {
  return wordsOf(name).some((word) => PLATFORMS.flat(2).includes(word));
}

/** Tells whether, going by their paths, the importing file is written for one platform and `file` for another. */
export function isForOtherPlatform(importer: Importer, file: string | undefined): boolean {
  const [own, other] = [wordsOfFile(importer, importer.path), wordsOfFile(importer, file)];
  return PLATFORMS.some((families) => {
    const named = (words: string[]): string[][] =>
      families.filter((family) => family.some((word) => words.includes(word)));
    const [ours, theirs] = [named(own), named(other)];
    return ours.length > 0 && theirs.length > 0 && !ours.some((family) => theirs.includes(family));
  });
}
