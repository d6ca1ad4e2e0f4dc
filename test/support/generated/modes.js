// One check for each permanent mode. Each also expects the mode to have changed something.
import { expect } from "vitest";
import { Batch } from "./behaviour.js";
import { draftProgram, withoutZeroBitIntegers } from "./drafts.js";
import {
  deprecatingProgram,
  importingProgram,
  oneReleaseProgram,
  twoReleaseProgram,
  withoutSomeImports,
} from "./renames.js";

/** What `--clean` lists keeps its marker, so no program is excused. */
export function checkClean(compiler, count) {
  const batch = new Batch(count, draftProgram);
  if (compiler.minor < 14) batch.writeEach(withoutZeroBitIntegers);
  const version = ["--zig-version", compiler.version];
  batch.apply(compiler, ["--write", ...version]);
  const before = batch.observe(compiler);
  const { changed } = batch.apply(compiler, ["--clean", "--enable", "unused-declaration,dead-parameter", ...version]);
  expect(changed.length).toBe(before.size);
  batch.expectSame(compiler, before);
}

export function checkImports(compiler, count) {
  const batch = new Batch(count, importingProgram);
  const before = batch.observe(compiler);
  batch.writeEach((files) => withoutSomeImports(batch.random, files));
  const { changed, listed } = batch.apply(compiler, ["--imports", "--write"]);
  expect(changed.length).toBeGreaterThan(before.size / 2);
  batch.expectSame(compiler, before, listed);
}

export function checkDeprecated(compiler, count) {
  const batch = new Batch(count, deprecatingProgram);
  const before = batch.observe(compiler);
  expect(batch.apply(compiler, ["--deprecated", "--write"]).changed).not.toEqual([]);
  batch.expectSame(compiler, before);
}

const upgradeFlags = ({ minor }) => ["--upgrade", `0.${minor}`, "--zig-version", `0.${minor - 1}`, "--write"];

/** Without the `older` compiler, the programs use only what the newer one still builds. */
export function checkUpgrade({ older, newer }, count) {
  const batch = new Batch(count, (random) => oneReleaseProgram(random, newer.minor, { keepsBuilding: !older }));
  const before = batch.observe(older ?? newer);
  const { changed, listed } = batch.apply(newer, upgradeFlags(newer));
  expect(changed.length).toBeGreaterThan(before.size / 2);
  batch.expectSame(newer, before, listed);
}

/** Programs that build on both releases have nothing to port, and the older release needs every name that they use. */
export function checkTwoReleases({ older, newer }, count) {
  const batch = new Batch(count, (random) => twoReleaseProgram(random, newer.minor));
  const before = batch.observe(older ?? newer);
  expect(batch.apply(newer, upgradeFlags(newer))).toEqual({ changed: [], listed: new Set() });
  const { changed } = batch.apply(newer, ["--deprecated", "--write"]);
  if (!older) expect(changed).toEqual([]);
  for (const compiler of older ? [older, newer] : [newer]) batch.expectSame(compiler, before);
}
