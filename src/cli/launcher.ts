#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/** The parts of the bundle that have been loaded, by file. The build saves their compiled code beside them. */
export const chunks = new Map<string, { readonly script: Script; readonly exports: unknown }>();

/** `require` for our own bundle, with V8's code cache. V8 passes over a cache that another version made. */
function loadChunk(name: string): unknown {
  const filename = `${__dirname}/${name.slice("./".length)}`;
  const loaded = chunks.get(filename);
  if (loaded) return loaded.exports;
  const source = `(function (exports, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const chunk = { script: new Script(source, { filename, cachedData: readCache(filename) }), exports: {} };
  chunks.set(filename, chunk);
  const requireFromChunk = (id: string): unknown => (id.startsWith("./") ? loadChunk(id) : require(id));
  chunk.script.runInThisContext()(chunk.exports, requireFromChunk, filename, __dirname);
  return chunk.exports;
}

function readCache(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

loadChunk("./cli-main.js");
