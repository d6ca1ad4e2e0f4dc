// Real VS Code, served on loopback by code-server and driven in Chromium, which has to be on the PATH.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT, workspace } from "../support/workspace.js";

const HOME = join(ROOT, ".testbeds/vscode");
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;
const NODE = join(HOME, "node_modules", NODE_PACKAGE, "bin/node");
const SERVER = join(HOME, "node_modules/code-server");
const ENTRY = join(SERVER, "out/node/entry.js");

/** About 800 MB, once. */
export function installEditor() {
  if (existsSync(join(HOME, "installed"))) return;
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), "{}");
  const install = (cwd, ...args) =>
    execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", ...args], { cwd });
  install(HOME, "code-server@4.139.1", `${NODE_PACKAGE}@24`, "playwright-core@1.66.1");
  for (const folder of ["lib/vscode", "lib/vscode/extensions"]) install(join(SERVER, folder), "--omit=dev");
  writeFileSync(join(HOME, "installed"), "");
}

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.autoClosingBrackets": "never",
  "editor.quickSuggestions": { other: "off" },
  "editor.minimap.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
};

/** Opens `file` of `folder` with the packaged extension installed, and with no Node or Zig on the server's PATH. */
export async function openEditor(folder, file, settings, { isTrusted = true, neighbours = {} } = {}) {
  const profile = workspace({ "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }), ...neighbours });
  const env = { HOME: profile.root, PATH: "", EXTENSIONS_GALLERY: "{}" };
  const folders = ["--user-data-dir", profile.path("data"), "--extensions-dir", profile.path("extensions")];
  execFileSync(NODE, [ENTRY, ...folders, "--install-extension", join(ROOT, "editors/vscode/zig-autofix.vsix")], {
    env,
    stdio: "pipe",
  });
  const flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy".split(
    " ",
  );
  const server = spawn(NODE, [ENTRY, ...flags, ...folders, ...(isTrusted ? ["--disable-workspace-trust"] : [])], {
    env,
    detached: true,
  });
  onTestFinished(() => process.kill(-server.pid, "SIGKILL"));
  const address = await new Promise((resolve, reject) => {
    server.stdout.on(
      "data",
      (data) => /listening on (http\S+)/.test(data) && resolve(/listening on (http\S+)/.exec(data)[1]),
    );
    server.on("exit", (code) => reject(new Error(`code-server ended with ${code}`)));
  });

  const executablePath = process.env.PATH.split(delimiter)
    .map((path) => join(path, "chromium"))
    .find(existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH");
  const browser = await createRequire(ENTRY)("playwright-core").chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 900, height: 400 } });
  page.setDefaultTimeout(60_000);
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
  await page.locator(".explorer-item", { hasText: file }).dblclick();
  await page.locator(".view-line").first().click();
  return {
    page,
    async command(title) {
      await page.keyboard.press("F1");
      await page.keyboard.type(title);
      await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: title }).waitFor();
      await page.keyboard.press("Enter");
    },
    async typeAtEndOf(line, text) {
      await page.keyboard.press("Control+Home");
      for (let row = 1; row < line; row++) await page.keyboard.press("ArrowDown");
      await page.keyboard.press("End");
      await page.keyboard.type(text);
    },
  };
}
