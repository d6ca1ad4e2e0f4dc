// Finds the constructs that a record can be about. A record is a comment such as `// autofix: was catch |err|`, which
// says what a fix took out of the code before it.

import { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Branch, Kind, type Node } from "../syntax/ast.js";
import { branchesOf, isDiscard, isLabelable, keywordOf } from "../syntax/queries.js";
import type { Original } from "./record-grammar.js";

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

/** Whether a fix may remove the whole `|…|` that follows a token with the tag `lead`. */
export function hasOptionalPayload(lead: Tag): boolean {
  return lead === Tag.Catch || lead === Tag.Errdefer || lead === Tag.FatArrow;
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
