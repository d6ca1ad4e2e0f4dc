// Remembers on disk which files had no findings, so that the next run can skip them. Such a file is called clean.

import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { TaskOptions } from "../index.js";
import { digestOf } from "./digest.js";
import { attempt } from "./file-error.js";
import { below } from "./paths.js";

/**
 * Identifies this build of zig-autofix. Our build script replaces the string below with a digest of all the code, so
 * that one version never uses a cache that another wrote.
 */
export const BUILD = "the digest of this build";

const DAY_MS = 24 * 60 * 60 * 1000;
export const LIFETIME_MS = 30 * DAY_MS;

/**
 * `deleteOldPages` deletes an old file only if it has a name like these, because the person may keep other things in
 * the cache's folder.
 */
const OWN_FILE = /^[\da-f]{32}\.(?:(?:clean|index)(?:\.\d+)?|saved)$/;

/** The name of an empty file in the cache's folder, whose modification time says when old files were last deleted. */
const STAMP = "zig-autofix.swept";

export function cacheFolder(): string {
  const { ZIG_AUTOFIX_CACHE_DIR, XDG_CACHE_HOME = "", LOCALAPPDATA } = process.env;
  if (ZIG_AUTOFIX_CACHE_DIR) return resolve(ZIG_AUTOFIX_CACHE_DIR);
  if (isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, "zig-autofix");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "zig-autofix", "cache");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "zig-autofix");
}

/** A page is what the cache holds for one folder of sources under one set of options. Each page is one file on disk. */
interface Page {
  readonly key: string;
  readonly sources: string;
  /** `clean` maps a file's name to the digest of its content at the time when it had no findings. */
  readonly clean: Map<string, string>;
  isChanged: boolean;
}

/**
 * The cache compares the content of files and never their times, so it cannot miss an edit. A failure to read or write
 * the cache is ignored, and costs only time.
 */
export class Cache {
  private readonly pages = new Map<string, Page>();
  private readonly folder = attempt(cacheFolder);

  /**
   * Looks a file up. The `options` must hold everything besides `bytes` that the result depends on, and must be the
   * same for all files of a folder.
   */
  lookUp(path: string, options: TaskOptions, bytes: Buffer): { readonly isClean: boolean; markClean(): void } {
    const page = this.pageFor(dirname(path), options);
    const [name, digest] = [basename(path), digestOf(bytes)];
    return {
      isClean: page.clean.get(name) === digest,
      markClean() {
        page.clean.set(name, digest);
        page.isChanged = true;
      },
    };
  }

  save(): void {
    const { folder } = this;
    if (folder === undefined || !isAbsolute(folder)) return;
    const changed = [...this.pages.values()].filter(({ isChanged }) => isChanged);
    if (changed.length > 0) attempt(() => mkdirSync(folder, { recursive: true, mode: 0o700 }));
    for (const page of changed) if (!attempt(() => writePage(folder, page))) break;
    attempt(() => deleteOldPages(folder));
  }

  private pageFor(spelled: string, options: TaskOptions): Page {
    let page = this.pages.get(spelled);
    if (!page) {
      const { folder } = this;
      const sources = resolve(spelled);
      const key = digestOf(JSON.stringify([BUILD, sources, { ...options, host: undefined, path: undefined }]));
      const clean = folder === undefined ? undefined : attempt(() => readPage(folder, key));
      page = { key, sources, clean: clean ?? new Map(), isChanged: false };
      this.pages.set(spelled, page);
    }
    return page;
  }
}

/**
 * Reads a file of the cache. Returns `undefined` unless it is a regular file, since reading a named pipe would block.
 */
export function readOwnFile(path: string): string | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "utf8") : undefined;
}

/** Writes a file of the cache under a temporary name and renames it, so that another run never reads half of it. */
export function writeOwnFile(path: string, text: string): true {
  const spare = `${path}.${process.pid}`;
  try {
    writeFileSync(spare, text, { flag: "wx" });
    renameSync(spare, path);
    return true;
  } catch (error) {
    rmSync(spare, { force: true });
    throw error;
  }
}

function readPage(folder: string, key: string): Map<string, string> | undefined {
  const stored = JSON.parse(readOwnFile(below(folder, `${key}.clean`)) ?? "{}");
  return stored.key === key ? new Map(stored.clean) : undefined;
}

function writePage(folder: string, { key, sources, clean }: Page): true {
  const names = new Set(readdirSync(sources));
  return writeOwnFile(
    below(folder, `${key}.clean`),
    JSON.stringify({ key, clean: [...clean].filter(([name]) => names.has(name)) }),
  );
}

export function deleteOldPages(folder: string): void {
  const ageOf = (name: string): number =>
    Date.now() - (lstatSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (ageOf(STAMP) < DAY_MS || !existsSync(folder)) return;
  for (const name of readdirSync(folder)) {
    if (OWN_FILE.test(name) && ageOf(name) > LIFETIME_MS) rmSync(join(folder, name), { force: true });
  }
  rmSync(join(folder, STAMP), { force: true });
  writeFileSync(join(folder, STAMP), "", { flag: "wx" });
}
