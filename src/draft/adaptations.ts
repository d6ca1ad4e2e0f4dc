// `--draft` builds from a mirror: a copy of the project in which some sources are fixed. The functions here adjust what
// goes into that mirror, so that the build and the program behave as they would on the real files.

import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { addTo } from "../base/collections.js";
import type { Copies } from "../compiler/command.js";
import { digestOf } from "../files/digest.js";
import { decode } from "../files/encoding.js";
import { attempt } from "../files/file-error.js";
import { statOf, trustedStamp, UNSURE } from "../files/stamps.js";
import { applyEdits } from "../index.js";
import {
  buildPathsIn,
  embedInstead,
  LABEL_LENGTH,
  type MentionedFiles,
  stringLiteralOf,
  withLabel,
} from "../internal.js";
import type { Plan } from "./plan.js";
import type { Verdict } from "./verdicts.js";

/**
 * Points each `.cwd_relative` path of a build script at its copy, if it is a string literal that names a `.zig` file.
 * The command runs in the real working folder, from which `.cwd_relative = "src/main.zig"` would reach the real file.
 */
export function redirectCwdLiterals(plan: Plan, copies: Copies): void {
  for (const file of plan.filesWithCwdLiterals)
    adapt(plan, file, process.cwd(), (text) => {
      const edits = buildPathsIn(text)
        .cwdLiterals.filter(({ path }) => plan.entries.has(resolve(path)))
        .map(({ path, ...span }) => ({ ...span, text: stringLiteralOf(Buffer.from(copies.pathOf(resolve(path)))) }));
      return applyEdits(text, edits);
    });
}

/**
 * Makes `@embedFile("x.zig")` yield the user's own text even if the mirror's `x.zig` is changed. A label, which is a
 * digest of the path of `x.zig`, is appended to the changed copy. In each file that may embed `x.zig`, `@embedFile` is
 * wrapped in code that yields the original text if the embedded bytes end in that label. `verdicts` says which files
 * each source embeds.
 */
export function restoreEmbeddedSources(plan: Plan, verdicts: ReadonlyMap<string, Verdict>): void {
  const embedders = new Map<string, MentionedFiles>();
  verdicts.forEach(({ mentions }, path) => {
    if (mentions && (mentions.mayEmbedUnknownSource || mentions.embedded.length > 0)) embedders.set(path, mentions);
  });
  if (embedders.size === 0) return;
  const changed = new Set([...plan.entries].flatMap(([path, { kind }]) => (kind === "fixed" ? path : [])));
  const targets = new Map<string, string[]>();
  // The loop also visits the files that it adds: a file that embeds a changed source is changed itself, and may be
  // embedded in turn.
  for (const target of changed)
    embedders.forEach((mentions, path) => {
      if (!mayEmbed(plan, path, mentions, target)) return;
      addTo(targets, path, target);
      changed.add(path);
    });
  const labelOf = (path: string): string => digestOf(path).slice(0, LABEL_LENGTH);
  targets.forEach((embedded, path) => {
    const ownText = (target: string): Buffer => attempt(() => readFileSync(target)) ?? Buffer.alloc(0);
    const basis = digestOf(embedded.map((target) => target + versionOf(plan, target)).join());
    adapt(plan, path, basis, (text) =>
      embedInstead(text, new Map(embedded.map((one) => [labelOf(one), ownText(one)]))),
    );
  });
  for (const path of new Set([...targets.values()].flat()))
    adapt(plan, path, "labelled", (text) => withLabel(text, labelOf(path)));
}

function mayEmbed(plan: Plan, embedder: string, mentions: MentionedFiles, target: string): boolean {
  const paths = mentions.embedded.map((name) => resolve(dirname(embedder), name));
  // `@embedFile` also accepts a module's name, so a name that leads to no file may be one. That module's root could be
  // any file that the compiler's command line or a build script names.
  const mayBeModule = plan.named.has(target) && paths.some((path) => !statOf(path)?.isFile());
  return mentions.mayEmbedUnknownSource || mayBeModule || paths.includes(target);
}

/** A string that changes whenever the real file at `path` does. */
function versionOf({ entries }: Plan, path: string): string {
  const entry = entries.get(path);
  const stamp = entry && "stats" in entry ? trustedStamp(entry.stats) : UNSURE;
  return stamp === UNSURE ? String(Date.now()) : stamp;
}

/**
 * Changes the plan, which lists what the mirror is to hold, so that the text of the copy of `path` is passed through
 * `change`. `basis` is a cache key for everything besides that text which the result depends on. The copy is written
 * again whenever `basis` differs from that of the last run.
 */
function adapt({ entries }: Plan, path: string, basis: string, change: (text: string) => string): void {
  const entry = entries.get(path);
  if (!entry || !("stats" in entry)) return;
  const earlier = entry.kind === "fixed" ? entry.substitute : undefined;
  const text = (): string | undefined => {
    const before = earlier?.text() ?? attempt(() => decode(readFileSync(path)));
    return before === undefined ? undefined : change(before);
  };
  entries.set(path, { kind: "fixed", stats: entry.stats, substitute: { basis: `${earlier?.basis} ${basis}`, text } });
}
