import { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { isContainerKeyword } from "../syntax/grammar.js";

/**
 * The tokens that another file can see into: parameter lists, and all braces but a container's, are left
 * empty. That is a small part of most files, and every import stays in memory to the end of a run.
 */
export function outlineOf(tokens: Tokens): Tokens {
  const { tags, count } = tokens;
  const kept: Token[] = [];
  /** For each open parenthesis: whether it holds a container's argument, as in `enum(u8)`. */
  const parentheses: boolean[] = [];
  let endsHeader = false;
  for (let token = 0; token < count; token++) {
    const tag: Tag = tags[token];
    kept.push(token);
    if (tag === Tag.LParen) parentheses.push(endsHeader);
    const isEmptied =
      tag === Tag.LBrace
        ? !endsHeader
        : tag === Tag.LParen && tags[token - 2] === Tag.Fn && tags[token - 1] === Tag.Identifier;
    if (isEmptied) token = closerOf(tokens, token) - 1;
    endsHeader = tag === Tag.RParen ? parentheses.pop() === true : isContainerKeyword(tag);
  }
  return tokens.select(kept);
}

/** The last token, if the bracket is never closed. */
function closerOf({ tags, count }: Tokens, open: Token): Token {
  const opener: Tag = tags[open];
  const closer = opener === Tag.LBrace ? Tag.RBrace : Tag.RParen;
  let depth = 0;
  for (let token = open; token < count; token++) {
    if (tags[token] === opener) depth++;
    else if (tags[token] === closer && --depth === 0) return token;
  }
  return count - 1;
}
