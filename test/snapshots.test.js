// Each Zig input in snapshots/ beside its reviewed result. `npx vitest run -u` rewrites the results.
import { describe, expect, test } from "vitest";
import { analyze, fix } from "../src/index.ts";
import { compilerErrors } from "./support/compiler.js";
import { expectPromises, listedErrors, OPTIONS } from "./support/promises.js";
import { report, snapshotCases } from "./support/snapshots.js";

describe("fix", () => {
  test.for(snapshotCases("fix"))("$name", async ({ path, source }) => {
    const text = expectPromises(source, { runs: /^test\b/m.test(source) });
    await expect(text).toMatchFileSnapshot(`${path}.fixed`);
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
