import { describe, expect, test } from "vitest";
import { inspectorFor } from "../src/engine/inspect.ts";
import { rewriteWith } from "../src/engine/rewrite.ts";
import { readSettings } from "../src/engine/settings.ts";
import * as library from "../src/index.ts";
import { compilerErrors } from "./support/compiler.js";
import { OPTIONS } from "./support/promises.js";
import { snapshotCases } from "./support/snapshots.js";
import { DRAFT, MARKED } from "./support/workspace.js";

const { analyze, applyEdits, audit, clean, fix, OptionError, undo } = library;

const MIXED = "fn f(a: u8, o: ?u8) void {\n    const b = 1;\n    if (o) |c| f(1, 2);\n}\n";

test("the exports, which later releases must keep", () => {
  const exported = `MAX_SOURCE_SIZE OptionError activeRules analyze analyzeProject applyEdits audit checkOptions clean createLocator fix
    minimumZigVersion nearestName offsetsBefore rewrite rewriteProject ruleNames undo version`;
  expect(Object.keys(library).sort()).toEqual(exported.split(/\s+/));
});

test("a finding and a result, whole", () => {
  const at = (column, character) => ({ line: 1, column, character, offset: character });
  const source = 'const s = "é"; fn f(a: u8) void {}';
  const edits = [{ start: 33, end: 33, text: "\n    _ = a; // autofix\n" }];
  expect(analyze(source, { edits: true })).toEqual({
    blocked: false,
    findings: [
      {
        rule: "unused-parameter",
        severity: "error",
        message: "unused function parameter",
        range: { start: at(22, 20), end: at(23, 21) },
        notes: [],
        action: "Discard 'a'",
        edits,
      },
    ],
  });
  expect(fix(source)).toEqual({ text: applyEdits(source, edits), edits, fixed: 1, blocked: false, problems: [] });
});

test.for(snapshotCases("fix"))("applying findings one at a time, last first, fixes $name too", ({ source }) => {
  let text = source;
  for (let steps = 0; steps < 100; steps++) {
    const finding = analyze(text, { ...OPTIONS, edits: true }).findings.at(-1);
    if (finding) text = applyEdits(text, finding.edits);
  }
  expect(compilerErrors(text)).toEqual([]);
});

describe("only and skip", () => {
  const rules = (source, options) => analyze(source, options).findings.map(({ rule }) => rule);

  test("narrow listing, fixing and undoing alike", () => {
    expect(rules(MIXED, { only: ["unused-local"] })).toEqual(["unused-local"]);
    expect(rules(fix(MIXED, { skip: ["unused-local"] }).text)).toEqual(["unused-local"]);
    for (const rule of ["unused-parameter", "unused-local", "unused-capture"]) {
      expect(rules(undo(fix(MIXED).text, { only: [rule] }).text)).toEqual([rule]);
      expect(rules(undo(fix(MIXED).text, { skip: [rule] }).text)).not.toContain(rule);
    }
  });

  test("a stale marker does not block the other rules when its own is skipped", () => {
    const source = "fn f(a: u8) void {\n    _ = gone; // autofix\n}\n";
    expect(fix(source, { skip: ["stale-marker"] }).text).toContain("_ = a; // autofix\n    _ = gone;");
  });

  test("an opt-in rule runs only when named", () => {
    const source = 'const std = @import("std");\n';
    expect(audit(source).findings).toEqual([]);
    expect(clean(source).text).toBe(source);
    expect(clean(source, { only: ["unused-declaration"] }).text).toBe("");
  });

  test("a wrong option throws, and names the nearest", () => {
    expect(() => fix("", { only: ["unused-locals"] })).toThrow(
      "unknown rule 'unused-locals'; did you mean 'unused-local'?",
    );
    expect(() => fix("", { skip: ["label"] })).toThrow("did you mean 'unused-label'?");
    expect(() => fix("", { zigVersion: "0.11" })).toThrow(OptionError);
    expect(() => analyze("", { task: "polish" })).toThrow(OptionError);
  });
});

test("force fixes past a typo, and undo needs no force", () => {
  const typo = "const x = y;\n";
  expect(fix(typo + DRAFT).text).toBe(typo + DRAFT);
  expect(fix(typo + DRAFT, { force: true }).text).toBe(typo + MARKED);
  expect(undo(typo + MARKED).text).toBe(typo + DRAFT);
});

test("debugFlags names the constants that knock code out", () => {
  const source = "const WIP = false;\ntest {\n    if (WIP) {}\n}\n";
  expect(audit(source).findings).toEqual([]);
  expect(audit(source, { debugFlags: ["WIP"] }).findings).toMatchObject([{ rule: "knocked-out-code" }]);
});

test("a long chain of dead locals goes at once", () => {
  const chain = Array.from({ length: 500 }, (_, index) => `    const a${index + 1} = a${index};\n`).join("");
  expect(clean(`fn f(a0: u8) void {\n${chain}}\n`).text).toBe("fn f(_: u8) void {}\n");
});

describe("a rule that goes wrong leaves the source as it was", () => {
  const inserting = (text) => ({
    settings: readSettings({}),
    concerns: () => true,
    laidOut: (_, edits) => edits,
    inspect: (file) => {
      const fixups = [{ kind: "splice", edit: { start: 0, end: 0, text } }];
      const found = { rule: "faulty", severity: "error", message: "", span: { start: 0, end: 0 }, fix: { fixups } };
      return {
        found: [found],
        errors: [],
        blockers: file.liveness.undeclared.map(() => ({ ...found, message: "undeclared" })),
      };
    },
  });

  test.for([
    ["const y = z;", "would cause an error (use of undeclared identifier 'z')"],
    ["const g = 1;", "would cause an error (local constant shadows declaration of 'g')"],
    ["} const b = 1; fn h() void {", "would cause an error (function parameter shadows declaration of 'b')"],
  ])("inside a body, inserting %j", ([text, outcome]) => {
    const source = `${DRAFT}fn g(b: u8) void {\n    _ = b;\n}\n`;
    const real = inspectorFor("fix", readSettings({}));
    const fixups = [{ kind: "splice", edit: { start: 18, end: 18, text: `_ = a; ${text}` } }];
    const inspect = (file) => {
      const inspection = real.inspect(file);
      if (file.text === source) inspection.found[0].fix = { fixups };
      return inspection;
    };
    expect(rewriteWith(source, { ...real, inspect }).problems).toMatchObject([
      { message: expect.stringContaining(outcome) },
    ]);
  });

  test.for([
    ["(", "would cause an error (expected"],
    ["const x = y;", "would cause an error (undeclared)"],
    ["\n", "does not settle"],
  ])("inserting %j", ([text, outcome]) => {
    expect(rewriteWith(MARKED, inserting(text))).toMatchObject({
      text: MARKED,
      blocked: true,
      problems: [{ rule: "fix-failed", message: expect.stringContaining(`the fix for faulty ${outcome}`) }],
    });
  });
});

test("a result does not depend on the sources that came before", () => {
  // The type of `p` is unknown, so the read stays if the file is thought to have a volatile pointer.
  const head = 'fn f(p: @import("std").Thing) void {\n';
  const source = `${head}    const a = p.field;\n    p.g();\n}\n`;
  expect(clean(`${source}const R = *volatile u8;\n`).text).toContain("p.field");
  // Long enough to reach past the next source's tokens, in a buffer that the next source will reuse.
  for (const repeats of [3, 10, 30, 1000, 100_000]) {
    analyze(`const T = struct { ${"*volatile u8, ".repeat(repeats)} };`);
    expect(clean(source).text).toBe(`${head}    p.g();\n}\n`);
  }
});

test("a use of a hidden name is listed once, with the last comment that hides it", () => {
  const source = `fn f(a: anytype) void {
    // @hide(a)
    a.g();
    {
        // @hide(a)
        a.g();
    }
    a.g();
}
`;
  const { findings } = analyze(source, { task: "audit", only: ["hidden-name"] });
  const lines = findings.map(({ range, notes }) => [range.start.line, notes[0].range.start.line]);
  expect(lines).toEqual([
    [3, 2],
    [6, 5],
    [8, 2],
  ]);
});

test("no task leaves an error that the source did not have", () => {
  const source = "fn f(a: u8) void {\n    const b = a;\n    _ = b; // autofix\n}\n";
  expect(clean(source, { only: ["unused-local"] })).toMatchObject({
    text: source,
    blocked: true,
    problems: [
      { message: expect.stringContaining("unless unused-parameter is selected"), range: { start: { offset: 5 } } },
    ],
  });
  const alreadyBroken = "fn f(a: u8) void {\n    const b = 1;\n}\n";
  expect(clean(alreadyBroken, { only: ["unused-local"] }).text).toBe("fn f(a: u8) void {}\n");
});

test.for([
  [
    "share their feeders",
    2000,
    (to, from) => `const a${to} = a${from} + b${from};\nconst b${to} = a${from} - b${from};\n`,
  ],
  ["are destructured", 60, (to, from) => `const a${to}, const b${to} = .{ b${from}, a${from} };\n`],
])("rounds of dead locals that %s all go", ([, count, round]) => {
  const chain = Array.from({ length: count }, (_, index) => round(index + 1, index)).join("");
  expect(clean(`fn f(a0: u8, b0: u8) void {\n${chain}}\n`).text).toBe("fn f(_: u8, _: u8) void {}\n");
});

test("likelyClean is still accepted, and changes no result", () => {
  for (const source of [DRAFT, MARKED]) expect(fix(source, { likelyClean: true })).toEqual(fix(source));
});
