// Turns what a rule of `--clean` has decided into a finding. A "marker" is temporary code that `--write` added to hide
// a compile error, such as `_ = x; // autofix`. A permanent fix also removes the markers that it makes unnecessary.

import type { Fixup } from "../../src/markers/fixup.js";
import { type Marker, markerSpan, markersOf, readMarkers } from "../../src/markers/markers.js";
import { takeBack } from "../../src/markers/take-back.js";
import type { Binding } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { isAllowed } from "../shared/allowances.js";
import type { Finding, Fix } from "../shared/rule.js";
import { findStale } from "../shared/staleness.js";
import { mayForceACopy } from "./copies.js";

/**
 * A permanent fix. `takesMarkers` is set if its fixups already remove the markers, so that `report` does not remove
 * them a second time.
 */
export type PermanentFix = Fix & { readonly takesMarkers?: true };

/**
 * What a rule has decided: either a permanent fix, or the reason why the user has to decide. In the second case,
 * `unproved` may hold a fix that is not known to be safe, which is only suggested.
 */
export type Decision = PermanentFix | { readonly reason: string; readonly unproved?: PermanentFix };

const FORCES_A_COPY = "before Zig 0.16 it may be all that makes a constant above it a true copy";

/**
 * Whether the user has chosen to keep one of these markers, with the comment `// zig-autofix: allow autofix-marker`.
 */
export function isAccepted(file: SourceFile, markers: readonly Marker[]): boolean {
  return markers.some((marker) => isAllowed(file, "autofix-marker", markerSpan(file, marker)));
}

export function withoutMarkers(file: SourceFile, markers: readonly Marker[], fixups: readonly Fixup[]): Fixup[] {
  return [...markers.flatMap((marker) => takeBack(file, marker)), ...fixups];
}

/**
 * Makes the finding for a decision about `binding`, or none if the user has chosen to keep its marker. If there is no
 * safe permanent fix, the file still has to compile, so the name keeps its marker, or gets a new one from the fixups
 * that `temporary` returns.
 */
export function report(
  file: SourceFile,
  binding: Binding,
  message: string,
  decision: Decision,
  temporary: () => readonly Fixup[] | undefined = () => undefined,
): Finding[] {
  const markers = markersOf(file, binding);
  if (isAccepted(file, markers)) return [];
  const span = file.tokens.span(binding.name);
  const severity = markers.length > 0 ? "warning" : "error";
  const complete = ({ title, fixups, takesMarkers }: PermanentFix): Fix => ({
    title,
    fixups: takesMarkers ? fixups : withoutMarkers(file, markers, fixups),
  });
  if ("fixups" in decision && mayForceACopy(file, binding))
    return report(file, binding, message, { reason: FORCES_A_COPY, unproved: decision }, temporary);
  if ("fixups" in decision) return [{ severity, message, span, fix: complete(decision) }];
  const suggestion = decision.unproved && complete(decision.unproved);
  const fixups = markers.length === 0 ? temporary() : undefined;
  if (!fixups) return [{ severity, message: `${message}: ${decision.reason}`, span, suggestion }];
  const notes = [{ message: decision.reason, span }];
  return [{ severity, message, span, notes, fix: { title: "Add a marker", fixups }, suggestion }];
}

/**
 * Returns findings that delete the `// autofix: was …` comments that record a removed capture or label. `--write` has
 * already taken the unused name out of the code, so deleting the comment makes that change permanent. A comment stays
 * if the user has chosen to keep it, or if it is stale, as when the code uses the name again.
 */
export function forgetRecords(file: SourceFile, kind: "captures" | "label"): Finding[] {
  return file.once(readMarkers).all.flatMap((marker) => {
    if (marker.kind !== "record" || marker.original.kind !== kind) return [];
    if (file.once(findStale).has(marker) || isAccepted(file, [marker])) return [];
    return {
      severity: "warning",
      message: `unused ${kind === "label" ? "label" : "capture"}, kept in a record`,
      span: markerSpan(file, marker),
      fix: { title: "Delete the record", fixups: [{ kind: "uncomment", part: marker.part }] },
    };
  });
}
