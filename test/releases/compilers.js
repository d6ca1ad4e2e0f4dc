// One compiler for each release. `compilerAt` in ../support/compiler.js says what each can do.
import { existsSync } from "node:fs";
import { compilerAt } from "../support/compiler.js";
import { installation, PINS } from "./pins.js";

/** Oldest first. */
export const RELEASES = PINS.map((pin) => {
  const parts = installation(pin);
  if (!existsSync(parts.executable)) throw new Error(`Zig ${pin} is missing; run 'node scripts/install-releases.js'`);
  return compilerAt(parts);
});

/** `release(17)` is the compiler of 0.17. */
export function release(minor) {
  const compiler = RELEASES.find((candidate) => candidate.minor === minor);
  if (!compiler) throw new Error(`no release 0.${minor} is pinned`);
  return compiler;
}
