// The real Zig compiler, as referee.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const PACKAGES = join(import.meta.dirname, "../compiler/node_modules/@zigc");
const EXECUTABLE = process.platform === "win32" ? "zig.exe" : "zig";

export const ZIG_VERSION = "0.16.0";
export const ZIG_LIB = join(PACKAGES, "lib");
export const ZIG = join(PACKAGES, `${process.platform}-${process.arch}`, "bin", EXECUTABLE);

export function zig(args, { env, ...options } = {}) {
  const result = spawnSync(ZIG, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    env: { ...process.env, ZIG_LIB_DIR: ZIG_LIB, NO_COLOR: "1", ...env },
    ...options,
  });
  if (result.error) throw result.error;
  return result;
}

/** What `zig ast-check` says, as `line:column message`. */
export function compilerErrors(source) {
  const { stderr } = zig(["ast-check"], { input: source });
  return Array.from(
    stderr.matchAll(/^<stdin>:(\d+:\d+): error: (.*)$/gm),
    ([, place, message]) => `${place} ${message}`,
  );
}

export function formatted(source) {
  return zig(["fmt", "--stdin"], { input: source }).stdout;
}

/** The paths of the Zig files below a folder, in order. */
export function zigFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".zig"))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
}

/** Library files with functions in them, small enough to check many of. */
export function librarySources(maxSize) {
  return zigFiles(ZIG_LIB)
    .filter((path) => statSync(path).size < maxSize)
    .map((path) => ({ path, text: readFileSync(path, "utf8") }))
    .filter(({ text }) => /\bfn /.test(text));
}
