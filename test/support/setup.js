// Runs before each test file.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { Tokens } from "../../lexer/tokens.ts";

const cache = mkdtempSync(join(tmpdir(), "zig-autofix-cache-"));
process.env.ZIG_AUTOFIX_CACHE_DIR = cache;
afterAll(() => rmSync(cache, { recursive: true, force: true }));

// The product reuses released memory without a check. Here, any use of it throws, or meets nonsense.
const { release } = Tokens.prototype;
Tokens.prototype.release = function () {
  const columns = ["tags", "starts", "ends", "nameIds"];
  for (const column of columns) this[column].fill(-1);
  release.call(this);
  for (const column of columns) {
    Object.defineProperty(this, column, {
      get() {
        throw new Error(`the tokens' ${column} were used after their release`);
      },
    });
  }
};
