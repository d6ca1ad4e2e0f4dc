// Bundles the command and the library into dist/. A bundle starts faster than many modules: see docs/performance.md.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "rolldown";
import { bundleCommand, JSONC_ALIAS } from "./bundle-command.js";
import { noticesFor } from "./notices.js";

process.chdir(join(import.meta.dirname, ".."));
rmSync("dist", { recursive: true, force: true });

// The output is kept to ASCII, because a single character beyond Latin-1 would make V8 store a whole output file at two
// bytes a character.
const MINIFY = { compress: true, mangle: true, codegen: { removeWhitespace: true, asciiOnly: true } };

// The command is CommonJS, because Node's ES module loader starts more slowly and a plain script can have a code cache.
const command = await bundleCommand({
  input: { "cli-main": "src/cli/main.ts" },
  tables: "beside",
  output: { dir: "dist", format: "cjs", minify: process.env.READABLE ? false : MINIFY },
});
await build({ input: "src/cli/launcher.ts", platform: "node", output: { file: "dist/cli.js", format: "cjs" } });
await build({ input: "src/draft/run-git.ts", platform: "node", output: { file: "dist/run-git.js", format: "cjs" } });
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
chmodSync("dist/cli.js", 0o755);

// These sample runs fill V8's code cache, the compiled bytecode that is saved beside the bundle, for the calls that
// must start quickly: on save, over a folder, an upgrade, and `--draft`. In the last, Node stands in for the Zig
// compiler.
const sample = "scripts/code-cache-sample.zig";
for (const args of [
  ["--stdin"],
  ["--stdin", "--imports"],
  ["--check", "scripts"],
  ["--upgrade", "0.17", "--zig-version", "0.14", "--check", sample],
  ["--draft", process.execPath, "test", sample],
]) {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/save-code-cache.cjs", ...args], {
    input: readFileSync(sample),
    env: { ...process.env, ZIG_AUTOFIX_CACHE_DIR: "dist/cache" },
  });
  if (status !== 0 && status !== 1) throw new Error(`the built command failed: ${stderr}`);
}

rmSync("dist/cache", { recursive: true, force: true });

await build({
  input: "src/index.ts",
  platform: "neutral",
  resolve: { mainFields: ["module", "main"] },
  output: { file: "dist/lib/index.js" },
});
await build({
  input: "src/node.ts",
  platform: "node",
  resolve: JSONC_ALIAS,
  // The code of src/index.ts is imported from the index.js that was built above and not bundled again, so that both
  // entry points share one `OptionError` class.
  plugins: [
    {
      name: "with-core-apart",
      resolveId: (id, from) =>
        from && join(from, "..", id) === resolve("src/index.js") ? { id: "./index.js", external: true } : null,
    },
  ],
  treeshake: { moduleSideEffects: [{ test: /jsonc-parser|rewrites|engine/, sideEffects: false }] },
  // run-git.js is in dist/, one folder above this bundle.
  transform: { define: { __dirname: 'import.meta.dirname + "/.."' } },
  output: { file: "dist/lib/node.js", codeSplitting: false },
});
writeFileSync("dist/lib/package.json", '{ "type": "module" }\n');
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });

writeFileSync("dist/THIRD-PARTY-LICENSES.txt", noticesFor(command));
