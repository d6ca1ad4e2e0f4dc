// The entry point of the single-file executable. It holds two programs: zig-autofix itself, and the wrapper around git
// that `--draft` and `--verify` put on the PATH of a build.

import { join } from "node:path";

// The git wrapper is started as `process.execPath __dirname/run-git.js`. In the executable, `__dirname` is the
// executable's own path and not a folder. No file can lie below that path, so the test below never mistakes one of the
// user's files for a call of the wrapper.
if (process.argv[2] === join(__dirname, "run-git.js")) {
  process.argv.splice(2, 1);
  void import("../draft/run-git.js");
} else {
  void import("./main.js");
}
