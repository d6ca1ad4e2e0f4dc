import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import {
  type Branch,
  type Capture,
  type For,
  type If,
  type Jump,
  Kind,
  type Labeled,
  type Node,
  type Payload,
  type Prong,
  type Switch,
  type While,
} from "./ast.js";
import type { Cursor } from "./cursor.js";
import { expectExpr, expectGrouped, parseExpr } from "./expressions.js";
import { Declarations, PayloadForm, Placement } from "./grammar.js";
import { expectAssignment, expectBlock, expectStatement, finishAssignment, parseBlockExpr } from "./statements.js";
import { expectTypeExpr } from "./types.js";

/** Payload: `|` `*`? name (`,` `*`? name)* `|`. The `form` limits the number of names, and which may have a `*`. */
export function parsePayload(p: Cursor, form: PayloadForm): Payload | undefined {
  const first = p.at;
  if (form === PayloadForm.None || !p.eat(Tag.Pipe)) return undefined;
  const captures: Capture[] = [];
  const isFor = form === PayloadForm.For;
  const most = form === PayloadForm.Prong ? 2 : 1;
  do {
    const byPointer = form !== PayloadForm.Error && (isFor || captures.length === 0) && p.eat(Tag.Star);
    captures.push({ name: p.expect(Tag.Identifier), byPointer });
  } while ((isFor || captures.length < most) && p.eat(Tag.Comma) && !(isFor && p.peek() === Tag.Pipe));
  return { first, last: p.expect(Tag.Pipe), captures };
}

function expectBody(p: Cursor, placement: Placement): Node {
  if (placement === Placement.Statement) return parseBlockExpr(p) ?? expectAssignment(p, p.at, Declarations.Refused);
  return placement === Placement.Type ? expectTypeExpr(p) : expectExpr(p);
}

/**
 * Consumes an `else` if one follows, and tells whether it did. Without an `else`, a statement such as `if (c) f();`
 * must end in `;` unless its body is a block, and that `;` is consumed too.
 */
function eatElse(p: Cursor, placement: Placement, body: Node): boolean {
  if (p.eat(Tag.Else)) return true;
  if (placement === Placement.Statement && body.kind !== Kind.Block)
    p.expect(Tag.Semicolon, "or 'else' after statement");
  return false;
}

function expectElseBranch(p: Cursor, placement: Placement, form: PayloadForm): Branch {
  const lead = p.at - 1;
  const payload = parsePayload(p, form);
  return {
    lead,
    payload,
    body: placement === Placement.Statement ? expectStatement(p, Declarations.Refused) : expectBody(p, placement),
  };
}

/** If: `if` `(` Expr `)` Payload? Body (`else` Payload? Body)? */
export function expectIf(p: Cursor, placement: Placement): If {
  // An `else if` chain is read in a loop and linked afterwards, so that a long chain does not overflow the stack.
  const start = p.listStart;
  for (;;) {
    const first = p.at++;
    const condition = expectGrouped(p);
    const branch = { lead: p.at - 1, payload: parsePayload(p, PayloadForm.Value), body: expectBody(p, placement) };
    const last = p.at - 1;
    const hasElse = eatElse(p, placement, branch.body);
    const otherwise = hasElse && p.peek() !== Tag.If ? expectElseBranch(p, placement, PayloadForm.Error) : undefined;
    const node: If = {
      kind: Kind.If,
      first,
      last: otherwise ? otherwise.body.last : last,
      condition,
      branch,
      otherwise,
    };
    if (!hasElse || otherwise) return p.listStart === start ? node : p.endList<If>(start).reduceRight(linkElseIf, node);
    p.add(node);
  }
}

function linkElseIf(tail: If, { first, condition, branch }: If): If {
  const otherwise = { lead: tail.first - 1, payload: undefined, body: tail };
  return { kind: Kind.If, first, last: tail.last, condition, branch, otherwise };
}

/** Labelable: (label `:`)? (Block | `inline`? (While | For) | Switch). If none of these follows, no token is taken. */
export function parseLabelable(p: Cursor, placement: Placement): Labeled | undefined {
  const first = p.at;
  const label = p.eatNameAndColon();
  if (p.eat(Tag.Inline) && p.peek() !== Tag.While && p.peek() !== Tag.For) p.expected("'while' or 'for'");
  switch (p.peek()) {
    case Tag.LBrace:
      return expectBlock(p, label);
    case Tag.While:
      return expectWhile(p, first, label, placement);
    case Tag.For:
      return expectFor(p, first, label, placement);
    case Tag.Switch:
      return expectSwitch(p, first, label);
    default:
      p.at = first;
      return undefined;
  }
}

/** While: `while` `(` Expr `)` Payload? (`:` `(` Assignment `)`)? Body (`else` Payload? Body)? */
function expectWhile(p: Cursor, first: Token, label: Token, placement: Placement): While {
  p.at++;
  const condition = expectGrouped(p);
  const lead = p.at - 1;
  const payload = parsePayload(p, PayloadForm.Value);
  let step: Node | undefined;
  if (p.eat(Tag.Colon)) {
    p.expect(Tag.LParen);
    step = expectAssignment(p, p.at, Declarations.Refused);
    p.expect(Tag.RParen);
  }
  const branch = { lead, payload, body: expectBody(p, placement) };
  const otherwise = eatElse(p, placement, branch.body) ? expectElseBranch(p, placement, PayloadForm.Error) : undefined;
  return { kind: Kind.While, first, last: (otherwise ?? branch).body.last, label, condition, step, branch, otherwise };
}

/** For: `for` `(` (Expr (`..` Expr?)? `,`)+ `)` Payload Body (`else` Body)? */
function expectFor(p: Cursor, first: Token, label: Token, placement: Placement): For {
  p.at++;
  p.expect(Tag.LParen);
  const inputs: Node[] = [];
  do {
    const start = expectExpr(p);
    inputs.push(p.eat(Tag.DotDot) ? range(p, start, parseExpr(p)) : start);
    p.endItem(Tag.RParen, "for operand");
  } while (!p.eat(Tag.RParen));
  const lead = p.at - 1;
  const payload = parsePayload(p, PayloadForm.For) ?? p.expected("a loop payload");
  const { captures } = payload;
  if (captures.length > inputs.length) p.fail("extra capture in for loop", captures[inputs.length].name);
  if (captures.length < inputs.length) p.fail("for input is not captured", inputs[captures.length].first);
  const branch = { lead, payload, body: expectBody(p, placement) };
  const otherwise = eatElse(p, placement, branch.body) ? expectElseBranch(p, placement, PayloadForm.None) : undefined;
  return { kind: Kind.For, first, last: (otherwise ?? branch).body.last, label, inputs, branch, otherwise };
}

function range(p: Cursor, start: Node, end: Node | undefined): Node {
  return { kind: Kind.Range, first: start.first, last: p.at - 1, start, end };
}

/** Switch: `switch` `(` Expr `)` `{` (Prong `,`)* Prong? `}` */
function expectSwitch(p: Cursor, first: Token, label: Token): Switch {
  p.at++;
  const condition = expectGrouped(p);
  p.expect(Tag.LBrace);
  const prongs: Prong[] = [];
  while (!p.eat(Tag.RBrace)) {
    prongs.push(expectProng(p));
    p.endItem(Tag.RBrace, "switch prong");
  }
  return { kind: Kind.Switch, first, last: p.at - 1, label, condition, prongs };
}

/** Prong: `inline`? (`else` | (Expr (`...` Expr)? `,`)+) `=>` Payload? SingleAssignment */
function expectProng(p: Cursor): Prong {
  const first = p.at;
  p.eat(Tag.Inline);
  const itemsStart = p.listStart;
  if (!p.eat(Tag.Else)) {
    do {
      const start = parseExpr(p) ?? p.expected("a switch prong");
      p.add(p.eat(Tag.Ellipsis) ? range(p, start, expectExpr(p)) : start);
    } while (p.eat(Tag.Comma) && p.peek() !== Tag.FatArrow);
  }
  const items = p.endList(itemsStart);
  const lead = p.expect(Tag.FatArrow);
  const payload = parsePayload(p, PayloadForm.Prong);
  const body = finishAssignment(p, p.at, expectExpr(p));
  return { kind: Kind.Prong, first, last: p.at - 1, items, branch: { lead, payload, body } };
}

/** Jump: (`return` | (`break` | `continue`) (`:` label)?) Expr? */
export function expectJump(p: Cursor): Jump {
  const first = p.at++;
  const labeled = p.tags[first] !== Tag.Return && p.peek() === Tag.Colon && p.ahead(1) === Tag.Identifier;
  if (labeled) p.at += 2;
  const value = parseExpr(p);
  return { kind: Kind.Jump, first, last: p.at - 1, target: labeled ? first + 2 : NO_TOKEN, value };
}
