// Splits the compiler's command line into flags, values and files, the way that Zig 0.14 to 0.17 do.

import { readFileSync } from "node:fs";
import { attempt } from "../files/file-error.js";

/** One flag followed by its values, or a single word that is not a flag. */
export type Argument = readonly [word: string, ...values: string[]];

export interface SplitArguments {
  readonly own: readonly Argument[];
  /**
   * The `--` that ends the compiler's arguments and the words after it, which Zig passes to the program that it runs.
   */
  readonly rest: readonly string[];
}

const wordsIn = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** The flags of `zig build` whose value is the next word. Not every release has all of them. */
const BUILD_FLAGS_WITH_VALUE = wordsIn(`--build-file --build-runner --cache-dir --color --debounce --debug-log
  --debug-target --error-limit --error-style --fork --glibc-runtimes --global-cache-dir --libc --libc-runtimes --maxrss
  --multiline-errors -p --pkg-dir --port --prefix --prefix-exe-dir --prefix-include-dir --prefix-lib-dir
  --search-prefix --seed --summary --sysroot --system --test-timeout --zig-lib-dir`);

/** The flags of `zig test`, `zig run` and their like whose value is the next word. Not every release has them all. */
const COMPILE_FLAGS_WITH_VALUE = wordsIn(`--build-root --cache-dir --color --debug-log --dep --dynamic-linker
  --entitlements --error-limit --force_undefined --global-cache-dir --image-base --libc --library --library-directory
  --name --needed-library --script --stack --subsystem --sysroot --test-cmd --test-filter --test-name-prefix
  --test-runner --version --version-script --zig-lib-dir -D -F -I -L -O -T -framework -headerpad -idirafter -iframework
  -install_name -isystem -l -mcpu -needed_framework -needed_library -pagezero_size -rpath -target -weak_framework
  -weak_library -x -z`);

/** These flags take every word up to the next `--`. */
const OPENS_LIST = wordsIn("-cflags -rcflags");

export function splitBuildArguments(words: readonly string[]): SplitArguments {
  const own: Argument[] = [];
  const left = [...words];
  while (left.length > 0 && left[0] !== "--") own.push(take(left, BUILD_FLAGS_WITH_VALUE.has(left[0]) ? 1 : 0));
  return { own, rest: left };
}

/**
 * Splits the arguments of `zig test`, `zig run` and their like. An argument `@path` names a response file, which holds
 * more arguments, and is replaced by those. If the file cannot be read, `@path` stays, for the compiler to report.
 */
export function splitCompileArguments(words: readonly string[]): SplitArguments {
  const own: Argument[] = [];
  const left = [...words];
  const opened = new Set<string>();
  while (left.length > 0 && left[0] !== "--") {
    const [word] = left;
    const response = word.startsWith("@") && !opened.has(word) && attempt(() => readFileSync(word.slice(1), "utf8"));
    if (typeof response === "string") {
      opened.add(word);
      left.splice(0, 1, ...wordsOfResponseFile(response));
    } else if (OPENS_LIST.has(word)) own.push(take(left, left.includes("--") ? left.indexOf("--") : left.length));
    else own.push(take(left, COMPILE_FLAGS_WITH_VALUE.has(word) ? 1 : 0));
  }
  return { own, rest: left };
}

/** Removes the first word from `left`, with the `count` words after it. */
function take(left: string[], count: number): Argument {
  const [word, ...values] = left.splice(0, count + 1);
  return [word, ...values];
}

/** The value of a flag. If it is given twice, the last one counts. */
export function flagValue(own: readonly Argument[], ...names: string[]): string | undefined {
  return own.findLast(([word]) => names.includes(word))?.[1];
}

/**
 * Splits a response file into words as Zig does. `#` starts a comment where a word could start. `"` and `'` both open
 * and close a quoted stretch. Backslashes escape only before a quote, and both `\"` and `\'` mean `"`.
 */
function wordsOfResponseFile(text: string): string[] {
  const words = text.match(/#.*|(?:\\\\|\\["']|["'](?:\\\\|\\["']|[^"'])*["']?|[^ \t\r\n])+/g) ?? [];
  return words
    .filter((word) => !word.startsWith("#"))
    .map((word) =>
      word.replace(/(\\*)["']/g, (_, { length }: string) => "\\".repeat(length >> 1) + (length % 2 ? '"' : "")),
    );
}

/** The text of a response file that holds `words`. */
export function responseFileOf(words: readonly string[]): string {
  return words
    .map((word) => `"${word.replace(/(\\*)("|$)/g, (_, run, quote) => run + run + (quote && '\\"'))}"\n`)
    .join("");
}
