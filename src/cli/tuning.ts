import type { Invocation } from "./flags/invocation.js";

/** Flags are set only up to this version of V8, because a newer one might not know them and would print a complaint. */
const NEWEST_V8 = 13;

/** With fewer bytes of input than this, the run is over before optimising the code would pay off. */
const SMALL_INPUT = 400_000;

/**
 * When plain fixing has at least this many bytes of input, the heap is kept small. Nothing of a finished file is kept,
 * so a larger heap would only fill with garbage.
 */
const LARGE_INPUT = 32_000_000;

const NEVER_OPTIMIZE = "--no-turbofan";
const INLINE_LESS = "--max-inlined-bytecode-size-cumulative=300";
const ROOM_FOR_TREES = "--semi-space-growth-factor=16 --heap-growing-percent=0";
const START_YOUNG = "--no-allocation-site-pretenuring";
const STAY_SMALL = "--semi-space-growth-factor=1 --heap-growing-percent=100";

function setFlags(flags: string): void {
  // Bun, the runtime of the executable, reports a version of V8 but has another engine.
  if (!process.versions.bun && Number.parseInt(process.versions.v8, 10) <= NEWEST_V8)
    process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}

/**
 * Sets V8's flags for a short run, since its defaults suit a server. Call this after all modules are loaded: they are
 * loaded with code that V8 compiled beforehand, which V8 rejects once a flag has changed. docs/performance.md gives the
 * reasons for the flags that depend on the size of the input.
 */
export function tuneEngine({ task, mode }: Invocation, inputSize: number): void {
  // `--deprecated` and `--watch` never count as small, because `inputSize` leaves out imported files and later saves.
  const isSmall = inputSize < SMALL_INPUT && task !== "deprecated" && mode !== "watch";
  const isLarge = inputSize >= LARGE_INPUT && task === "fix";
  setFlags(isSmall ? NEVER_OPTIMIZE : `${INLINE_LESS} ${isLarge ? STAY_SMALL : ROOM_FOR_TREES}`);
  // `--imports` keeps what it reads of the project until the end, so it needs a larger heap even for a small input.
  if (isSmall && task === "imports") setFlags(ROOM_FOR_TREES);
  // These tasks keep the syntax trees of imported files. V8 would conclude that all trees are long-lived and allocate
  // them in its old generation, which is slow to collect.
  if (task === "deprecated" || task === "upgrade") setFlags(START_YOUNG);
}
