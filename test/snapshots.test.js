// Each Zig input in snapshots/ beside its reviewed result. `npx vitest run -u` rewrites the results.
import { describe, expect, test } from "vitest";
import { analyze, audit, fix } from "../src/index.ts";
import { compilerErrors } from "./support/compiler.js";
import { expectCleans, expectPromises, expectTestsPass, listedErrors, OPTIONS } from "./support/promises.js";
import { report, snapshotCases } from "./support/snapshots.js";

describe("fix", () => {
  test.for(snapshotCases("fix"))("$name", async ({ path, source }) => {
    const text = expectPromises(source, { runs: /^test\b/m.test(source) });
    await expect(text).toMatchFileSnapshot(`${path}.fixed`);
  });
});

const WITH_DECLARATIONS = { ...OPTIONS, enable: ["unused-declaration"] };

describe("audit", () => {
  test.for(snapshotCases("audit"))("$name", async ({ name, path, source }) => {
    expect(compilerErrors(source)).toEqual([]);
    const { findings } = audit(source, name === "declarations.zig" ? WITH_DECLARATIONS : OPTIONS);
    await expect(report(name, source, findings)).toMatchFileSnapshot(`${path}.txt`);
  });
});

describe("clean", () => {
  test.for(snapshotCases("clean"))("$name", async ({ name, path, source }) => {
    const { text, problems } = expectCleans(source, WITH_DECLARATIONS);
    expectTestsPass(text);
    await expect(text + report(name, text, problems).replace(/^(?=.)/gm, "// ")).toMatchFileSnapshot(`${path}.cleaned`);
  });
});

describe("refuse", () => {
  test.for(snapshotCases("refuse"))("$name", async ({ name, path, source }) => {
    const { findings, blocked } = analyze(source, OPTIONS);
    expect(blocked).toBe(true);
    expect(fix(source, OPTIONS)).toMatchObject({ text: source, blocked: true, problems: findings });
    const place = (error) => error.split(" ")[0];
    expect(compilerErrors(source).map(place)).toContain(place(listedErrors(source)[0]));
    await expect(report(name, source, findings)).toMatchFileSnapshot(`${path}.txt`);
  });
});
