// Asks the compilers about each place where they differ.
import { describe, expect, test } from "vitest";
import { encode } from "../../src/files/encoding.ts";
import { fix } from "../../src/index.ts";
import { JUDGED, MINORS, TOLERATED, UNUSED_ERRDEFER_CAPTURES } from "../support/dialects.js";
import { expectSound, listedErrors } from "../support/promises.js";
import { RELEASES, release } from "./compilers.js";

test("there is a compiler for each release in the tables", () => {
  expect(RELEASES.map((compiler) => compiler.run(["version"]).stdout.trim())).toEqual(RELEASES.map((c) => c.version));
  expect(RELEASES.map(({ minor }) => minor)).toEqual(MINORS);
});

test.for(TOLERATED)("which releases accept $name", ({ source, acceptedBy }) => {
  const accepting = RELEASES.filter((compiler) => compiler.errors(encode(source)).length === 0);
  expect(accepting.map(({ minor }) => minor)).toEqual(acceptedBy);
});

describe.for(JUDGED)("$source", ({ source, ours, theirs }) => {
  test.for(RELEASES)("Zig $version", (compiler) => {
    const errors = compiler.errors(source);
    const otherwise = theirs(compiler.minor);
    expect(errors.map((error) => error.replace(/^\S+ /, ""))).toEqual(otherwise ?? ours(compiler.minor));
    if (!otherwise) expect(listedErrors(source, compiler.options)).toEqual(errors);
    const result = fix(source, compiler.options);
    const parses = !otherwise || compiler.formatted(source) !== "";
    if (parses && result.problems.length === 0) expectSound(source, result, compiler);
  });
});

test.for(UNUSED_ERRDEFER_CAPTURES)("an errdefer with $name suits every release once fixed for 0.17", ({ source }) => {
  expect(release(17).errors(source)).toEqual(listedErrors(source, release(17).options).slice(0, 1));
  const { text } = fix(source, release(17).options);
  for (const compiler of RELEASES) {
    expect(compiler.errors(text)).toEqual([]);
    expect(compiler.formatted(text)).toBe(text);
  }
});
