import type { Edit } from "../../../src/fixups/edits.js";
import type { Run } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { Finding } from "../../shared/rule.js";

/**
 * Makes a warning about code that a Zig release has changed. If `edits` are given, the warning has a fix that consists
 * of those edits and the further changes in `more`.
 */
export function changed(
  file: SourceFile,
  place: Run,
  message: string,
  edits?: readonly Edit[],
  more: readonly Fixup[] = [],
): Finding {
  const fix = edits && { title: "Write it the new way", fixups: [...splices(edits), ...more] };
  return { severity: "warning", message, span: file.tokens.span(place.first, place.last), fix };
}

/**
 * The reason why a change is only suggested in code that has a type of `std` for some callers, but maybe not for all.
 */
export const SEVERAL_TYPES = "this code may serve other types too";
