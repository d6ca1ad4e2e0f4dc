import { lex } from "../../../lexer/lex.js";
import { BLANK } from "../../../lexer/names.js";
import { bracketStep, Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import { isContainerKeyword } from "../../syntax/grammar.js";

/**
 * Returns the outline of a file: the tokens that matter to the files that import it. The elements of `[_]T{ … }` and
 * the bodies of tests and functions are dropped, except the body of a function that returns `type`. This saves memory,
 * since every imported file stays in memory until the end of a run.
 */
export function outlineOf(tokens: Tokens): Tokens {
  const { tags, count } = tokens;
  const kept: Token[] = [];
  /**
   * The opening braces of the bodies that are still to be dropped. It is a stack because, between a function's `fn` and
   * its body, the return type may declare functions of its own.
   */
  const bodies: Token[] = [];
  for (let token = 0; token < count; token++) {
    const tag: Tag = tags[token];
    kept.push(token);
    if (tag === Tag.Fn || tag === Tag.Test) {
      const body = tag === Tag.Test ? token + (tags[token + 1] === Tag.LBrace ? 1 : 2) : bodyOf(tokens, token);
      if (tags[body] === Tag.LBrace && !tokens.spells(body - 1, "type")) bodies.push(body);
    } else if (tag === Tag.LBrace && (token === bodies.at(-1) || opensTable(tokens, token))) {
      if (token === bodies.at(-1)) bodies.pop();
      token = closerOf(tokens, token) - 1;
    }
  }
  return tokens.select(kept);
}

/** Whether `open` is the brace of `[_]Some.Type{`. */
function opensTable({ tags, nameIds }: Tokens, open: Token): boolean {
  let first = open - 1;
  while (tags[first] === Tag.Identifier && tags[first - 1] === Tag.Dot) first -= 2;
  const isCounted =
    tags[first - 3] === Tag.LBracket && tags[first - 2] === Tag.Identifier && nameIds[first - 2] === BLANK;
  return isCounted && tags[first] === Tag.Identifier && tags[first - 1] === Tag.RBracket;
}

/**
 * Returns the `{` of the body of the function whose `fn` is `keyword`, or its `;`. Braces in the return type are
 * skipped. For a function type, which has no name, it returns `keyword`.
 */
function bodyOf(tokens: Tokens, keyword: Token): Token {
  const { tags, count } = tokens;
  if (tags[keyword + 1] !== Tag.Identifier) return keyword;
  /** This counts the constructs in the return type, such as `struct` or `switch`, whose `{` is still to come. */
  let pending = 0;
  let token = keyword + 2;
  for (; token < count - 1 && tags[token] !== Tag.Semicolon; token++) {
    const tag: Tag = tags[token];
    if (tag === Tag.LBrace && tags[token - 1] !== Tag.Colon && pending-- === 0) break;
    if (bracketStep(tag) > 0) token = closerOf(tokens, token);
    else if (isContainerKeyword(tag) || tag === Tag.Switch || (tag === Tag.Error && tags[token + 1] === Tag.LBrace))
      pending++;
  }
  return token;
}

/** The bracket that closes `open`, or the last token of the file if none does. */
function closerOf({ tags, count }: Tokens, open: Token): Token {
  const opener: Tag = tags[open];
  // In `Tag`, each closing bracket comes right after its opening one.
  const closer = opener + 1;
  let depth = 0;
  for (let token = open; token < count; token++) {
    if (tags[token] === opener) depth++;
    else if (tags[token] === closer && --depth === 0) return token;
  }
  return count - 1;
}

/**
 * Returns the outline of `text` (see `outlineOf`) as source text, with one token on each line and no doc comments. Its
 * lines and offsets do not match those of `text`.
 */
export function outlineText(text: string): string {
  const all = lex(text);
  const tokens = outlineOf(all);
  all.release();
  const words: string[] = [];
  for (let token = 0; token < tokens.count; token++)
    if (tokens.tags[token] !== Tag.DocComment) words.push(tokens.slice(token));
  // A text with an invalid token is returned unchanged, since its outline might lack that token and then parse without
  // an error.
  return tokens.fault === undefined ? words.join("\n") : text;
}
