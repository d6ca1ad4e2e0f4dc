// Each fixture in snapshots/upgrade/, built and run by the compilers on both sides of its step.
// All fixtures with tests go into one compile, whose errors name their files. `FIXTURE=name` picks some of them.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { RULES } from "../../src/internal.ts";
import { UPGRADE_FIXTURES, upgradedFiles } from "../support/upgrades.js";
import { workspace } from "../support/workspace.js";
import { release } from "./compilers.js";

const NEWEST = Math.max(...UPGRADE_FIXTURES.map(({ to }) => to));
const PICKED = UPGRADE_FIXTURES.filter(({ name }) => new RegExp(process.env.FIXTURE ?? "").test(name));
/** The deprecated names that a step has to write, because the release has nothing else that behaves as the old code did. */
const STOPGAPS = {
  15: /^(?:[dD]eprecated(?:Reader|Writer)|Generic(?:Reader|Writer)|(?:Aligned)?Managed|read|write|readAtLeast)$/,
};

const isScript = ({ root }) => root.endsWith("build.zig");

function run(minor, args, cwd) {
  const { status, stdout, stderr } = release(minor).run(args, { cwd });
  if (status !== 0) expect.fail(`zig 0.${minor} ${args.join(" ")}:\n${stdout}${stderr}`);
  // A build runner that is compiled for debugging says more.
  return (stdout + stderr).replace(/^debug: .*\n/gm, "");
}

/** By the name of each fixture, what it does: the names of its tests that pass, or all that `zig build run` prints. */
function outcomes(fixtures, minor) {
  const space = workspace(Object.assign({}, ...fixtures.map(({ files }) => files)));
  const imports = fixtures.filter((one) => !isScript(one)).map(({ root }) => `    _ = @import("${root}");\n`);
  space.write("all.zig", `comptime {\n${imports.join("")}}\n`);
  const output = imports.length > 0 ? run(minor, ["test", "all.zig"], space.root) : "";
  const passed = Array.from(output.matchAll(/^\d+\/\d+ (.*?)\.\.\.(?!SKIP)/gm), ([, name]) => name);
  const outcomeOf = (fixture) => {
    const own = fixture.name.split("/")[1];
    if (isScript(fixture)) return run(minor, ["build", "run", "--", "word"], space.path(own));
    const tests = passed.filter((name) => name.startsWith(`${own}.`));
    expect(tests, `${fixture.name} needs a test`).not.toEqual([]);
    return tests.sort();
  };
  return Object.fromEntries(fixtures.map((fixture) => [fixture.name, outcomeOf(fixture)]));
}

/** The fixtures that reach a release with nothing left for a person to write, with their new texts. */
function finished(fixtures, to) {
  return fixtures.flatMap((fixture) => {
    const { files, problems } = upgradedFiles(fixture.files, fixture.to - 1, to);
    return problems.every(({ rule }) => rule === "changed-meaning") && !fixture.isListed ? { ...fixture, files } : [];
  });
}

describe.for([...new Set(PICKED.map(({ to }) => to))])("the fixtures of the step to 0.%i", (to) => {
  const fixtures = PICKED.filter((fixture) => fixture.to === to);
  let before;
  const expectSameOutcomes = (target) => {
    before ??= outcomes(fixtures, to - 1);
    expect(before).toMatchObject(outcomes(finished(fixtures, target), target));
  };

  test("do the same after it", () => expectSameOutcomes(to));

  test.runIf(to < NEWEST)("and after all the later ones at once, unless one of those lists something", () =>
    expectSameOutcomes(NEWEST),
  );

  test("gain no name that is deprecated", () => {
    const { lib } = release(to);
    const gained = finished(fixtures, to).flatMap(({ name, files }) => {
      const host = {
        resolveImport: (imported, from) =>
          imported === "std"
            ? join(lib, "std/std.zig")
            : imported.endsWith(".zig")
              ? join(from, "..", imported)
              : undefined,
        readFile: (path) => files[path] ?? (existsSync(path) ? readFileSync(path, "utf8") : undefined),
      };
      const old = Object.values(fixtures.find((fixture) => fixture.name === name).files).join("");
      return Object.entries(files).flatMap(([path, text]) =>
        path.endsWith(".zig")
          ? analyze(text, { task: "deprecated", host, path, zigVersion: `0.${to}` })
              .findings.map(({ range }) => text.slice(range.start.offset, range.end.offset))
              .filter((word) => !new RegExp(`\\b${word}\\b`).test(old) && !STOPGAPS[to]?.test(word))
              .map((word) => `${path}: ${word}`)
          : [],
      );
    });
    expect(gained).toEqual([]);
  });

  test("stay in zig fmt's layout", () => {
    run(
      to,
      ["fmt", "--check", "."],
      workspace(Object.assign({}, ...finished(fixtures, to).map(({ files }) => files))).root,
    );
  });
});

test.skipIf(process.env.FIXTURE)("every rule of the upgrade is at work in a fixture, or has tests of its own", () => {
  const results = UPGRADE_FIXTURES.map(({ files, to }) => upgradedFiles(files, to - 1, to));
  const atWork = new Set(results.flatMap(({ fixes, problems }) => [...fixes, ...problems]).map(({ rule }) => rule));
  const testedElsewhere = [
    "removed",
    "layouts",
    "changed-meaning",
    "renamed-errors",
    "release-check",
    "passed-io",
    "test-runner",
    "lost-mutation",
  ];
  const idle = RULES.filter(
    ({ task, name }) => task === "upgrade" && !atWork.has(name) && !testedElsewhere.includes(name),
  );
  expect(idle.map(({ name }) => name)).toEqual([]);
});
