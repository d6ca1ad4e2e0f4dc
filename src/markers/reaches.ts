// Decides where a record goes. A record is a comment such as `// autofix: was catch |err|`, which says what a fix took
// out of the code before it. The construct that it is about, here the `catch`, is its site.

import { bracketStep, Tag, takesRestOfLine } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { addTo } from "../base/collections.js";
import { countUpTo } from "../base/sorted.js";
import { layoutOf } from "../fixups/layout.js";
import type { SourceFile } from "../semantic/source-file.js";
import { ALONE, type Place } from "./record-grammar.js";
import { hasOptionalPayload, type Site, siteAt } from "./sites.js";

/** Finds where a new record should go, and which sites a record in a given position could refer to. */
export class Reaches {
  private readonly byLine = new Map<Token, Map<string, Site[]>>();
  private readonly byStatement = new Map<Token, Map<string, Site[]>>();
  private readonly anchors = new Map<readonly Site[], Token[]>();
  /**
   * Caches an earlier result of `commentPlace`: every anchor between `from` and `to` has its record after `to`. That
   * saves scanning a long line again for each anchor on it.
   */
  private plainRun = { from: NO_TOKEN, to: NO_TOKEN };

  constructor(private readonly file: SourceFile) {}

  static of(file: SourceFile): Reaches {
    return new Reaches(file);
  }

  /**
   * Returns the token after which the record for `anchor` goes. That is the first line end that can take a comment, or
   * the end of the anchor's statement if another statement follows on the same line, since `zig fmt` would put the two
   * on separate lines.
   */
  commentPlace(anchor: Token): Token {
    const { tokens } = this.file;
    const { from, to } = this.plainRun;
    if (from <= anchor && anchor <= to) return to;
    let depth = 0;
    let crowded = false;
    let token = anchor;
    while (!this.isStop(token, depth)) {
      crowded ||= separatesStatements(tokens, token);
      depth = Math.max(0, depth + bracketStep(tokens.tags[++token]));
    }
    if (!crowded) this.plainRun = { from: anchor, to: token };
    return token;
  }

  /**
   * Returns the sites of a family on the line that ends at `last`. The lines just above are included if they cannot
   * take a comment, because their records go on this line too.
   */
  onLine(last: Token, family: string): readonly Site[] {
    return this.sites(this.byLine, last, family, () => this.lineStart(last));
  }

  /**
   * Returns the sites of a family in the whole statement or list item that ends on the line of `last`. `zig fmt` may
   * have spread it over several lines since the record was written.
   */
  inStatement(last: Token, family: string): readonly Site[] {
    return this.sites(this.byStatement, last, family, () => this.statementStart(last));
  }

  placeOf(site: Site, last: Token): Place {
    const sites = this.onLine(last, site.family);
    if (sites.length < 2) return ALONE;
    if (!this.anchors.has(sites))
      this.anchors.set(
        sites,
        sites.map(({ anchor }) => anchor),
      );
    const ordinal = countUpTo(this.anchors.get(sites) ?? [], site.anchor);
    return { ordinal: Math.max(1, ordinal), total: sites.length, after: this.wordBefore(site) };
  }

  wordBefore({ node, branch }: Site): string | undefined {
    const { tokens } = this.file;
    const from = branch?.lead ?? node.first;
    for (let token = from - 1; token >= Math.max(0, from - 8); token--) {
      const tag = tokens.tags[token];
      if ((tag === Tag.Identifier || tag === Tag.Number) && /^(?!_$)\w+$/.test(tokens.slice(token)))
        return tokens.slice(token);
    }
    return undefined;
  }

  private sites(cache: Map<Token, Map<string, Site[]>>, last: Token, family: string, first: () => Token): Site[] {
    let families = cache.get(last);
    if (!families) {
      families = new Map();
      for (let token = first(); token <= last; token++) {
        const site = siteAt(this.file, token);
        if (site) addTo(families, site.family, site);
      }
      cache.set(last, families);
    }
    return families.get(family) ?? [];
  }

  private isStop(token: Token, depth: number): boolean {
    const { tokens } = this.file;
    const layout = layoutOf(this.file);
    if (tokens.tags[token + 1] === Tag.Eof) return true;
    const mayEndLine =
      tokens.endsLine(token) ||
      (depth === 0 && separatesStatements(tokens, token)) ||
      precedesSplitPayload(tokens, token);
    return mayEndLine && !takesRestOfLine(tokens.tags[token]) && layout.takesComment(token);
  }

  private lineStart(last: Token): Token {
    const { tags } = this.file.tokens;
    let depth = 0;
    let first = last;
    for (; first > 0; first--) {
      depth = Math.max(0, depth - bracketStep(tags[first]));
      if (this.isStop(first - 1, depth)) break;
    }
    return first;
  }

  private statementStart(last: Token): Token {
    const { tokens } = this.file;
    const lineStart = this.lineStart(last);
    let depth = 0;
    let first = last;
    for (; first > 0; first--) {
      depth = Math.max(0, depth - bracketStep(tokens.tags[first]));
      if (first > lineStart || depth > 0) continue;
      const before = tokens.tags[first - 1];
      if (before === Tag.Comma || bracketStep(before) > 0 || separatesStatements(tokens, first - 1)) break;
    }
    return first;
  }
}

const CONTINUING_KEYWORDS: ReadonlySet<Tag> = new Set([Tag.Else, Tag.Catch, Tag.Orelse, Tag.And, Tag.Or, Tag.Align]);

/**
 * Guesses from two tokens whether a statement or declaration ends at `token` and another one follows. After a `}`, only
 * a statement that starts with a name, a builtin or a keyword is noticed.
 */
function separatesStatements({ tags }: Tokens, token: Token): boolean {
  const next = tags[token + 1];
  if (tags[token] === Tag.Semicolon) return next !== Tag.RBrace;
  const startsWord = next === Tag.Identifier || next === Tag.Builtin || next >= Tag.Addrspace;
  return tags[token] === Tag.RBrace && startsWord && !CONTINUING_KEYWORDS.has(next);
}

/**
 * Tells whether `token` is a `catch`, `errdefer` or `=>` whose `|…|` ends on a later line. A fix may remove that whole
 * `|…|`, so a record must not be placed inside it.
 */
function precedesSplitPayload(tokens: Tokens, token: Token): boolean {
  if (!hasOptionalPayload(tokens.tags[token]) || tokens.tags[token + 1] !== Tag.Pipe) return false;
  return tokens.line(tokens.tags.indexOf(Tag.Pipe, token + 2)) !== tokens.line(token);
}
