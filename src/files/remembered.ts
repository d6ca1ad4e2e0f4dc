// Keeps on disk, from run to run, results that are computed from one file each, such as the names that a file declares,
// which `--imports` searches for a missing name.

import { mkdirSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { BUILD, cacheFolder, deleteOldPages, readOwnFile, writeOwnFile } from "./cache.js";
import { attempt } from "./file-error.js";
import { type Stamp, stampOf, statOf, trustedStamp, UNSURE } from "./stamps.js";

/**
 * Results are stored only if the files have at least this many bytes in total. Less than that is as quick to recompute.
 */
const WORTH_KEEPING = 16_000;

/**
 * Returns `paths.map(compute)`, reusing the results that an earlier run stored under `key` for unchanged files. Files
 * are compared by size, inode and time. An editor may run us on every save, and reading all the files would take longer
 * than everything else in such a run.
 */
export function rememberOnDisk<Result>(
  key: string,
  paths: readonly string[],
  compute: (path: string) => Result,
): Result[] {
  type Entry = readonly [path: string, stamp: Stamp, result: Result];
  const allStats = paths.map(statOf);
  if (allStats.reduce((total, stats) => total + (stats?.size ?? 0), 0) < WORTH_KEEPING) return paths.map(compute);
  const earlier = new Map(readStored<Entry[]>(key)?.map((entry) => [entry[0], entry]));
  const entries = paths.map((path, index): Entry => {
    const [stats, known] = [allStats[index], earlier.get(path)];
    if (stats && known?.[1] === stampOf(stats)) return known;
    return [path, stats ? trustedStamp(stats) : UNSURE, compute(path)];
  });
  if (entries.some((entry) => entry !== earlier.get(entry[0]))) writeStored(key, entries);
  return entries.map(([, , result]) => result);
}

/**
 * Returns a CRC. A stronger hash would need `node:crypto`, which takes as long to load as the stored results do to
 * read.
 */
function checksumOf(text: string): string {
  return process.getBuiltinModule("node:zlib").crc32(text).toString(16).padStart(32, "0");
}

function indexPathFor(key: string): string {
  return join(cacheFolder(), `${checksumOf(key)}.index`);
}

function headingFor(key: string, json: string): string {
  return JSON.stringify([BUILD, key, checksumOf(json)]);
}

/** Returns the data stored under `key`, unless it is missing, damaged or from another build of zig-autofix. */
function readStored<Data>(key: string): Data | undefined {
  return attempt(() => {
    const [heading, json] = readOwnFile(indexPathFor(key))?.split("\n") ?? [];
    return json && heading === headingFor(key, json) ? JSON.parse(json) : undefined;
  });
}

function writeStored(key: string, data: unknown): void {
  attempt(() => {
    const [path, json] = [indexPathFor(key), JSON.stringify(data)];
    if (!isAbsolute(path)) return;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeOwnFile(path, `${headingFor(key, json)}\n${json}`);
    deleteOldPages(dirname(path));
  });
}
