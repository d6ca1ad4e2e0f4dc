import { join } from "node:path";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  root: join(import.meta.dirname, "../.."),
  test: {
    ...base.test,
    include: ["test/releases/*.test.js"],
    // The workers mostly wait for a compiler, so no core need be kept free.
    maxWorkers: "100%",
    // 0.12 and 0.13 compile `zig fmt` on first use, and 0.17 `zig build`. Optimising them would take minutes.
    env: { ZIG_DEBUG_CMD: "1" },
  },
});
