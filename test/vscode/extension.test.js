// `npm run test:vscode`. With SCREENSHOT=docs/vscode.png, it also takes the README's picture.
import { beforeAll, expect, test } from "vitest";
import { DRAFT, MARKED, workspace } from "../support/workspace.js";
import { installEditor, openEditor } from "./editor.js";

const SOURCE =
  "pub fn area(width: u32, height: u32) u32 {\n    var total: u32 = 0;\n    total += width;\n    return total;\n}\n";
const ON_SAVE = { "zig-autofix.fixOnSave": true };
const COUNT = '[id$="zig-autofix.markers"]';

/** Stands for the Zig extension, which declares the language too. */
const OTHER_EXTENSION = {
  "extensions/other.zig-1.0.0/package.json": JSON.stringify({
    name: "zig",
    publisher: "other",
    version: "1.0.0",
    engines: { vscode: "*" },
    contributes: { languages: [{ id: "zig", extensions: [".zig", ".zon"] }] },
  }),
};

beforeAll(installEditor);

test("type, save, see the marker; use the name, save, see it go; undo", async () => {
  const space = workspace({ "main.zig": SOURCE, "other.zig": DRAFT });
  const { page, command, typeAtEndOf } = await openEditor(space.root, "main.zig", ON_SAVE);
  const onDisk = expect.poll(() => space.read("main.zig"));
  await page.locator(".squiggly-error").first().waitFor();

  await typeAtEndOf(2, "\nconst margin = 2;");
  await page.keyboard.press("Control+S");
  await onDisk.toContain("    const margin = 2;\n    _ = margin; // autofix\n");
  await page.locator(COUNT, { hasText: "2 autofix markers" }).waitFor();
  await page.locator(".squiggly-inline-unnecessary").first().waitFor();
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  await typeAtEndOf(6, "\ntotal += margin;");
  await page.keyboard.press("Control+S");
  await onDisk.toContain("    const margin = 2;\n    total += width;\n    total += margin;\n");
  await page.locator(COUNT, { hasText: "1 autofix marker" }).waitFor();

  await command("zig-autofix: Undo Markers in File");
  await page.locator(COUNT).waitFor({ state: "hidden" });
  expect(await page.locator(".view-lines").first().innerText()).not.toContain("autofix");

  await command("zig-autofix: Fix Workspace");
  await expect.poll(() => space.read("other.zig")).toBe(MARKED);
  await command("zig-autofix: Undo Markers in Workspace");
  await onDisk.not.toContain("autofix");
  await expect.poll(() => space.read("other.zig")).toBe(DRAFT);
});

test("a timed save fixes nothing, and it works beside another extension for Zig", async () => {
  const space = workspace({ "main.zig": SOURCE });
  const settings = { ...ON_SAVE, "files.autoSave": "afterDelay", "files.autoSaveDelay": 200 };
  const { page, command, typeAtEndOf } = await openEditor(space.root, "main.zig", settings, {
    neighbours: OTHER_EXTENSION,
  });
  await page.locator(".squiggly-error").first().waitFor();
  await typeAtEndOf(5, " // end");
  await expect.poll(() => space.read("main.zig")).toBe(SOURCE.replace("}", "} // end"));
  await command("zig-autofix: Clean File");
  await expect.poll(() => space.read("main.zig")).toContain("_: u32");
});

test("nothing runs in a workspace that is not trusted", async () => {
  const space = workspace({ "main.zig": SOURCE });
  const { page, typeAtEndOf } = await openEditor(space.root, "main.zig", ON_SAVE, { isTrusted: false });
  await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  // Long enough for the extension to have started, as it does in the other tests.
  await page.waitForTimeout(15_000);
  await typeAtEndOf(5, " // end");
  await page.keyboard.press("Control+S");
  await expect.poll(() => space.read("main.zig")).toBe(SOURCE.replace("}", "} // end"));
  expect(await page.locator(".squiggly-error").count()).toBe(0);
});
