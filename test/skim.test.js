// The skim may only ever save work: whatever it passes, the parser and the rules must find nothing in.
// SKIM_PROGRAMS and SKIM_SEED make a longer or a different run.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lex } from "../lexer/lex.ts";
import { KEYWORDS, OPERATORS } from "../lexer/tags.ts";
import { settle } from "../src/engine/settings.ts";
import { inspectorFor } from "../src/engine/tasks.ts";
import { analyze, rewrite } from "../src/index.ts";
import { SourceFile } from "../src/semantic/source-file.ts";
import { isSurelyClean } from "../src/skim/skim.ts";
import { ParseError } from "../src/syntax/cursor.ts";
import { MAX_NESTING } from "../src/syntax/grammar.ts";
import { compilerErrors, ZIG_LIB, zigFiles } from "./support/compiler.js";
import { randomPrograms } from "./support/programs.js";

const SEED = Number(process.env.SKIM_SEED ?? 1);
const SAMPLE = readFileSync(new URL("support/clean-sample.zig", import.meta.url), "utf8");
const INSPECTORS = ["0.12", "0.17"].map((zigVersion) => inspectorFor("fix", settle({ zigVersion })));

function complaints(tokens) {
  try {
    return INSPECTORS.flatMap((inspector) => {
      const { found, blockers } = inspector.inspect(new SourceFile(tokens, inspector.settings.version));
      return [...blockers, ...found].map(({ message }) => message);
    });
  } catch (error) {
    if (error instanceof ParseError) return [error.message];
    throw error;
  }
}

/** Returns how many of the sources the skim passed. */
function expectNoneMissed(sources) {
  let passed = 0;
  for (const source of sources) {
    const tokens = lex(source);
    if (isSurelyClean(tokens)) {
      passed++;
      const missed = complaints(tokens);
      if (missed.length > 0) expect.fail(`the skim missed "${missed[0]}" in:\n${source}`);
    }
    tokens.release();
  }
  return passed;
}

test("the skim passes all of std, and a sample of what it knows", () => {
  const doubted = zigFiles(`${ZIG_LIB}/std`).filter((path) => !isSurelyClean(lex(readFileSync(path, "utf8"))));
  expect(doubted).toEqual([]);
  expect(compilerErrors(SAMPLE)).toEqual([]);
  expect(expectNoneMissed([SAMPLE])).toBe(1);
});

test("it misses nothing that one wrong token causes", () => {
  const tokens = lex(SAMPLE);
  const others = '_ sum std missing u8 usingnamespace async 1 @trap() l: |x| |_| else&& "s" ///\n $'.split(" ");
  const words = [...Object.keys(OPERATORS), ...Object.keys(KEYWORDS), ...others];
  function* mutants() {
    for (let token = 0; token < tokens.count; token++) {
      const { start, end } = tokens.span(token);
      const [before, own, after] = [SAMPLE.slice(0, start), SAMPLE.slice(start, end), SAMPLE.slice(end)];
      yield before + after;
      yield before.trimEnd() + own + after;
      for (const word of words.filter((_, index) => (index + token + SEED) % 4 === 0))
        yield* [`${before} ${word} ${after}`, `${before} ${word} ${own}${after}`];
    }
  }
  expect(expectNoneMissed(mutants())).toBeGreaterThan(500);
});

test("it misses nothing in random programs", () => {
  const count = Number(process.env.SKIM_PROGRAMS ?? 200_000);
  expect(expectNoneMissed(randomPrograms(count, SEED))).toBeGreaterThan(count / 10);
});

test.for([
  ["a field twice, around a container with the same", "a: struct { a: u8 }, a: u8,"],
  ["a local that shadows a later declaration", "test { const a = 1; _ = a; } const a = 1;"],
  ["a declaration that shadows a parameter", "fn f(a: u8) void { _ = a; _ = struct { const a = 1; }; }"],
  ["a name of two containers", "const b = struct { const c = a; const a = 1; }; const a = 1;"],
  ["the same in a tag type", "const b = enum(a) { x, const a = u8; }; const a = u8;"],
  ["a name of a sibling container", "const b = struct { const a = 1; }; const c = a;"],
  ["a label outside the container", "test { l: { _ = struct { const a = { break :l; }; }; } }"],
  ["a switch's label in its item", "test { l: switch (1) { { break :l; } => {} } }"],
  ["a discard in parentheses", "fn f(a: u8) void { _ = ((a)); f(a); }"],
  ["blocks nested past the limit", `test ${"{".repeat(MAX_NESTING + 2)}${"}".repeat(MAX_NESTING + 2)}`],
  ["operators nested past the limit", `const a = ${"!".repeat(MAX_NESTING + 1)}1;`],
  ["types nested past the limit", `const a = ${"?".repeat(MAX_NESTING + 1)}u8;`],
])("it gives up at %s", ([, source]) => {
  expect(complaints(lex(source))).not.toEqual([]);
  expect(isSurelyClean(lex(source))).toBe(false);
});

test.for([
  ["nothing", SAMPLE],
  ["an error", `${SAMPLE}fn last(unused: u8) void {}\n`],
  ["a stale marker", "const a = 1;\nfn f() void {\n    _ = a; // autofix\n}\n"],
  ["@hide", "fn f(a: u8) void {\n    @hide(a);\n}\n"],
  ["what only the audit lists", "const unused = 1;\n"],
])("likelyClean changes no result for a source with %s", ([, source]) => {
  for (const task of ["fix", "undo", "audit", "clean"]) {
    expect(analyze(source, { task, likelyClean: true })).toEqual(analyze(source, { task }));
    expect(rewrite(source, { task, likelyClean: true })).toEqual(rewrite(source, { task }));
  }
});
