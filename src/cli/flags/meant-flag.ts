import { nearestWord } from "../../base/nearest-word.js";
import { FLAGS, type FlagName } from "./flags.js";

/** For some of our flags, this table lists the names that other tools give them, separated by spaces. */
const OTHER_WORDS: Partial<Record<FlagName, string>> = {
  check: "dry-run dryrun dry diff preview test list-different fix-dry-run no-write no-fix exit-code n d l c",
  write: "fix fix-all apply in-place inplace save w i",
  undo: "revert restore unfix strip",
  audit: "lint report",
  exclude: "ignore ignore-pattern",
  only: "select rule rules",
  skip: "disable",
  "stdin-filename": "stdin-filepath stdin-file-path stdin-path filename",
  format: "output-format reporter json sarif",
  staged: "cached",
  upgrade: "migrate edition",
  lsp: "server",
  version: "v V",
};

/** These flags change files, so suggesting one by mistake could do harm. */
const WRITING: readonly string[] = ["write", "undo", "clean", "watch", "interactive"];

/**
 * Returns the flag that an unknown one most likely stands for. A flag that changes files is suggested only for a known
 * synonym or a very near misspelling: one letter wrong, or the right letters in another order.
 */
export function meantFlag(unknown: string): string | undefined {
  const known = Object.entries(OTHER_WORDS).find(([, words]) => words.split(" ").includes(unknown));
  if (known || unknown.length === 1) return known?.[0];
  const sorted = (word: string): string => [...word].sort().join("");
  const reading = Object.keys(FLAGS).filter((name) => !WRITING.includes(name));
  const slip = nearestWord(unknown, WRITING, 1) ?? WRITING.find((name) => sorted(name) === sorted(unknown));
  return slip ?? nearestWord(unknown, reading) ?? reading.find((name) => unknown.length > 2 && name.includes(unknown));
}
