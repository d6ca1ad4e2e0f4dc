// Runs the built command once, then saves what V8 compiled for it, so that later runs need not compile it again. A file
// of the bundle that has a cache already keeps it, so only the first run that loads a file counts for it.
const { existsSync, writeFileSync } = require("node:fs");

// Setting V8's flags is disabled here. V8 accepts a code cache only under the flags that it was saved with, and the
// command loads its cache under the default ones.
require("node:v8").setFlagsFromString = () => {};

process.on("exit", () => {
  for (const [filename, { script }] of require("../dist/cli.js").chunks) {
    if (!existsSync(`${filename}.cache`)) writeFileSync(`${filename}.cache`, script.createCachedData());
  }
});
require("../dist/cli.js");
