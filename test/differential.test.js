import { COMPILER } from "./support/compiler.js";
import { testBrokenLibrary } from "./support/differential.js";

testBrokenLibrary(COMPILER, 30);
