import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/*.test.js"],
    setupFiles: ["test/support/setup.js"],
    // Some tests build and run programs with the real compiler, from a cold cache.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
