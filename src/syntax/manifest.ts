import { lex } from "../../lexer/lex.js";
import { stringValue } from "../../lexer/names.js";
import { bracketStep, Tag } from "../../lexer/tags.js";
import { OLDEST_ZIG, parseZigVersion } from "./version.js";

/** The `minimum_zig_version` in the text of a `build.zig.zon`, fit for the `zigVersion` option. */
export function minimumZigVersion(manifest: string): string | undefined {
  const tokens = lex(manifest);
  let depth = 0;
  for (let token = 0; token < tokens.count; token++) {
    depth += bracketStep(tokens.tags[token]);
    if (depth !== 1 || tokens.tags[token] !== Tag.Identifier || tokens.tags[token + 2] !== Tag.String) continue;
    if (tokens.name(token) !== "minimum_zig_version") continue;
    const version = stringValue(tokens.slice(token + 2));
    return parseZigVersion(version) === undefined ? `0.${OLDEST_ZIG}` : version;
  }
  return undefined;
}
