// Finished code of every release is left alone.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/files/encoding.ts";
import { fix } from "../../src/index.ts";
import { zigFiles } from "../support/compiler.js";
import { workspace } from "../support/workspace.js";
import { RELEASES } from "./compilers.js";

describe.for(RELEASES)("the whole library of Zig $version", ({ lib, version, options }) => {
  const paths = zigFiles(lib);

  test("parses, and keeps every byte", () => {
    expect(paths.length).toBeGreaterThan(500);
    const touched = paths.flatMap((path) => {
      const source = decode(readFileSync(path));
      const { text, fixed, problems } = fix(source, options);
      if (text === source && problems.length === 0) return [];
      return { path: relative(lib, path), fixed, problem: problems[0]?.message };
    });
    expect(touched).toEqual([]);
  });

  test("passes the command", () => {
    const { status, stdout, stderr } = workspace().run(["--check", "--zig-version", version, lib]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
    expect(stderr.replaceAll(",", "")).toBe(`Nothing to fix in ${paths.length} files.\n`);
  });
});
