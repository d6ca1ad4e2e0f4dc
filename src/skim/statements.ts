import { Tag, tagSet } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { ASSIGNS, ENDS_EXPRESSION, Level, MAX_NESTING, Position, startsBlock } from "../syntax/grammar.js";
import { skimControl, skimLastCapture } from "./control-flow.js";
import { skimVarDecl } from "./declarations.js";
import { giveUp } from "./doubt.js";
import { skimExpr, skimValue } from "./expressions.js";
import { isBlank, past, type Skim, Yield } from "./state.js";
import { Seen } from "./tally.js";

export function skimBlock(s: Skim, open: Token): Token {
  const { tags, tally } = s;
  const { height } = tally;
  let at = past(s, open, Tag.LBrace);
  s.result = Yield.Value;
  while (tags[at] !== Tag.RBrace) at = s.result === Yield.Jump ? giveUp() : skimStatement(s, at, true);
  tally.leave(height);
  s.result = Yield.Value;
  return at + 1;
}

const STARTS_CONTROL = tagSet("{ if while for inline switch");

export function skimStatement(s: Skim, first: Token, inBlock: boolean): Token {
  const { tags } = s;
  const tag: Tag = tags[first];
  let end: Token;
  if (++s.depth > MAX_NESTING) giveUp();
  if (STARTS_CONTROL[tag] === 1 || (tags[first + 1] === Tag.Colon && tag === Tag.Identifier)) {
    end = skimControl(s, first, Position.Statement);
  } else if (tag === Tag.Comptime) end = skimBlockOrAssignment(s, first + 1, inBlock);
  else if (inBlock && (tag === Tag.Defer || tag === Tag.Errdefer)) {
    const { height } = s.tally;
    const hasPayload = tags[first + 1] === Tag.Pipe && tag === Tag.Errdefer;
    end = skimBlockOrAssignment(s, hasPayload ? skimLastCapture(s, first + 2) : first + 1, false);
    s.tally.leave(height);
  } else end = past(s, skimAssignment(s, first, inBlock), Tag.Semicolon);
  s.depth--;
  return end;
}

function skimBlockOrAssignment(s: Skim, first: Token, mayDeclare: boolean): Token {
  if (startsBlock(s.tags, first)) return skimControl(s, first, Position.Statement);
  const end = past(s, skimAssignment(s, first, mayDeclare), Tag.Semicolon);
  s.result = Yield.Value;
  return end;
}

export function skimAssignment(s: Skim, first: Token, mayDeclare: boolean): Token {
  const { tags } = s;
  const tag: Tag = tags[first];
  if (mayDeclare && (tag === Tag.Const || tag === Tag.Var)) {
    const equal = skimVarDecl(s, first);
    if (tags[equal] !== Tag.Equal) return skimDestructure(s, equal, [first], true);
    const end = skimValue(s, equal + 1);
    s.tally.declare(first + 1, tag === Tag.Var);
    return end;
  }
  const at = skimTarget(s, first);
  if (tags[at] !== Tag.Comma) return finishAssignment(s, first, at);
  s.tally.mutate(s.result);
  return skimDestructure(s, at, [], mayDeclare);
}

/** An expression, or a `_` that is assigned to. */
function skimTarget(s: Skim, first: Token): Token {
  const next: Tag = s.tags[first + 1];
  s.result = Yield.Value;
  return (next === Tag.Equal || next === Tag.Comma) && isBlank(s, first) ? first + 1 : skimExpr(s, first, Level.Any);
}

/** The result of a prong, where a `_` before a comma is no target. */
export function skimSingleAssignment(s: Skim, first: Token): Token {
  const end = s.tags[first + 1] === Tag.Equal ? skimTarget(s, first) : skimExpr(s, first, Level.Any);
  return finishAssignment(s, first, end);
}

function finishAssignment(s: Skim, target: Token, operator: Token): Token {
  if (ASSIGNS[s.tags[operator]] === 0) return operator;
  s.tally.mutate(s.result);
  const end = isBlank(s, target) ? skimDiscarded(s, operator + 1) : skimExpr(s, operator + 1, Level.Any);
  s.result = Yield.Value;
  return end;
}

function skimDiscarded(s: Skim, first: Token): Token {
  const { tags } = s;
  let name = first;
  while (tags[name] === Tag.LParen) name++;
  if (ENDS_EXPRESSION[tags[name + 1]] === 0 || tags[name] !== Tag.Identifier) return skimExpr(s, first, Level.Any);
  // `_ = (x)` discards `x`, and `_ = (x).y` uses it.
  if (name > first) giveUp();
  s.tally.mention(name, Seen.Discard);
  return name + 1;
}

/** From the first comma on. `declared` holds the `const` or `var` of each new name. */
function skimDestructure(s: Skim, comma: Token, declared: Token[], mayDeclare: boolean): Token {
  const { tags, tally } = s;
  let at = comma;
  do {
    at = past(s, at, Tag.Comma);
    if (mayDeclare && (tags[at] === Tag.Const || tags[at] === Tag.Var)) {
      declared.push(at);
      at = skimVarDecl(s, at);
    } else {
      at = skimTarget(s, at);
      tally.mutate(s.result);
    }
  } while (tags[at] !== Tag.Equal);
  at = skimValue(s, at + 1);
  for (const keyword of declared) tally.declare(keyword + 1, tags[keyword] === Tag.Var);
  return at;
}
