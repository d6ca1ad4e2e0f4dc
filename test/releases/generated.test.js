// The checks of ../generated.test.js that need other releases.
import { describe, test } from "vitest";
import { checkClean, checkTwoReleases, checkUpgrade } from "../support/generated/modes.js";
import { release } from "./compilers.js";

// Up to 0.15 a constant may share its memory with what it copies, and each release knows other values at compile time.
test.for([12, 13, 14, 17])("--clean on Zig 0.%i", (minor) => checkClean(release(minor), 60));

describe.for([15, 16, 17])("the step to 0.%i", (minor) => {
  const compilers = { older: release(minor - 1), newer: release(minor) };
  test("--upgrade", () => checkUpgrade(compilers, 20));
  test("code for two releases", () => checkTwoReleases(compilers, 20));
});
