import { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { isContainerKeyword } from "../syntax/grammar.js";

/**
 * The tokens that another file can see into: all braces but a container's are left empty. That is a
 * small part of most files, and every import stays in memory to the end of a run.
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
    if (tag === Tag.LBrace && !endsHeader) token = closingBrace(tokens, token) - 1;
    if (tag === Tag.LParen) parentheses.push(endsHeader);
    endsHeader = tag === Tag.RParen ? parentheses.pop() === true : isContainerKeyword(tag);
  }
  return tokens.select(kept);
}

/** The last token, if there is none. */
function closingBrace({ tags, count }: Tokens, open: Token): Token {
  let depth = 0;
  for (let token = open; token < count; token++) {
    if (tags[token] === Tag.LBrace) depth++;
    else if (tags[token] === Tag.RBrace && --depth === 0) return token;
  }
  return count - 1;
}
