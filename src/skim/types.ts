import { Tag, tagSet } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { Level, MAX_NESTING, QUALIFIER_BITS, STARTS_PREFIXED_TYPE } from "../syntax/grammar.js";
import { giveUp } from "./doubt.js";
import { skimExpr, skimGrouped, skimOptionalValue, skimValue } from "./expressions.js";
import { skimInit, skimItems, skimOperand } from "./operands.js";
import { isBlank, past, type Skim, Yield } from "./state.js";
import { Seen } from "./tally.js";

const TAKES_LABEL = tagSet("{ while for inline switch");

export function skimType(s: Skim, first: Token, takesInit: boolean): Token {
  const { tags } = s;
  const tag: Tag = tags[first];
  let at = first + 1;
  let result: number = Yield.Value;
  if (++s.depth > MAX_NESTING) giveUp();
  if (tag === Tag.Identifier && (tags[at] !== Tag.Colon || TAKES_LABEL[tags[at + 1]] === 0)) {
    result = s.tally.mention(first, Seen.Use);
  } else if (tag === Tag.Dot && tags[at] === Tag.Identifier) at++;
  // The element type takes every suffix, so the loop below finds none.
  else if (STARTS_PREFIXED_TYPE[tag] === 1)
    at = skimType(s, tag === Tag.Question ? at : skimTypePrefix(s, first), false);
  else if (tag !== Tag.Number && tag !== Tag.String && tag !== Tag.Char) {
    at = skimOperand(s, first);
    result = s.result;
  }
  for (let suffix: Tag = tags[at]; ; suffix = tags[at]) {
    if (suffix === Tag.Dot) at = tags[at + 1] === Tag.Identifier || tags[at + 1] === Tag.Question ? at + 2 : giveUp();
    else if (suffix === Tag.LBracket) at = skimSubscript(s, at, result);
    else if (suffix === Tag.LParen) {
      if (tags[at - 2] === Tag.Dot && tags[at - 1] === Tag.Identifier) s.tally.mutate(result);
      at = skimItems(s, at + 1, Tag.RParen, false);
      result = Yield.Value;
    } else if (suffix === Tag.DotStar || suffix === Tag.Bang) {
      at = suffix === Tag.Bang ? skimType(s, at + 1, false) : at + 1;
      result = Yield.Value;
    } else break;
  }
  s.depth--;
  s.result = result;
  return takesInit && tags[at] === Tag.LBrace ? skimInit(s, at) : at;
}

function skimSubscript(s: Skim, open: Token, object: number): Token {
  let at = skimExpr(s, open + 1, Level.Any);
  if (s.tags[at] === Tag.DotDot) {
    s.tally.mutate(object);
    at = skimSentinel(s, skimOptionalValue(s, at + 1));
  }
  return past(s, at, Tag.RBracket);
}

function skimSentinel(s: Skim, at: Token): Token {
  return s.tags[at] === Tag.Colon ? skimExpr(s, at + 1, Level.Any) : at;
}

/** A pointer or array type, up to its element type. */
function skimTypePrefix(s: Skim, first: Token): Token {
  const { tags } = s;
  let at = first + 1;
  if (tags[first] === Tag.LBracket) {
    const tag: Tag = tags[at];
    const isArray = tag !== Tag.Star && tag !== Tag.Colon && tag !== Tag.RBracket;
    if (isArray) at = isBlank(s, at) && TAKES_LABEL[tags[at + 2]] === 0 ? at + 1 : skimValue(s, at);
    else if (tag === Tag.Star) at += s.tokens.spells(at + 1, "c") ? 2 : 1;
    at = past(s, skimSentinel(s, at), Tag.RBracket);
    if (isArray) return at;
  }
  for (let seen = 0, tag: Tag = tags[at]; QUALIFIER_BITS[tag] !== 0; tag = tags[at]) {
    if ((seen & QUALIFIER_BITS[tag]) !== 0) giveUp();
    seen |= QUALIFIER_BITS[tag];
    at++;
    if (tag === Tag.Align || tag === Tag.Addrspace) at = skimGrouped(s, at);
  }
  return at;
}
