import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { Level } from "../syntax/grammar.js";
import { skimExpr } from "./expressions.js";
import { skimItems } from "./operands.js";
import { past, type Skim, Yield } from "./state.js";
import { Seen } from "./tally.js";
import { skimType } from "./types.js";

export function skimAsm(s: Skim, keyword: Token): Token {
  const open = s.tags[keyword + 1] === Tag.Volatile ? keyword + 2 : keyword + 1;
  let at = skimExpr(s, past(s, open, Tag.LParen), Level.Any);
  at = skimOperands(s, skimOperands(s, at, skimOutput), (_, input) => skimExpr(s, input, Level.Any));
  at = s.tags[at] === Tag.Colon ? skimItems(s, at + 1, Tag.RParen, false) : past(s, at, Tag.RParen);
  s.result = Yield.Value;
  return at;
}

function skimOperands(s: Skim, colon: Token, skimOperand: (s: Skim, first: Token) => Token): Token {
  if (s.tags[colon] !== Tag.Colon) return colon;
  let at = colon + 1;
  for (; s.tags[at] === Tag.LBracket; at++) {
    at = past(s, past(s, past(s, at + 1, Tag.Identifier), Tag.RBracket), Tag.String);
    at = past(s, skimOperand(s, past(s, at, Tag.LParen)), Tag.RParen);
    if (s.tags[at] !== Tag.Comma) break;
  }
  return at;
}

function skimOutput(s: Skim, first: Token): Token {
  if (s.tags[first] === Tag.Arrow) return skimType(s, first + 1, false);
  const end = past(s, first, Tag.Identifier);
  s.tally.mutate(s.tally.mention(first, Seen.Use));
  return end;
}
