import { Tag, tagSet } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { isContainerKeyword, Level } from "../syntax/grammar.js";
import { skimDeclaration, skimDocComments } from "./declarations.js";
import { giveUp } from "./doubt.js";
import { skimExpr, skimGrouped } from "./expressions.js";
import { past, pastComma, type Skim } from "./state.js";
import { skimBlock } from "./statements.js";
import { Seen } from "./tally.js";
import { skimType } from "./types.js";

export function skimContainer(s: Skim, first: Token): Token {
  const { tags, tally } = s;
  const { memberCount, labelFence } = tally;
  tally.labelFence = first;
  let at = tags[first] === Tag.Extern || tags[first] === Tag.Packed ? first + 1 : first;
  const keyword: Tag = tags[at++];
  if (!isContainerKeyword(keyword)) giveUp();
  if (keyword === Tag.Union && tags[at] === Tag.LParen && tags[at + 1] === Tag.Enum) {
    at = past(s, tags[at + 2] === Tag.LParen ? skimGrouped(s, at + 2) : at + 2, Tag.RParen);
  } else if (keyword !== Tag.Opaque && tags[at] === Tag.LParen) at = skimGrouped(s, at);
  at = skimMembers(s, past(s, at, Tag.LBrace), keyword);
  tally.closeContainer(first, memberCount);
  tally.labelFence = labelFence;
  return past(s, at, Tag.RBrace);
}

const STARTS_DECLARATION = tagSet("pub const var fn extern export inline noinline threadlocal");

export function skimMembers(s: Skim, first: Token, keyword: Tag): Token {
  const { tags } = s;
  let at = first;
  let fieldsEnd = NO_TOKEN;
  while (tags[at] === Tag.ContainerDocComment) at++;
  for (let tag: Tag = tags[at]; tag !== Tag.RBrace && tag !== Tag.Eof; tag = tags[at]) {
    const start = tag === Tag.DocComment ? skimDocComments(s, at) : at;
    if (STARTS_DECLARATION[tags[start]] === 1) at = skimDeclaration(s, start);
    else if (tag === Tag.Test) at = skimTest(s, at + 1);
    else if (tag === Tag.Comptime && tags[at + 1] === Tag.LBrace) at = skimBlock(s, at + 1);
    else {
      if (fieldsEnd !== NO_TOKEN && fieldsEnd !== at) giveUp();
      at = skimField(s, start, keyword);
      fieldsEnd = at;
    }
  }
  return at;
}

function skimTest(s: Skim, name: Token): Token {
  const tag: Tag = s.tags[name];
  if (tag === Tag.Identifier) s.tally.mention(name, Seen.Use);
  return skimBlock(s, tag === Tag.Identifier || tag === Tag.String ? name + 1 : name);
}

function skimField(s: Skim, first: Token, keyword: Tag): Token {
  const { tags } = s;
  let at = tags[first] === Tag.Comptime ? first + 1 : first;
  const hasType = tags[at + 1] === Tag.Colon;
  if (tags[at] === Tag.Identifier && (hasType || keyword === Tag.Enum || keyword === Tag.Union)) {
    s.tally.addField(at++);
    if (hasType) at = skimType(s, at + 1, false);
  } else at = s.tokens.spells(at, "usingnamespace") ? giveUp() : skimType(s, at, false);
  if (tags[at] === Tag.Align) at = skimGrouped(s, at + 1);
  if (tags[at] === Tag.Equal) at = skimExpr(s, at + 1, Level.Any);
  return tags[at] === Tag.Eof ? at : pastComma(s, at, Tag.RBrace);
}

export function skimErrorSet(s: Skim, open: Token): Token {
  let at = open + 1;
  while (s.tags[at] !== Tag.RBrace) {
    if (s.tags[at] === Tag.DocComment) at = skimDocComments(s, at);
    at = pastComma(s, past(s, at, Tag.Identifier), Tag.RBrace);
  }
  return at + 1;
}
