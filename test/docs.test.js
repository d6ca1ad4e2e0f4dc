// The examples in the docs are run, so that they cannot drift.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { FLAGS } from "../src/cli/flags/flags.ts";
import { analyze, clean, rewrite, undo } from "../src/index.ts";
import { RULES } from "../src/internal.ts";
import { compilerErrors } from "./support/compiler.js";
import { expectCleans, expectPromises, OPTIONS } from "./support/promises.js";
import { rulesPage } from "./support/rules-page.js";
import { ROOT, workspace } from "./support/workspace.js";

const read = (name) => readFileSync(`${ROOT}/${name}`, "utf8");
const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), ([, code]) => code);

const sidesOf = (diff) => ({ before: diff.replace(/^\+.*\n|^[- ]/gm, ""), after: diff.replace(/^-.*\n|^[+ ]/gm, "") });
const exampleIn = (page) => sidesOf(blocks(read(page), "diff")[0]);

/** Shortens the declaration at the end of `text` as `example` does, if that has `// …` in the place of its body. */
function withBodyLeftOut(text, example) {
  const [head, tail] = example.split("    // …\n");
  return tail && text.startsWith(head) && text.endsWith(tail) ? example : text;
}

/** For a rule of several steps whose example is not of the last. */
const STEP_OF = { initializers: 16, "renamed-errors": 16, "lost-mutation": 16 };

test.for(RULES)("the example of $task's $name", ({ name, task, example, isPermanent, optIn, step }) => {
  const { before, after } = sidesOf(example.slice(1));
  const options = { ...OPTIONS, task, enable: [name] };
  const rulesIn = (source) => [...new Set(analyze(source, options).findings.map(({ rule }) => rule))];
  if (task === "audit") {
    expect([rulesIn(before), rulesIn(after)]).toEqual([[name], []]);
    expect([compilerErrors(before), compilerErrors(after)]).toEqual([[], []]);
    if (isPermanent) expect(clean(before, { ...options, skip: ["unused-parameter"] }).text).toBe(after);
    return;
  }
  if (task === "upgrade") {
    const journey = {
      task,
      upgradeFrom: `0.${(step ?? STEP_OF[name] ?? 17) - 1}`,
      upgradeTo: `0.${step ?? STEP_OF[name] ?? 17}`,
    };
    const { text, problems } = rewrite(before, journey);
    if (problems.length > 0) expect(problems.map(({ rule }) => rule)).toEqual([name]);
    else
      expect([withBodyLeftOut(text, after), rewrite(before, { ...journey, skip: [name] }).text === text]).toEqual([
        after,
        false,
      ]);
    expect(analyze(after, journey).findings).toEqual([]);
    return;
  }
  const run = { fix: expectPromises, clean: (source) => expectCleans(source).text }[optIn ? "none" : task];
  expect(run ? run(before) : rewrite(before, options).text).toBe(after);
  expect(rulesIn(before)).toEqual([name]);
  expect(undo(after).text === undo(before).text || name === "stale-marker").toBe(!isPermanent);
});

test("docs/rules.md is what the rules' records say", async () => {
  await expect(rulesPage()).toMatchFileSnapshot(`${ROOT}/docs/rules.md`);
});

test("--explain lists every rule, and gives each with its before and after", () => {
  const { run } = workspace();
  expect(run(["--explain"]).stdout.match(/(?<=^ {2})[\w-]+/gm)).toEqual(RULES.map(({ name }) => name));
  expect(run(["--explain", "unused-parameter"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\(--write\).*Before:\n\n {4}fn resize.*After:.*_ = width;.*\(--clean, permanent\)/s),
  });
  expect(run(["--explain", "unused-locl"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'unused-local'?"),
  });
});

test("the examples of the other pages", () => {
  const [fixed, cleaned] = [exampleIn("docs/fixing.md"), exampleIn("docs/audit.md")];
  expect(expectPromises(fixed.before)).toBe(fixed.after);
  expect(expectCleans(cleaned.before).text).toBe(cleaned.after);
});

test("every link between the pages leads somewhere", () => {
  const anchorsOf = (page) =>
    Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    ).map((anchor, index, all) => (all.indexOf(anchor) < index ? `${anchor}-1` : anchor));
  for (const page of [
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync(`${ROOT}/docs`)
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ]) {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? posix.join(page, "..", path) : page;
      expect(existsSync(`${ROOT}/${target}`), `${page} links to ${target}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page} links to ${target}`).toContain(anchor);
    }
  }
});

test("the README's runs on the example project", () => {
  const sources = ["build.zig", "build.zig.zon", "src/main.zig"].map((name) => [name, read(`examples/draft/${name}`)]);
  const space = workspace(Object.fromEntries(sources));
  const readme = read("README.md");
  for (const [index, mode] of ["--write", "--clean"].entries()) {
    const { before, after } = sidesOf(blocks(readme, "diff")[index]);
    expect(space.read("src/main.zig")).toContain(before);
    const { stdout, stderr } = space.run([mode]);
    expect(blocks(readme, "console")).toContain(`$ zig-autofix ${mode}\n${stdout}${stderr}`);
    expect(space.read("src/main.zig")).toContain(after);
  }
});

test("the lines for build.zig are the example project's", () => {
  const [lines] = blocks(read("docs/integrations.md"), "zig");
  expect(read("examples/draft/build.zig")).toContain(lines.replace(/^(?=.)/gm, "    "));
});

test("every flag has a row", () => {
  const flags = Object.keys(FLAGS).filter((name) => !FLAGS[name].hidden);
  expect(flags.filter((name) => !read("docs/cli.md").includes(`\`--${name}`))).toEqual([]);
});
