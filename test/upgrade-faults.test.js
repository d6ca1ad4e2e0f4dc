// What an upgrade does when one of its own rules is at fault.
import { expect, test, vi } from "vitest";
import { changed } from "../rewrites/upgrade/matching/findings.ts";
import { redundantKeywords } from "../rewrites/upgrade/to-0.16/comptime-arguments.ts";
import { upgradedFiles } from "./support/upgrades.js";

vi.mock("../rewrites/upgrade/to-0.16/comptime-arguments.ts", { spy: true });

test("a fix whose own edits overlap is listed, and the rest of its file is ported", () => {
  const overlapping = [
    { start: 0, end: 5, text: "var" },
    { start: 2, end: 9, text: "" },
  ];
  redundantKeywords.mockImplementation((file) => [changed(file, { first: 0, last: 0 }, "faulty", overlapping)]);
  const source = 'const std = @import("std");\npub const trim = std.mem.trimLeft;\n';
  const { files, problems } = upgradedFiles({ "main.zig": source }, 15, 16);
  expect(files["main.zig"]).toBe(source.replace("trimLeft", "trimStart"));
  expect(problems.map(({ message }) => message)).toEqual(["faulty"]);
});
