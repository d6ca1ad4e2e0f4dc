// Reads values from a manifest, which is the text of a `build.zig.zon`.

import { lex } from "../../lexer/lex.js";
import { stringValue } from "../../lexer/quoting.js";
import { bracketStep, Tag } from "../../lexer/tags.js";
import type { Span } from "../../lexer/tokens.js";
import { OLDEST_ZIG, parseZigVersion } from "./version.js";

/**
 * An entry is one `.name = "value"`. Its `names` are those of the enclosing fields, outermost first, and then its own.
 */
interface ManifestEntry {
  readonly names: readonly string[];
  readonly value: string;
  /** The span covers the value, including its quotes. */
  readonly span: Span;
}

/**
 * Returns the entries whose value is a string, up to three levels deep. It works on tokens alone, so a mistake such as
 * a missing comma hides no entry. Nothing is found after an invalid token, such as a string that is not closed.
 */
function entriesOf(manifest: string): ManifestEntry[] {
  const tokens = lex(manifest);
  const { tags } = tokens;
  const entries: ManifestEntry[] = [];
  const open: string[] = [];
  for (let token = 0; token < tokens.count; token++) {
    const step = bracketStep(tags[token]);
    if (step > 0) open.push(tags[token - 2] === Tag.Equal ? tokens.name(token - 3) : "");
    else if (step < 0) open.pop();
    else if (tags[token] === Tag.String && tags[token - 1] === Tag.Equal && open.length > 0 && open.length <= 3)
      entries.push({
        names: [...open.slice(1), tokens.name(token - 2)],
        value: stringValue(tokens.slice(token)),
        span: tokens.span(token),
      });
  }
  tokens.release();
  return entries;
}

export function minimumVersionEntry(manifest: string): ManifestEntry | undefined {
  return entriesOf(manifest).find(({ names }) => names.join() === "minimum_zig_version");
}

/**
 * Returns the `minimum_zig_version` in the text of a `build.zig.zon`, as a valid value for the `zigVersion` option, or
 * `undefined` if there is no such field. A version that is too old or unreadable gives the oldest supported one.
 */
export function minimumZigVersion(manifest: string): string | undefined {
  const version = minimumVersionEntry(manifest)?.value;
  return version === undefined || parseZigVersion(version) !== undefined ? version : `0.${OLDEST_ZIG}`;
}

/** Returns the string fields, such as `path`, `hash` and `url`, of each dependency in the text of a `build.zig.zon`. */
export function readDependencies(manifest: string): Map<string, Partial<Record<string, string>>> {
  const dependencies = new Map<string, Partial<Record<string, string>>>();
  for (const { names, value } of entriesOf(manifest)) {
    const [section, name, key] = names;
    if (section === "dependencies" && key) dependencies.set(name, { ...dependencies.get(name), [key]: value });
  }
  return dependencies;
}
