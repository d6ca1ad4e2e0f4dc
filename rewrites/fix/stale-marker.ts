import type { Token } from "../../lexer/tokens.js";
import { insertBefore } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { type Marker, markerSpan, mentionOf, mentionsAutofix, readMarkers } from "../../src/markers/markers.js";
import { takeBack } from "../../src/markers/take-back.js";
import { alone } from "../../src/project/types/project.js";
import { isError } from "../../src/project/types/types.js";
import { Access, type Binding, BindingKind, isPointless, unresolvedMessage } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { pointlessError, usageOf } from "../shared/discards.js";
import type { Finding, Fix, Rule } from "../shared/rule.js";
import { damagedRecords, findStale } from "../shared/staleness.js";

export const staleMarker: Rule = {
  name: "stale-marker",
  task: "fix",
  summary: "Takes back a marker that is no longer needed",
  explanation:
    "A marker goes once its name is used, mutated, discarded by hand or gone, or once its guard protects nothing. " +
    "A record goes when its name is used again. Markers that ZLS wrote count as ours, and get an `&` where the " +
    "file proves that they need one.",
  example: `
 fn double(n: u8, text: anyerror!u8) !u8 {
-    _ = n; // autofix
-    return n * (text catch return err); // autofix: was catch |err|
+    return n * (text catch |err| return err);
 }
`,
  isPermanent: false,

  check(file) {
    if (!file.once(mentionsAutofix)) return [];
    const stale = new Map(file.once(findStale));
    const ofBindings = [...file.once(readMarkers).byBinding.keys()].flatMap((binding) => {
      const { used, handDiscards, markers, needed } = usageOf(file, binding);
      if (!isPointless(binding) || (used && handDiscards.length > 0)) return upgrade(file, binding, needed);
      // The compiler gives one "pointless discard" error for a name, however many `_ = x; // autofix` lines (markers)
      // discard it. So all the markers of the name that are no longer needed share one finding.
      const spare = markers.filter((marker) => stale.delete(marker));
      const removes = spare.length > 0 ? removal(file, spare) : undefined;
      const upgrades = upgrade(file, binding, needed).flatMap(({ fix }) => fix?.fixups ?? []);
      const fix = removes
        ? { ...removes, fixups: [...removes.fixups, ...upgrades] }
        : needed && addressFix(file, needed);
      return [{ ...pointlessError(file, binding), fix }];
    });
    const others = [...stale].flatMap(([marker, { reason, unresolved }]): Finding[] => {
      const span = markerSpan(file, marker);
      const fix = removal(file, [marker]);
      if (!unresolved) return [{ severity: "warning", message: `stale autofix marker: ${reason}`, span, fix }];
      return unresolved.map((name: Token) => ({
        severity: "error",
        message: unresolvedMessage(file.tokens, name),
        span: file.tokens.span(name),
        notes: name === mentionOf(marker) ? [] : [{ message: "this record will put it back", span }],
        fix,
        cures: [name],
      }));
    });
    return [...ofBindings, ...others, ...damagedRecords(file)];
  },

  wrote: (file, marker) => file.once(findStale).has(marker),
};

function removal(file: SourceFile, markers: readonly Marker[]): Fix {
  const title = markers[0].kind === "record" ? "Restore what the record describes" : "Remove the stale marker";
  return { title, fixups: markers.flatMap((marker) => takeBack(file, marker)) };
}

function addressFix(file: SourceFile, marker: Marker): Fix {
  return { title: "Discard the address instead", fixups: splices([insertBefore(file, mentionOf(marker), "&")]) };
}

/**
 * Returns a finding that turns `_ = err; // autofix` into `_ = &err; // autofix`, if this file alone shows that the
 * name holds an error. The language server ZLS writes the first form, which passes `zig ast-check` but fails the build,
 * because an error cannot be discarded by value. A `var` is left to the rule `never-mutated`.
 */
function upgrade(file: SourceFile, binding: Binding, marker: Marker | undefined): Finding[] {
  if (!marker || binding.kind === BindingKind.Variable) return [];
  if (file.references.accessAt(mentionOf(marker)) !== Access.Discard || !isError(alone(file).typeOf(binding)))
    return [];
  const message = `stale autofix marker: '${file.tokens.name(binding.name)}' holds an error, which cannot be discarded by value`;
  return [{ severity: "warning", message, span: markerSpan(file, marker), fix: addressFix(file, marker) }];
}
