// Breaks files of the compiler's own library, many places at once, and holds the result to every promise.
// DIFFERENTIAL_FILES and DIFFERENTIAL_SEED make a longer or a different run.
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { fix } from "../src/index.ts";
import { ADDITIVE, broken, OTHER, REVERSIBLE, restore } from "./support/breakage.js";
import { compilerErrors, formatted, librarySources } from "./support/compiler.js";
import { expectCleans, expectPromises, isLivenessError, OPTIONS } from "./support/promises.js";

const COUNT = Number(process.env.DIFFERENTIAL_FILES ?? 30);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);

const sources = librarySources(COUNT > 200 ? 200_000 : 30_000).filter(
  ({ text }) => text.length > 5000 && !text.includes("zig fmt: off"),
);
const sample = Array.from({ length: COUNT }, (_, index) => {
  const { path, text } = sources[(index * 7919 + SEED * 104729) % sources.length];
  return { name: `${index} ${basename(path)}`, text, seed: SEED + index, share: [0.05, 0.3, 1][index % 3] };
});

const EVERY_KIND = Object.values({ ...REVERSIBLE, ...ADDITIVE, ...OTHER }).filter(
  (kind) => kind !== REVERSIBLE.commentOut,
);

const resaved = (text, index) => (index % 5 === 4 ? text.replaceAll("\n", "\r\n") : text);

describe.each(sample)("$name", ({ text, seed, share }) => {
  const draft = () => resaved(formatted(broken(text, EVERY_KIND, share, seed)), seed);

  test("keeps every promise", ({ skip }) => {
    const source = draft();
    skip(!compilerErrors(source).every(isLivenessError), "the breakage caused an error of another kind");
    expectPromises(source);
    expectCleans(source);
  });

  test.for(Object.keys(REVERSIBLE))("heals after %s", (kind, { skip }) => {
    const source = broken(text, [REVERSIBLE[kind]], share, seed);
    skip(!compilerErrors(source).every(isLivenessError), "the breakage caused an error of another kind");
    expect(fix(restore(expectPromises(source)), OPTIONS).text).toBe(text);
    expectCleans(source);
  });
});
