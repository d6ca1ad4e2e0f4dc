// Bundles the command, for both the npm package and the single-file executable.
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";

// This plugin keeps yargs-parser from loading `node:module`, which is slow. It needs that only for configuration files
// of its own, which we do not use.
const withoutRequire = {
  name: "without-require",
  resolveId: (id, importer) => (id === "node:module" && importer.includes("yargs-parser") ? "\0no-require" : null),
  load: (id) => (id === "\0no-require" ? "export const createRequire = undefined;" : null),
};

// This plugin writes a digest of the code into `BUILD` in src/files/cache.ts, so that one build of zig-autofix never
// reads results that a different build has cached.
const withDigest = {
  name: "with-digest",
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
    const digest = hash("sha256", chunks.map(({ code }) => code).join(""));
    for (const chunk of chunks) chunk.code = chunk.code.replace("the digest of this build", digest);
  },
};

/** Each of these modules returns a large table that few runs need, so the bundle parses it only on demand. */
const TABLES = [
  { module: /matching[\\/]tables\.ts$/, loader: "loadTables", json: "tables.json", fileName: "upgrade-tables.json" },
  { module: /history-table\.ts$/, loader: "loadHistory", json: "history.json", fileName: "library-history.json" },
];

const withLazyTables = (place) => ({
  name: "with-lazy-tables",
  load(id) {
    const table = TABLES.find(({ module }) => module.test(id));
    if (!table) return null;
    const { loader, json, fileName } = table;
    const source = readFileSync(join(id, "..", json), "utf8");
    if (place === "inside") return `export const ${loader} = () => JSON.parse(${JSON.stringify(source)});`;
    this.emitFile({ type: "asset", fileName, source });
    return `import { readFileSync } from "node:fs";
      export const ${loader} = () => JSON.parse(readFileSync(__dirname + "/${fileName}", "utf8"));`;
  },
});

// Most of the command is the code for whole-project tasks and for upgrades. Each is reached through a module named
// `load-SUBJECT-parts.ts`. This plugin replaces that module with a lazy `require` of a separate file, so that a fix on
// save loads neither.
const withPartsApart = {
  name: "with-parts-apart",
  resolveId: (id) => (/^\.\/cli-\w+-parts\.js$/.test(id) ? { id, external: true } : null),
  load(id) {
    const subject = /load-(\w+)-parts\.ts$/.exec(id)?.[1];
    if (!subject) return null;
    const fileName = `cli-${subject}-parts.js`;
    this.emitFile({ type: "chunk", id: join(id, `../${subject}-parts.ts`), fileName });
    return `export const ${subject}Parts = () => require("./${fileName}");`;
  },
};

// The main file of jsonc-parser loads its parts in a way that a bundler cannot follow.
export const JSONC_ALIAS = { alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" } };

/**
 * Bundles the command from `input`. `tables` says where the large JSON tables go: "inside" the code, or "beside" it as
 * files. `define` replaces global names, and `output` holds rolldown's output options.
 */
export function bundleCommand({ input, tables, define = {}, output }) {
  return build({
    input,
    platform: "node",
    // yargs uses `import.meta` only to extend a configuration of its own, which we do not have.
    checks: { emptyImportMeta: false },
    resolve: JSONC_ALIAS,
    // Marking modules as free of side effects drops jsonc-parser's unused formatter, which would fill large tables at
    // every start. It also lets each of our modules, except the two entry points, go in the chunk that uses it.
    treeshake: {
      moduleSideEffects: [
        { test: /(?:main|run-git)\.ts$/, sideEffects: true },
        { test: /jsonc-parser|\.ts$/, sideEffects: false },
      ],
    },
    transform: { define },
    plugins: [withoutRequire, withLazyTables(tables), withPartsApart, withDigest],
    output: { chunkFileNames: "cli-[name].js", ...output },
  });
}
