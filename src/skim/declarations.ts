import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { FUNCTION_MODIFIERS, Level, VARIABLE_MODIFIERS } from "../syntax/grammar.js";
import { giveUp } from "./doubt.js";
import { skimExpr, skimGrouped } from "./expressions.js";
import { isBlank, past, pastComma, type Skim } from "./state.js";
import { skimBlock } from "./statements.js";
import { skimType } from "./types.js";

export function skimDocComments(s: Skim, first: Token): Token {
  if (!s.tokens.endsLine(first - 1)) giveUp();
  let at = first;
  while (s.tags[at] === Tag.DocComment) at++;
  return at;
}

export function skimDeclaration(s: Skim, first: Token): Token {
  const { tags, tally } = s;
  let at = tags[first] === Tag.Pub ? first + 1 : first;
  const linkage: Tag = tags[at];
  const next: Tag = tags[at + 1];
  if (linkage === Tag.Extern) at += next === Tag.String ? 2 : 1;
  else if (linkage === Tag.Export || (next === Tag.Fn && (linkage === Tag.Inline || linkage === Tag.Noinline))) at++;
  if (tags[at] === Tag.Fn) {
    const { height } = tally;
    const end = skimPrototype(s, past(s, at + 1, Tag.Identifier), linkage !== Tag.Extern);
    tally.addDeclaration(at + 1);
    at = linkage === Tag.Extern ? past(s, end, Tag.Semicolon) : skimBlock(s, end);
    tally.leave(height);
    return at;
  }
  const keyword = tags[at] === Tag.Threadlocal ? at + 1 : at;
  at = skimVarDecl(s, keyword);
  tally.addDeclaration(keyword + 1);
  return past(s, tags[at] === Tag.Equal ? skimExpr(s, at + 1, Level.Any) : at, Tag.Semicolon);
}

/** Up to the `=`. */
export function skimVarDecl(s: Skim, keyword: Token): Token {
  const { tags } = s;
  if ((tags[keyword] !== Tag.Const && tags[keyword] !== Tag.Var) || tags[keyword + 1] !== Tag.Identifier) giveUp();
  const at = tags[keyword + 2] === Tag.Colon ? skimType(s, keyword + 3, false) : keyword + 2;
  return tags[at] === Tag.Equal ? at : skimModifiers(s, at, VARIABLE_MODIFIERS);
}

/** From the `(` through the return type. Only a function with a body `binds` its parameters. */
export function skimPrototype(s: Skim, open: Token, binds: boolean): Token {
  const { tags } = s;
  let at = past(s, open, Tag.LParen);
  while (tags[at] !== Tag.RParen && tags[at] !== Tag.Ellipsis) {
    if (tags[at] === Tag.DocComment) at = skimDocComments(s, at);
    if (tags[at] === Tag.Comptime || tags[at] === Tag.Noalias) at++;
    const name = tags[at + 1] === Tag.Colon && tags[at] === Tag.Identifier ? at : NO_TOKEN;
    if (name !== NO_TOKEN) at += 2;
    at = pastComma(s, tags[at] === Tag.Anytype ? at + 1 : skimType(s, at, false), Tag.RParen);
    if (binds && name !== NO_TOKEN && !isBlank(s, name)) s.tally.declare(name, false);
  }
  if (tags[at] === Tag.Ellipsis) at = pastComma(s, at + 1, Tag.RParen);
  at = skimModifiers(s, past(s, at, Tag.RParen), FUNCTION_MODIFIERS);
  return skimType(s, tags[at] === Tag.Bang ? at + 1 : at, false);
}

function skimModifiers(s: Skim, first: Token, keywords: readonly Tag[]): Token {
  let at = first;
  for (let index = 0; index < keywords.length; index++) {
    if (s.tags[at] === keywords[index]) at = skimGrouped(s, at + 1);
  }
  return at;
}
