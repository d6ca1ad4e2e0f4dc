import { Tag, tagSet } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import {
  ENDS_EXPRESSION,
  Level,
  MAX_NESTING,
  Position,
  PRECEDENCE,
  STARTS_UNARY,
  spacingFault,
} from "../syntax/grammar.js";
import { skimAsm } from "./asm.js";
import { skimControl, skimJump, skimLastCapture } from "./control-flow.js";
import { giveUp } from "./doubt.js";
import { past, type Skim, Yield } from "./state.js";
import { skimType } from "./types.js";

const STARTS_LOOP = tagSet("while for inline");

export function skimExpr(s: Skim, first: Token, loosest: number): Token {
  const { tags } = s;
  const tag: Tag = tags[first];
  if (++s.depth > MAX_NESTING) giveUp();
  const labelsLoop = tags[first + 1] === Tag.Colon && tag === Tag.Identifier && STARTS_LOOP[tags[first + 2]] === 1;
  let at = STARTS_UNARY[tag] === 1 || labelsLoop ? skimUnary(s, first) : skimType(s, first, true);
  if (PRECEDENCE[tags[at]] >= loosest) at = skimOperators(s, at, loosest);
  s.depth--;
  return at;
}

/** An expression that may not be a jump. */
export function skimValue(s: Skim, first: Token): Token {
  const end = skimExpr(s, first, Level.Any);
  if (s.result === Yield.Jump) giveUp();
  s.result = Yield.Value;
  return end;
}

export function skimOptionalValue(s: Skim, first: Token): Token {
  const tag: Tag = s.tags[first];
  return ENDS_EXPRESSION[tag] === 1 || tag === Tag.Colon || tag === Tag.Catch ? first : skimValue(s, first);
}

export function skimGrouped(s: Skim, open: Token): Token {
  return past(s, skimExpr(s, past(s, open, Tag.LParen), Level.Any), Tag.RParen);
}

const MAY_PRECEDE_JUMP = tagSet("catch orelse and or");

function skimOperators(s: Skim, first: Token, loosest: number): Token {
  const { tags, tally } = s;
  const { height } = tally;
  let at = first;
  let previous = 0;
  for (let operator: Tag = tags[at]; PRECEDENCE[operator] >= loosest; operator = tags[at]) {
    const precedence = PRECEDENCE[operator];
    const left = s.result;
    const isChained = previous === precedence && precedence === Level.Comparison;
    if (left === Yield.Jump || isChained || spacingFault(s.tokens, at) !== undefined) giveUp();
    previous = precedence;
    const hasPayload = tags[at + 1] === Tag.Pipe && operator === Tag.Catch;
    at = skimExpr(s, hasPayload ? skimLastCapture(s, at + 2) : at + 1, precedence + 1);
    if (s.result === Yield.Jump && MAY_PRECEDE_JUMP[operator] === 0) giveUp();
    if (hasPayload) tally.leave(height);
    s.result = operator === Tag.Catch || operator === Tag.Orelse ? left : Yield.Value;
  }
  return at;
}

const PREFIX_OPERATORS = tagSet("! - -% ~ & try comptime");

function skimUnary(s: Skim, first: Token): Token {
  const tag: Tag = s.tags[first];
  if (tag === Tag.Return || tag === Tag.Break || tag === Tag.Continue) return skimJump(s, first);
  if (PREFIX_OPERATORS[tag] === 0)
    return tag === Tag.Asm ? skimAsm(s, first) : skimControl(s, first, Position.Expression);
  const end = skimExpr(s, first + 1, tag === Tag.Comptime ? Level.Any : Level.None);
  if (tag === Tag.Ampersand) s.tally.mutate(s.result);
  if (tag !== Tag.Try) s.result = Yield.Value;
  else if (s.result === Yield.Jump) giveUp();
  return end;
}
