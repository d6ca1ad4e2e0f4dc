import type { Frame } from "./frame.js";
import { type Type, UNKNOWN } from "./types.js";

/** How deeply the working out of types may recurse. It stops cycles and long chains before the stack overflows. */
const MAX_DEPTH = 100;

/** How many expressions may be visited to work out one type. It stops searches that grow exponentially. */
const MAX_STEPS = 20_000;

/** Caches the types that have been worked out, and bounds the work that one question about a type may cause. */
export class Budget {
  private depth = 0;
  private steps = 0;
  /** How often `MAX_DEPTH` or `MAX_STEPS` has been hit. */
  private cutOffs = 0;

  spend<Key extends object>(
    frame: Frame,
    key: Key,
    compute: (frame: Frame, key: Key) => Type,
    answers = frame.known,
  ): Type {
    const known = answers.get(key);
    if (known) return known;
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= MAX_DEPTH || ++this.steps > MAX_STEPS) {
      this.cutOffs++;
      return UNKNOWN;
    }
    const { cutOffs } = this;
    this.depth++;
    try {
      const type = compute(frame, key);
      // A result that was cut short by a limit is not cached, since the same computation may succeed when it starts
      // less deep in the recursion. The outermost result is always cached.
      if (this.cutOffs === cutOffs || this.depth === 1) answers.set(key, type);
      return type;
    } finally {
      this.depth--;
    }
  }
}
