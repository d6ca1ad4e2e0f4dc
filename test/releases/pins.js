// The releases that referee `npm run test:releases`, and where they are installed.
import { join, resolve } from "node:path";

/** The newest patch of each release, as PyPI's `ziglang` numbers it. */
export const PINS = ["0.12.1", "0.13.0.post1", "0.14.1", "0.15.2", "0.16.0", "0.17.1"];

/** Holds one folder for each pin, named after it. `ZIG_RELEASES_DIR` lets checkouts share it. */
export const RELEASES_DIR = resolve(process.env.ZIG_RELEASES_DIR || join(import.meta.dirname, "../../.zig-releases"));

/** What a compiler is made of, once the package of `pin` is in `folder`. */
export function installation(pin, folder = join(RELEASES_DIR, pin)) {
  return {
    version: pin.replace(/\.post\d+$/, ""),
    executable: join(folder, "ziglang", process.platform === "win32" ? "zig.exe" : "zig"),
    lib: join(folder, "ziglang/lib"),
  };
}
