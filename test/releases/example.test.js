import { test } from "vitest";
import { expectExampleWorks } from "../support/example.js";
import { release } from "./compilers.js";

test.for([release(16), release(17)])("the example and its build.zig work on Zig $version", (compiler) => {
  expectExampleWorks(compiler);
});
