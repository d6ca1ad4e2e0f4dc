// The real Zig compiler, as referee.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const PACKAGES = join(import.meta.dirname, "../compiler/node_modules/@zigc");
const EXECUTABLE = process.platform === "win32" ? "zig.exe" : "zig";

export const ZIG_VERSION = "0.16.0";
export const ZIG_LIB = join(PACKAGES, "lib");
export const ZIG = join(PACKAGES, `${process.platform}-${process.arch}`, "bin", EXECUTABLE);

/** One release of the compiler, with its library in the folder `lib`. */
export function compilerAt({ version, executable, lib }) {
  function run(args, { env, ...options } = {}) {
    const result = spawnSync(executable, args, {
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      env: { ...process.env, ZIG_LIB_DIR: lib, NO_COLOR: "1", ...env },
      ...options,
    });
    if (result.error) throw result.error;
    return result;
  }

  return {
    version,
    /** 16 for 0.16. */
    minor: Number(version.split(".")[1]),
    executable,
    lib,
    /** For our library, so that it judges as this release does. */
    options: { zigVersion: version },
    run,

    /** What `zig ast-check` says, as `line:column message`. */
    errors(source) {
      const { status, signal, stderr } = run(["ast-check"], { input: source });
      const found = Array.from(stderr.matchAll(/^<stdin>:(\d+:\d+): error: (.*)$/gm), (match) =>
        match.slice(1).join(" "),
      );
      // A crash must not pass for a clean bill.
      if (status !== 0 && found.length === 0)
        throw new Error(`zig ${version} ended with ${signal ?? status}: ${stderr}`);
      return found;
    },

    /** Empty if the source does not parse. */
    formatted: (source) => run(["fmt", "--stdin"], { input: source }).stdout,

    /** Library files with functions in them, small enough to check many of. */
    librarySources: (maxSize) =>
      zigFiles(lib)
        .filter((path) => statSync(path).size < maxSize)
        .map((path) => ({ path, text: readFileSync(path, "utf8") }))
        .filter(({ text }) => /\bfn /.test(text)),
  };
}

/** The referee of `npm test`. */
export const COMPILER = compilerAt({ version: ZIG_VERSION, executable: ZIG, lib: ZIG_LIB });
export const { run: zig, errors: compilerErrors, formatted, librarySources } = COMPILER;

/** The paths of the Zig files below a folder, in order. */
export function zigFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".zig"))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
}
