import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { Level, Position, startsFieldInit } from "../syntax/grammar.js";
import { isNoreturnBuiltin } from "../syntax/queries.js";
import { skimContainer, skimErrorSet } from "./containers.js";
import { skimControl } from "./control-flow.js";
import { skimPrototype } from "./declarations.js";
import { giveUp } from "./doubt.js";
import { skimExpr, skimGrouped } from "./expressions.js";
import { past, type Skim, Yield } from "./state.js";

/** Those that `skimType` does not take itself. */
export function skimOperand(s: Skim, first: Token): Token {
  const { tags } = s;
  let at = first + 1;
  switch (tags[first]) {
    case Tag.Dot:
      return tags[at] === Tag.LBrace ? skimInit(s, at) : giveUp();
    case Tag.Builtin:
      return skimBuiltinCall(s, first);
    case Tag.LParen:
      return skimGrouped(s, first);
    case Tag.Identifier:
    case Tag.If:
    case Tag.Switch:
      return skimControl(s, first, Position.Type);
    case Tag.Unreachable:
      s.result = Yield.Jump;
      return at;
    case Tag.StringLine:
      while (tags[at] === Tag.StringLine) at++;
      break;
    case Tag.Error:
      at = tags[at] === Tag.LBrace ? skimErrorSet(s, at) : past(s, past(s, at, Tag.Dot), Tag.Identifier);
      break;
    case Tag.Fn:
      at = skimPrototype(s, at, false);
      break;
    default:
      at = skimContainer(s, first);
  }
  s.result = Yield.Value;
  return at;
}

function skimBuiltinCall(s: Skim, name: Token): Token {
  let at = past(s, name + 1, Tag.LParen);
  let result: number = isNoreturnBuiltin(s.tokens, name) ? Yield.Jump : Yield.Value;
  if (s.tokens.spells(name, "@field")) {
    at = past(s, skimExpr(s, at, Level.Any), Tag.Comma);
    result = s.result;
  }
  s.result = Yield.Value;
  at = skimItems(s, at, Tag.RParen, false);
  // Some builtins need a value for their last argument.
  if (s.result === Yield.Jump) giveUp();
  s.result = result;
  return at;
}

export function skimInit(s: Skim, open: Token): Token {
  const end = skimItems(s, open + 1, Tag.RBrace, startsFieldInit(s.tags, open + 1));
  s.result = Yield.Value;
  return end;
}

/** Through `close`. */
export function skimItems(s: Skim, first: Token, close: Tag, named: boolean): Token {
  const { tags } = s;
  let at = first;
  while (tags[at] !== close) {
    if (named) at = startsFieldInit(tags, at) ? at + 3 : giveUp();
    at = skimExpr(s, at, Level.Any);
    const tag: Tag = tags[at];
    if (tag === Tag.Comma) at++;
    else if (tag !== close) giveUp();
  }
  return at + 1;
}
