// The examples in the docs are run, so that they cannot drift.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FIX_RULES } from "../rewrites/fix/index.ts";
import { FLAGS } from "../src/cli/flags.ts";
import { analyze, fix, rewrite, ruleNames } from "../src/index.ts";
import { expectCleans, expectPromises, OPTIONS } from "./support/promises.js";
import { ROOT } from "./support/workspace.js";

const read = (name) => readFileSync(`${ROOT}/${name}`, "utf8");
const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), ([, code]) => code);

/** Each diff on a page as its two sides, with the heading above it. */
function examples(page) {
  return read(page)
    .split(/^## /m)
    .flatMap((section) =>
      blocks(section, "diff").map((diff) => ({
        heading: section.split("\n")[0],
        before: diff.replace(/^\+.*\n|^[- ]/gm, ""),
        after: diff.replace(/^-.*\n|^[+ ]/gm, ""),
      })),
    );
}

test.for(examples("docs/rules.md"))("rules: $heading", ({ heading, before, after }) => {
  expect(expectPromises(before)).toBe(after);
  const rules = new Set(analyze(before, OPTIONS).findings.map(({ rule }) => rule));
  expect([...rules]).toEqual([ruleNames.includes(heading) ? heading : "unused-local"]);
});

test("the examples of --clean and --deprecated", () => {
  const [[cleaned], [lowered]] = [examples("docs/audit.md"), examples("docs/deprecated.md")];
  expect(expectCleans(cleaned.before).text).toBe(cleaned.after);
  expect(rewrite(lowered.before, { task: "deprecated" }).text).toBe(lowered.after);
});

test("the README's before and after", () => {
  const [before, after] = blocks(read("README.md"), "zig").map((code) => code.replace(/^.*\n/, "fn parse() void {}\n"));
  expect(fix(before).text).toBe(after);
});

test("the lines for build.zig are the example project's", () => {
  const [lines] = blocks(read("docs/integrations.md"), "zig");
  expect(read("examples/draft/build.zig")).toContain(lines.replace(/^(?=.)/gm, "    "));
});

test("every rule has a section, and every flag a row", () => {
  expect(examples("docs/rules.md").map(({ heading }) => heading)).toEqual(
    expect.arrayContaining(FIX_RULES.map(({ name }) => name)),
  );
  const pages = ["rules", "audit", "deprecated"].map((page) => read(`docs/${page}.md`)).join("");
  expect(ruleNames.filter((name) => !pages.includes(`## ${name}\n`))).toEqual([]);
  const flags = Object.keys(FLAGS).filter((name) => !FLAGS[name].hidden);
  expect(flags.filter((name) => !read("docs/cli.md").includes(`\`--${name}`))).toEqual([]);
});
