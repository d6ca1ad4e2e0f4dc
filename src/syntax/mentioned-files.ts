import { lex } from "../../lexer/lex.js";
import { stringValue } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import type { Tokens } from "../../lexer/tokens.js";

/** The paths in a source, as it spells them. */
export interface MentionedFiles {
  readonly imported: readonly string[];
  readonly embedded: readonly string[];
  /** Whether it embeds a file whose name is not a plain literal. */
  readonly embedsUnknown: boolean;
  /** Other strings that start with `..`, which in a build script lead out of its package. */
  readonly upward: readonly string[];
}

/** Goes by the tokens, so the source need not parse. */
export function mentionedFiles(source: string): MentionedFiles {
  const tokens = lex(source);
  const files = filesMentionedIn(tokens);
  tokens.release();
  return files;
}

export function filesMentionedIn(tokens: Tokens): MentionedFiles {
  const { tags, text } = tokens;
  const [imported, embedded, upward] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let embedsUnknown = false;
  for (let token = 0; token < tokens.count; token++) {
    if (tags[token] === Tag.String && text.startsWith('"..', tokens.starts[token]))
      upward.add(stringValue(tokens.slice(token)));
    if (tags[token] !== Tag.Builtin) continue;
    const embeds = tokens.spells(token, "@embedFile");
    if (!embeds && !tokens.spells(token, "@import")) continue;
    const isLiteral = tags[token + 2] === Tag.String && [Tag.RParen, Tag.Comma].includes(tags[token + 3]);
    embedsUnknown ||= embeds && !isLiteral;
    if (!isLiteral) continue;
    token += 2;
    const name = stringValue(tokens.slice(token));
    if (embeds || isFileImport(name)) (embeds ? embedded : imported).add(name);
  }
  return { imported: [...imported], embedded: [...embedded], embedsUnknown, upward: [...upward] };
}

export function isFileImport(name: string): boolean {
  return name.endsWith(".zig") || name.endsWith(".zon");
}
