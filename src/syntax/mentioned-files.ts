import { lex } from "../../lexer/lex.js";
import { stringValue } from "../../lexer/quoting.js";
import { Tag } from "../../lexer/tags.js";
import type { Tokens } from "../../lexer/tokens.js";

/**
 * The files that a source names in `@import` and `@embedFile`, with the paths as they are written there. The import of
 * a module, such as `@import("std")`, is left out.
 */
export interface MentionedFiles {
  readonly imported: readonly string[];
  readonly embedded: readonly string[];
  /** Whether the source has an `@embedFile` whose argument is not a plain string literal. */
  readonly embedsUnknown: boolean;
  /**
   * Whether a computed `@embedFile` path could name a `.zig` file. That is assumed of each such path, unless it has no
   * parentheses and ends in a literal with another extension, as `name ++ ".png"` does.
   */
  readonly mayEmbedUnknownSource: boolean;
}

/** Matches a call such as `@embedFile(name ++ ".png")`, whose path ends in an extension other than `.zig`. */
const ENDS_IN_OTHER_EXTENSION = /^@embedFile\([^()]*\+\+ "[^"]*\.(?!zig")\w+"\)/;

/**
 * Finds the files that `source` imports and embeds. Only tokens are read, so `source` may have syntax errors, but
 * nothing is found after an invalid token, such as a string that is not closed.
 */
export function mentionedFiles(source: string): MentionedFiles {
  const tokens = lex(source);
  const files = filesMentionedIn(tokens);
  tokens.release();
  return files;
}

export function filesMentionedIn(tokens: Tokens): MentionedFiles {
  const { tags, text, starts } = tokens;
  const [imported, embedded] = [new Set<string>(), new Set<string>()];
  let [embedsUnknown, mayEmbedUnknownSource] = [false, false];
  for (let token = 0; token < tokens.count; token++) {
    if (tags[token] !== Tag.Builtin) continue;
    const embeds = tokens.spells(token, "@embedFile");
    if (!embeds && !tokens.spells(token, "@import")) continue;
    const isLiteral = tags[token + 2] === Tag.String && [Tag.RParen, Tag.Comma].includes(tags[token + 3]);
    if (embeds && !isLiteral) {
      embedsUnknown = true;
      mayEmbedUnknownSource ||= !ENDS_IN_OTHER_EXTENSION.test(text.slice(starts[token], starts[token] + 200));
    }
    if (!isLiteral) continue;
    token += 2;
    const name = stringValue(tokens.slice(token));
    if (embeds || isFileImport(name)) (embeds ? embedded : imported).add(name);
  }
  return { imported: [...imported], embedded: [...embedded], embedsUnknown, mayEmbedUnknownSource };
}

export function isFileImport(name: string): boolean {
  return name.endsWith(".zig") || name.endsWith(".zon");
}
