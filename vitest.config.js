import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/*.test.js"],
    // Some tests build and run programs with the real compiler, from a cold cache.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
