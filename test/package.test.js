// Installs the package outside the checkout, as its users do.
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { DRAFT, MARKED, ROOT, workspace } from "./support/workspace.js";

function succeeding(space, command, ...args) {
  const { status, stdout, stderr } = space.exec(command, args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** The sources alone, so that packing builds them afresh and leaves this checkout's dist/ in peace. */
function freshCopy() {
  const copy = workspace();
  const names = succeeding(
    copy,
    "git",
    "-C",
    ROOT,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0");
  for (const name of names) if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), copy.path(name));
  return copy;
}

function expectWorksWhenInstalled(source) {
  const user = workspace({
    "package.json": '{ "type": "module" }',
    "src/a.zig": DRAFT,
    "use.ts":
      'import { type Rewrite, fix } from "zig-autofix";\nconst result: Rewrite = fix("");\n// @ts-expect-error\nresult.nothing;\n',
  });
  succeeding(user, "npm", "install", "--prefer-offline", source);
  const command = user.path("node_modules/.bin/zig-autofix");
  succeeding(user, command, "--write", "src/*.zig");
  expect(user.read("src/a.zig")).toBe(MARKED);
  expect(succeeding(user, command, "--help")).toContain("--undo");
  const script = `import { fix } from "zig-autofix"; process.stdout.write(fix(${JSON.stringify(DRAFT)}).text);`;
  expect(succeeding(user, process.execPath, "--input-type=module", "-e", script)).toBe(MARKED);
  succeeding(user, join(ROOT, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "use.ts");
  expect(existsSync(user.path("node_modules/@zigc"))).toBe(false);
}

test("from npm pack", () => {
  const copy = freshCopy();
  symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"));
  expectWorksWhenInstalled(copy.path(succeeding(copy, "npm", "pack", "--silent").trim().split("\n").at(-1)));
});

test("from a git URL", () => {
  const copy = freshCopy();
  succeeding(copy, "git", "init");
  succeeding(copy, "git", "add", ".");
  succeeding(copy, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "All");
  expectWorksWhenInstalled(`git+${pathToFileURL(copy.root)}`);
});
