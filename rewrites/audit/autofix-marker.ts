import { NO_TOKEN } from "../../lexer/tokens.js";
import { type Marker, markerSpan, readMarkers } from "../../src/markers/markers.js";
import { describeOriginal } from "../../src/markers/record-grammar.js";
import type { Binding } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { bindingOf } from "../shared/discards.js";
import { type DeadGroup, findDeadGroups, isDead } from "../shared/feeders.js";
import type { Finding, Note, Rule } from "../shared/rule.js";
import { damagedRecords, findStale } from "../shared/staleness.js";

export const autofixMarker: Rule = {
  name: "autofix-marker",
  task: "audit",
  summary: "Lists every marker",
  explanation: "Each is shown with the declaration that it hides, and the locals that live only to feed it.",
  example: `
 fn area(width: u32, height: u32) u32 {
-    _ = height; // autofix
-    return width;
+    return width * height;
 }
`,
  isPermanent: false,

  check(file) {
    const { all } = file.once(readMarkers);
    const groups = all.length > 0 ? findDeadGroups(file, () => true, "joins first") : new Map();
    const described = all.map(
      (marker): Finding => ({
        severity: "warning",
        span: markerSpan(file, marker),
        ...describe(file, marker, groups),
      }),
    );
    return [...described, ...damagedRecords(file)];
  },
};

function describe(
  file: SourceFile,
  marker: Marker,
  groups: ReadonlyMap<Binding | undefined, DeadGroup>,
): { message: string; notes?: Note[] } {
  const { tokens } = file;
  const stale = file.once(findStale).get(marker);
  if (stale) return { message: `stale autofix marker: ${stale.reason}` };
  const binding = bindingOf(file, marker);
  if (binding) {
    const name = tokens.name(binding.name);
    const note = ({ name: token }: Binding, message: string): Note => ({
      message: `'${tokens.name(token)}' ${message}`,
      span: tokens.span(token),
    });
    const feeders = isDead(file, binding) ? groups.get(binding)?.feeders : undefined;
    const fed = (feeders ?? []).map((feeder) => note(feeder, `lives only to feed '${name}'`));
    const fault = isDead(file, binding) ? "unused" : "never-mutated";
    return {
      message: `marker hides the ${fault} ${binding.kind} '${name}'`,
      notes: [note(binding, "is declared here"), ...fed],
    };
  }
  if (marker.kind === "record")
    return { message: `record hides an unused name: it was '${describeOriginal(marker.original)}'` };
  if (marker.kind !== "label") return { message: "marker hides unreachable code" };
  const { target } = marker.jump;
  const labeled = file.nodeIndex.closest(
    marker.node,
    (node) => "label" in node && node.label !== NO_TOKEN && tokens.name(node.label) === tokens.name(target),
  );
  const notes = labeled && [{ message: `'${tokens.name(target)}' is declared here`, span: tokens.span(labeled.first) }];
  return { message: `marker hides the unused label '${tokens.name(target)}'`, notes };
}
