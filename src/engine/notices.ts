// Notices are messages to the user about fixes that were applied, such as that a public signature has changed.

import { type Edit, offsetsAfter } from "../fixups/edits.js";
import { createLocator } from "./findings.js";
import type { Rewrite } from "./types.js";

/** A notice, with its offset in the original source. */
export interface SourceNotice {
  readonly message: string;
  readonly offset: number;
}

/**
 * Returns `{ notices }` for spreading into a result, or `{}` if there are none. Each offset in the original source is
 * converted to a position in `text`, which is that source with `edits` applied.
 */
export function noticesIn(
  text: string,
  edits: readonly Edit[],
  notices: readonly SourceNotice[],
): Pick<Rewrite, "notices"> {
  if (notices.length === 0) return {};
  const [locate, after] = [createLocator(text), offsetsAfter(edits)];
  return {
    notices: notices
      .toSorted((a, b) => a.offset - b.offset)
      .map(({ message, offset }) => ({ message, range: { start: locate(after(offset)), end: locate(after(offset)) } })),
  };
}
