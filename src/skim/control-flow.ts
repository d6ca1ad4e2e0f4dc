import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { ENDS_EXPRESSION, Level, Position, startsBlock } from "../syntax/grammar.js";
import { giveUp } from "./doubt.js";
import { skimExpr, skimGrouped, skimOptionalValue } from "./expressions.js";
import { isBlank, past, pastComma, type Skim, Yield } from "./state.js";
import { skimAssignment, skimBlock, skimSingleAssignment, skimStatement } from "./statements.js";
import { skimType } from "./types.js";

/** A block, `if`, loop or `switch`, with its label. A wish for its address is not followed into the branches. */
export function skimControl(s: Skim, first: Token, position: Position): Token {
  const { tags, tally } = s;
  const { height } = tally;
  const isLabeled = tags[first] === Tag.Identifier;
  let at = isLabeled ? first + 2 : first;
  if (tags[at] === Tag.Inline && (tags[at + 1] === Tag.While || tags[at + 1] === Tag.For)) at++;
  const keyword: Tag = tags[at];
  const isCounter: boolean[] | undefined = keyword === Tag.For ? [] : undefined;
  if (isCounter) at = skimInputs(s, at + 1, isCounter);
  else if (keyword === Tag.If ? !isLabeled : keyword === Tag.While || keyword === Tag.Switch) {
    at = skimGrouped(s, at + 1);
  } else if (keyword !== Tag.LBrace) giveUp();
  const condition = s.result;
  if (isLabeled) tally.declareLabel(first);
  if (keyword === Tag.LBrace) at = skimBlock(s, at);
  else if (keyword === Tag.Switch) at = skimProngs(s, at, condition);
  else {
    const outsideBranch = tally.height;
    if (isCounter) at = skimLoopPayload(s, at, isCounter);
    else if (tags[at] === Tag.Pipe) at = past(s, skimCapture(s, at + 1, true, condition), Tag.Pipe);
    if (keyword === Tag.While && tags[at] === Tag.Colon) {
      at = past(s, skimAssignment(s, past(s, at + 1, Tag.LParen), false), Tag.RParen);
    }
    at = skimBranches(s, at, position, outsideBranch, keyword !== Tag.For);
  }
  tally.leave(height);
  s.result = Yield.Value;
  return at;
}

/** `*`? name. Through a `*`, it mutates the local behind `condition`. */
function skimCapture(s: Skim, first: Token, mayBeBlank: boolean, condition: number): Token {
  const byPointer = s.tags[first] === Tag.Star;
  const name = byPointer ? first + 1 : first;
  const end = past(s, name, Tag.Identifier);
  if (byPointer) s.tally.mutate(condition);
  if (byPointer || !mayBeBlank || !isBlank(s, name)) s.tally.declare(name, false);
  return end;
}

/** name `|`, for an error or a tag. */
export function skimLastCapture(s: Skim, name: Token): Token {
  const end = past(s, past(s, name, Tag.Identifier), Tag.Pipe);
  s.tally.declare(name, false);
  return end;
}

/** Adds to `isCounter`, for each input of a `for`, whether it is a range without an end. */
function skimInputs(s: Skim, open: Token, isCounter: boolean[]): Token {
  const { tags } = s;
  let at = past(s, open, Tag.LParen);
  do {
    at = skimExpr(s, at, Level.Any);
    const isRange = tags[at] === Tag.DotDot;
    isCounter.push(isRange && ENDS_EXPRESSION[tags[at + 1]] === 1);
    at = pastComma(s, isRange ? skimOptionalValue(s, at + 1) : at, Tag.RParen);
  } while (tags[at] !== Tag.RParen);
  return at + 1;
}

function skimLoopPayload(s: Skim, pipe: Token, isCounter: readonly boolean[]): Token {
  let at = past(s, pipe, Tag.Pipe);
  for (let index = 0; index < isCounter.length; index++) {
    at = pastComma(s, skimCapture(s, at, !isCounter[index], Yield.Value), Tag.Pipe);
  }
  return past(s, at, Tag.Pipe);
}

/** The body, after which the scope goes back to `height`, and any `else`. */
function skimBranches(s: Skim, body: Token, position: Position, height: number, takesError: boolean): Token {
  const { tags } = s;
  const isStatement = position === Position.Statement;
  const needsSemicolon = isStatement && !startsBlock(tags, body);
  let at: Token;
  if (!isStatement) at = skimBody(s, body, position);
  else at = needsSemicolon ? skimAssignment(s, body, false) : skimControl(s, body, position);
  s.tally.leave(height);
  if (tags[at] !== Tag.Else) return needsSemicolon ? past(s, at, Tag.Semicolon) : at;
  if (tags[++at] === Tag.Pipe && takesError && tags[at + 1] !== Tag.Star) {
    at = past(s, skimCapture(s, at + 1, true, Yield.Value), Tag.Pipe);
  }
  return isStatement ? skimStatement(s, at, false) : skimBody(s, at, position);
}

function skimBody(s: Skim, first: Token, position: Position): Token {
  return position === Position.Type ? skimType(s, first, false) : skimExpr(s, first, Level.Any);
}

function skimProngs(s: Skim, open: Token, condition: number): Token {
  const { tags, tally } = s;
  const { height } = tally;
  let at = past(s, open, Tag.LBrace);
  while (tags[at] !== Tag.RBrace) {
    if (tags[at] === Tag.Inline) at++;
    at = past(s, tags[at] === Tag.Else ? at + 1 : skimProngItems(s, at), Tag.FatArrow);
    if (tags[at] === Tag.Pipe) {
      at = skimCapture(s, at + 1, tags[at + 2] === Tag.Comma, condition);
      at = tags[at] === Tag.Comma ? skimLastCapture(s, at + 1) : past(s, at, Tag.Pipe);
    }
    at = pastComma(s, skimSingleAssignment(s, at), Tag.RBrace);
    tally.leave(height);
  }
  return at + 1;
}

function skimProngItems(s: Skim, first: Token): Token {
  const { tags, tally } = s;
  const { labelFence } = tally;
  // The switch's own label does not reach its items.
  tally.labelFence = first;
  let at = first;
  do {
    const next: Tag = tags[at + 1];
    at = (next === Tag.Comma || next === Tag.FatArrow) && isBlank(s, at) ? at + 1 : skimExpr(s, at, Level.Any);
    if (tags[at] === Tag.Ellipsis) at = skimExpr(s, at + 1, Level.Any);
  } while (tags[at] === Tag.Comma && tags[++at] !== Tag.FatArrow);
  tally.labelFence = labelFence;
  return at;
}

export function skimJump(s: Skim, keyword: Token): Token {
  const { tags } = s;
  const isLabeled =
    tags[keyword + 1] === Tag.Colon && tags[keyword + 2] === Tag.Identifier && tags[keyword] !== Tag.Return;
  if (isLabeled) s.tally.jumpTo(keyword + 2);
  const end = skimOptionalValue(s, keyword + (isLabeled ? 3 : 1));
  s.result = Yield.Jump;
  return end;
}
