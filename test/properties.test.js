import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lex } from "../lexer/lex.ts";
import { KEYWORDS, OPERATORS, Tag } from "../lexer/tags.ts";
import { inspectorFor } from "../src/engine/inspect.ts";
import { rewriteWith } from "../src/engine/rewrite.ts";
import { readSettings } from "../src/engine/settings.ts";
import { decode, encode } from "../src/files/encoding.ts";
import { analyze, applyEdits, fix, rewrite, undo } from "../src/index.ts";
import { compilerErrors, ZIG_LIB } from "./support/compiler.js";
import { randomPrograms } from "./support/programs.js";
import { OPTIONS } from "./support/promises.js";
import { snapshotCases } from "./support/snapshots.js";

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const DRAFTS = snapshotCases("fix").map(({ source }) => source);
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { numRuns, seed: SEED });

/** Every task gives a result or a located error. */
function expectResultOrError(source) {
  for (const task of ["fix", "undo", "audit", "clean", "deprecated", "imports"]) {
    for (const { range } of analyze(source, { task, edits: true }).findings) {
      expect(range.start.offset).toBeGreaterThanOrEqual(0);
      expect(range.end.offset).toBeLessThanOrEqual(source.length);
    }
    const { text, edits, blocked, problems } = rewrite(source, { task, force: true });
    expect(applyEdits(source, edits)).toBe(text);
    if (blocked) expect([text, problems.length > 0]).toEqual([source, true]);
  }
}

test("any bytes survive decoding, and give a result or an error", () => {
  const bytes = fc.uint8Array({ maxLength: 60 }).map((some) => Buffer.concat([Buffer.from("//"), some]));
  check(1000, bytes, (some) => {
    expect(encode(decode(some))).toEqual(some);
    expectResultOrError(decode(some).slice(2));
  });
});

test("any sequence of tokens gives a result or an error", () => {
  const token = fc.constantFrom(
    ...Object.keys({ ...OPERATORS, ...KEYWORDS }),
    "a",
    "_",
    "1",
    '"s"',
    "@as",
    "// autofix\n",
  );
  check(1000, fc.array(token, { maxLength: 12 }), (tokens) =>
    expectResultOrError(`fn f(a: u8) void { ${tokens.join(" ")} }`),
  );
});

test("any truncation of a real file gives a result or an error", () => {
  const sources = [...DRAFTS, readFileSync(`${ZIG_LIB}/std/base64.zig`, "utf8")];
  check(300, fc.constantFrom(...sources), fc.nat(), (source, at) =>
    expectResultOrError(source.slice(0, at % source.length)),
  );
});

test("a fixed file with any stretch cut out gives a result or an error", () => {
  check(
    1000,
    fc.constantFrom(...DRAFTS.map((source) => fix(source).text)),
    fc.nat(),
    fc.nat(12),
    (source, at, length) => {
      expectResultOrError(source.slice(0, at % source.length) + source.slice((at % source.length) + length));
    },
  );
});

/** `source` with some of the white space between its tokens replaced, where that leaves the tokens as they are. */
function relaid(source, choices) {
  const tokens = lex(source);
  const edits = [];
  for (let token = 0; token < tokens.count - 2; token++) {
    const gap = tokens.gapAfter(token);
    const text = choices[token % choices.length];
    const endsLine = tokens.tags[token] === Tag.StringLine || gap.includes("//");
    // Zig wants white space on both sides of an operator, or on neither.
    const isTight = gap === "" && !/[|()]/.test(tokens.slice(token, token + 1).replace(/\|[=|]|[*+<-]\|/g, ""));
    if (text && !isTight && !endsLine) edits.push({ start: tokens.ends[token], end: tokens.starts[token + 1], text });
  }
  return applyEdits(source, edits);
}

test("joining lines or adding comments changes no finding, and the fix still compiles", () => {
  const drafts = DRAFTS.filter((source) => !source.includes("autofix"));
  const choices = fc.array(fc.constantFrom("", " ", " ", " ", "\n", " // a { | note\n", "\n// own line\n"), {
    minLength: 1,
    maxLength: 11,
  });
  const findings = (source) => analyze(source, OPTIONS).findings.map(({ rule, message }) => `${rule} ${message}`);
  const code = (source) => {
    const tokens = lex(source);
    return Array.from({ length: tokens.count }, (_, token) => tokens.slice(token));
  };
  const notes = (source) => source.match(/a \{ \| note|own line/g)?.length;
  check(250, fc.constantFrom(...drafts), choices, (draft, some) => {
    const source = relaid(draft, some);
    expect(findings(source)).toEqual(findings(draft));
    const { text, problems } = fix(source, OPTIONS);
    expect(problems).toEqual([]);
    expect(compilerErrors(text)).toEqual([]);
    expect(notes(text)).toBe(notes(source));
    expect(code(undo(text).text)).toEqual(code(undo(fix(draft, OPTIONS).text).text));
  });
});

test("checking only the members that a fix touched gives what checking the whole result does", () => {
  const whole = { ...inspectorFor("fix", readSettings(OPTIONS)), seeksOnlyErrors: false };
  let fixed = 0;
  for (const source of [...randomPrograms(30_000, SEED), ...DRAFTS]) {
    const result = fix(source, OPTIONS);
    if (result.fixed === 0) continue;
    fixed++;
    expect(result, source).toEqual(rewriteWith(source, whole));
  }
  expect(fixed).toBeGreaterThan(2000);
});

test("the opt-in rules give no program an error, and settle", () => {
  const enable = ["unused-declaration", "dead-parameter", "import-order"];
  const prelude = 'const lib = @import("lib");\nconst c = lib.c;\n';
  let changed = 0;
  for (const program of randomPrograms(4000, SEED)) {
    const source = prelude + program.replaceAll(/\bb\b/g, "std");
    for (const task of ["imports", "clean"]) {
      const options = { ...OPTIONS, task, enable };
      const { text, blocked, problems } = rewrite(source, options);
      const failsAnyway = () => rewrite(source, { ...OPTIONS, task: "clean" }).blocked;
      if (blocked && problems[0].rule === "fix-failed" && !failsAnyway())
        expect.fail(`${problems[0].message}\n${source}`);
      expect(rewrite(text, options).text, source).toBe(text);
      if (text !== source) changed++;
    }
  }
  expect(changed).toBeGreaterThan(1000);
});
