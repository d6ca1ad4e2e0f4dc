// A receipt is a small file in the cache which tells a running `--watch` that zig-autofix itself saved a source.
// Without it, `--watch` would take a save by `--undo` for the user's, and make the fixes that were just undone again.

import { appendFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "./cache.js";
import { digestOf } from "./digest.js";
import { attempt } from "./file-error.js";
import { canonicalPath } from "./paths.js";

function receiptFor(path: string): string {
  return join(cacheFolder(), `${digestOf(canonicalPath(path))}.saved`);
}

/**
 * Calls `save`, which writes `bytes` to `path`, and leaves a receipt for that. The digest of `bytes` goes into the
 * receipt before the save, since `--watch` may react at once. The file's modification time is appended afterwards, so
 * that the receipt does not also cover a later save of the same bytes by the user.
 */
export function withReceipt(path: string, bytes: Uint8Array, save: () => void): void {
  attempt(() => mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 }));
  attempt(() => writeFileSync(receiptFor(path), `${digestOf(bytes)} `));
  try {
    save();
  } finally {
    attempt(() => appendFileSync(receiptFor(path), `${statSync(path).mtimeMs}`));
  }
}

export function hasReceipt(path: string, bytes: Uint8Array): boolean {
  const matches = attempt(() => {
    const [digest, time] = readFileSync(receiptFor(path), "utf8").split(" ");
    return digest === digestOf(bytes) && (time === "" || Number(time) === statSync(path).mtimeMs);
  });
  return matches === true;
}
