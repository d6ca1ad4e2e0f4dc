import { describe } from "vitest";
import { testBrokenLibrary } from "../support/differential.js";
import { RELEASES } from "./compilers.js";

describe.for(RELEASES)("Zig $version", (compiler) => testBrokenLibrary(compiler, 24));
