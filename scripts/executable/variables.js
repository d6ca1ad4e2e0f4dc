// Bun reads environment variables of its own before any of our code runs. They can pass it flags, load code, open a
// debugger's port or make the executable act as the `bun` command, and no build option turns that off. So we change
// their names inside the copy of Bun that goes into the executable. The environment itself is not touched, so the
// commands that we run still get all of it.

/** These patterns match the start of each variable's name. */
const VARIABLES = [
  // `BUN_COMPILED` and `BUN_DATA` are symbols of the executable's format, not variables. `BUN_ENABLE_CRASH_REPORTING`
  // is kept so that users can turn crash reports off. `BUN_JSC_*` cannot be renamed, because the test for that prefix
  // is compiled into machine code instead of reading a string.
  /BUN_(?!COMPILED|DATA|ENABLE_CRASH_REPORTING|JSC_)[A-Z]{2}/g,
  /NODE_(?:CHANNEL_FD|UNIQUE_ID|DEBUG|COMPILE_CACHE|EXTRA_CA_CERTS)/g,
];

/** If Bun's binary lacks one of these names, it has changed and the patterns above need checking. */
const EXPECTED = ["BUN_OPTIONS", "BUN_BE_BUN", "BUN_INSPECT"];

/** Changes the first letter of each variable's name to `Z` in `runtime`, the bytes of Bun's binary. */
export function withVariablesRenamed(runtime) {
  const text = runtime.toString("latin1");
  const missing = EXPECTED.find((name) => !text.includes(name));
  if (missing) throw new Error(`this Bun does not hold the name ${missing}; find out how it reads that variable now`);
  for (const pattern of VARIABLES) for (const { index } of text.matchAll(pattern)) runtime.write("Z", index, "latin1");
  return runtime;
}
