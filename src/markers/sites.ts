// Decides where a record goes, and which constructs it can be about. A record is a comment such as
// `// autofix: was catch |err|`, which says what a fix took out of the code before it.

import { bracketStep, Tag, takesRestOfLine } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { addTo } from "../base/collections.js";
import { countUpTo } from "../base/sorted.js";
import { layoutOf } from "../fixups/layout.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Branch, Kind, type Node } from "../syntax/ast.js";
import { branchesOf, isDiscard, isLabelable, keywordOf } from "../syntax/queries.js";
import { ALONE, type Original, type Place } from "./record-grammar.js";

/**
 * A site is a construct that a record can be about: a `catch`, `errdefer` or switch prong, any other branch that has a
 * `|…|`, a loop or switch, which can have a label, or a discard such as `_ = x`.
 */
export interface Site {
  /**
   * The family is the sort of site: `catch` or `=>` for captures, `for:` for a label, `_` for a discard, and so on. A
   * record that ends in `(2 of 3)` means the second of the three sites of its family on its line.
   */
  readonly family: string;
  /**
   * The anchor is a token that identifies the site and survives the fix. It is `anchorOf` for a branch, the keyword for
   * a loop or switch, and the name for a discard.
   */
  readonly anchor: Token;
  readonly node: Node;
  readonly branch?: Branch;
}

export function siteFamilyOf(original: Original): string {
  if (original.kind === "discard") return "_";
  return original.kind === "label" ? `${original.word}:` : original.word;
}

const LEAD_WORDS: Partial<Record<Kind, string>> = { [Kind.If]: "if", [Kind.While]: "while", [Kind.For]: "for" };

export function siteAt(file: SourceFile, anchor: Token): Site | undefined {
  const { tokens, nodeIndex } = file;
  const tag = tokens.tags[anchor];
  if (tag === Tag.While || tag === Tag.For || tag === Tag.Switch) {
    return { family: `${tokens.slice(anchor)}:`, anchor, node: nodeIndex.nodeAt(anchor) };
  }
  if (tag === Tag.Identifier) return discardSiteAt(file, anchor);
  if (tag !== Tag.Pipe && !hasOptionalPayload(tag)) return undefined;
  const node = nodeIndex.nodeAt(anchor);
  const branch = branchesOf(node).find((candidate) => anchorOf(tokens, candidate) === anchor);
  if (!branch) return undefined;
  const family = tokens.tags[branch.lead] === Tag.RParen ? LEAD_WORDS[node.kind] : undefined;
  return { family: family ?? tokens.slice(branch.lead), anchor, node, branch };
}

/** `sitesAround` climbs at most this many ancestors, because a long chain of operators makes a very deep tree. */
const MOST_ANCESTORS = 1000;

/**
 * Returns the sites of a family whose construct encloses `token` and whose anchor is not after `token`, innermost
 * first, within the same function.
 */
export function sitesAround(file: SourceFile, token: Token, family: string): Site[] {
  const { tokens, nodeIndex } = file;
  const sites: Site[] = [];
  let node: Node | undefined = nodeIndex.nodeAt(token);
  for (let steps = 0; node && node.kind !== Kind.Function && steps < MOST_ANCESTORS; steps++) {
    const anchors = branchesOf(node).map((branch) => anchorOf(tokens, branch));
    for (const anchor of isLabelable(node) ? [...anchors, keywordOf(tokens, node)] : anchors) {
      const site = anchor <= token ? siteAt(file, anchor) : undefined;
      if (site?.family === family) sites.push(site);
    }
    node = nodeIndex.parentOf(node);
  }
  return sites;
}

/**
 * Returns the token that identifies a branch and survives the removal of a capture. After `catch`, `errdefer` or `=>`,
 * a fix may remove the whole `|…|`, so that keyword or arrow is the anchor. Other branches keep their `|…|`, and the
 * anchor is the closing `|`. For a branch without captures, it is the token that they would follow.
 */
export function anchorOf({ tags }: Tokens, { lead, payload }: Branch): Token {
  return payload && !hasOptionalPayload(tags[lead]) ? payload.last : lead;
}

function hasOptionalPayload(lead: Tag): boolean {
  return lead === Tag.Catch || lead === Tag.Errdefer || lead === Tag.FatArrow;
}

/**
 * Tells whether `token` is a `catch`, `errdefer` or `=>` whose `|…|` ends on a later line. A fix may remove that whole
 * `|…|`, so a record must not be placed inside it.
 */
function precedesSplitPayload(tokens: Tokens, token: Token): boolean {
  if (!hasOptionalPayload(tokens.tags[token]) || tokens.tags[token + 1] !== Tag.Pipe) return false;
  return tokens.line(tokens.tags.indexOf(Tag.Pipe, token + 2)) !== tokens.line(token);
}

/** Returns the site at `anchor` if that token is the `x` of `_ = x` or `_ = &x`. */
function discardSiteAt({ tokens, nodeIndex }: SourceFile, anchor: Token): Site | undefined {
  if (!BEFORE_DISCARDED_NAME.has(tokens.tags[anchor - 1])) return undefined;
  const name = nodeIndex.nodeAt(anchor);
  const node = nodeIndex.closest(
    nodeIndex.parentOf(name),
    (outer) =>
      outer.kind !== Kind.Group &&
      (outer.kind !== Kind.Prefix || (outer.operator !== Tag.Ampersand && outer.operator !== Tag.Nosuspend)),
  );
  return name.kind === Kind.Identifier && node && isDiscard(tokens, node) ? { family: "_", anchor, node } : undefined;
}

const BEFORE_DISCARDED_NAME: ReadonlySet<Tag> = new Set([Tag.Equal, Tag.Ampersand, Tag.LParen, Tag.Nosuspend]);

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
