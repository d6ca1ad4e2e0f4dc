#!/usr/bin/env node
// The npm package's entry point. It loads the bundled code together with V8's compiled form of it, to start faster.

import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/**
 * `chunks` holds the files of the bundle that have been loaded. The script that builds this package reads it, and saves
 * V8's compiled form of each file as `FILE.cache`.
 */
export const chunks = new Map<string, { readonly script: Script; readonly exports: unknown }>();

/**
 * Loads a file of the bundle as `require` would, but gives V8 the compiled form in `FILE.cache`. V8 ignores a cache
 * that another version of V8 made.
 */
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
