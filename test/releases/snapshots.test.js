// The snapshots, fixed and cleaned for each release that knows their syntax and builtins.
// One that needs the library or the types of a later release says so in a comment: `// Needs Zig 0.15`.
import { describe, expect, test } from "vitest";
import { clean, fix } from "../../src/index.ts";
import { ZIG_VERSION } from "../support/compiler.js";
import { expectCleans, expectPromises, isLivenessError } from "../support/promises.js";
import { snapshotCases } from "../support/snapshots.js";
import { workspace } from "../support/workspace.js";
import { RELEASES } from "./compilers.js";

/** The release for which the snapshots are written. */
const HOME = RELEASES.find(({ version }) => version === ZIG_VERSION);
const WITH_DECLARATIONS = { enable: ["unused-declaration"] };
const ERRDEFER_CAPTURE = /(?<=^\s*errdefer) \|\w+\|/gm;

const CASES = [
  ...snapshotCases("fix").map(({ name, source }) => ({
    name: `fix/${name}`,
    source,
    check: (compiler) => expectPromises(source, { compiler }),
    result: ({ options }) => fix(source, options).text,
  })),
  ...snapshotCases("clean").map(({ name, source }) => ({
    name: `clean/${name}`,
    source,
    check: (compiler) => expectCleans(source, WITH_DECLARATIONS, compiler),
    result: ({ options }) => clean(source, { ...options, ...WITH_DECLARATIONS }).text,
  })),
];

/** Why a snapshot is not for a release, if it is not. */
function obstacle(source, compiler) {
  const needed = Number(/\/\/ Needs Zig 0\.(\d+)/.exec(source)?.[1]);
  if (compiler.minor < needed) return `it needs Zig 0.${needed}`;
  const lacksCapture = compiler.minor >= 17;
  if (lacksCapture && clean(source, HOME.options).text.match(ERRDEFER_CAPTURE)) return "it uses errdefer's capture";
  // An unused capture there is ours to take out, so it must not excuse the file.
  const text = lacksCapture ? source.replace(ERRDEFER_CAPTURE, "") : source;
  const message = (error) => error.replace(/^\S+ /, "");
  const known = HOME.errors(text).map(message);
  return compiler
    .errors(text)
    .find((error) => !isLivenessError(error) && !error.includes("discard") && !known.includes(message(error)));
}

describe.for(RELEASES)("Zig $version", (compiler) => {
  const cases = CASES.map((snapshot) => ({ ...snapshot, obstacle: obstacle(snapshot.source, compiler) }));
  const fit = cases.filter((snapshot) => !snapshot.obstacle);

  test("takes most snapshots", () => {
    expect(fit.length).toBeGreaterThan(compiler === HOME ? cases.length - 1 : cases.length / 2);
  });

  test.for(cases)("$name keeps every promise", (snapshot, { skip }) => {
    skip(Boolean(snapshot.obstacle), snapshot.obstacle);
    snapshot.check(compiler);
  });

  // In one program, since the older compilers take seconds for each.
  test("their tests pass", () => {
    const runnable = fit.filter(({ source }) => /^test\b/m.test(source));
    const files = Object.fromEntries(runnable.map(({ name, result }) => [`${name}/case.zig`, result(compiler)]));
    const imports = Object.keys(files).map((path) => `    _ = @import("${path}");\n`);
    const space = workspace({ ...files, "all.zig": `comptime {\n${imports.join("")}}\n` });
    const { status, stderr } = compiler.run(["test", "all.zig"], { cwd: space.root });
    expect(status, stderr).toBe(0);
    expect(Number(/(\d+) (?:tests )?passed/.exec(stderr)?.[1]), stderr).toBeGreaterThanOrEqual(runnable.length);
  });
});
