import { OPERATORS, Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { type Block, type Defer, Kind, type Node } from "./ast.js";
import { expectIf, Position, parseLabelable, parsePayload } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import { expectVarDecl } from "./declarations.js";
import { expectExpr, prefixed } from "./expressions.js";

const ASSIGNS = new Uint8Array(Tag.Count);
for (const operator of "= *= *%= *|= /= %= += +%= +|= -= -%= -|= <<= <<|= >>= &= ^= |=".split(" ")) {
  ASSIGNS[OPERATORS[operator]] = 1;
}

/** Block: `{` BlockStatement* `}` */
export function expectBlock(p: Cursor, label: Token): Block {
  const open = p.expect(Tag.LBrace);
  const start = p.listStart;
  while (!p.eat(Tag.RBrace)) {
    if (p.peek() === Tag.Eof) p.expected("'}'");
    p.add(expectStatement(p, true));
  }
  const statements = p.endList(start);
  return { kind: Kind.Block, first: label === NO_TOKEN ? open : label, last: p.at - 1, label, open, statements };
}

/** (label `:`)? Block */
export function parseBlockExpr(p: Cursor): Block | undefined {
  const labeled = p.peek() === Tag.Identifier && p.ahead(1) === Tag.Colon;
  return p.ahead(labeled ? 2 : 0) === Tag.LBrace ? expectBlock(p, p.eatNameAndColon()) : undefined;
}

/** Takes the statement's `;` too. Declarations and `defer` stand only directly in a block. */
export function expectStatement(p: Cursor, inBlock: boolean): Node {
  p.descend();
  const statement = parseKeywordStatement(p, inBlock) ?? expectSimpleStatement(p, p.at, inBlock);
  p.ascend();
  return statement;
}

function parseKeywordStatement(p: Cursor, inBlock: boolean): Node | undefined {
  const first = p.at;
  const tag = p.peek();
  switch (tag) {
    case Tag.Comptime: {
      p.at++;
      const body = parseBlockExpr(p) ?? expectSimpleStatement(p, first, inBlock);
      return body.first === first ? body : prefixed(first, tag, body);
    }
    case Tag.Nosuspend:
    case Tag.Suspend:
      p.at++;
      return prefixed(first, tag, expectBlockOrAssignment(p));
    case Tag.Defer:
    case Tag.Errdefer:
      return inBlock ? expectDefer(p) : undefined;
    case Tag.If:
      return expectIf(p, Position.Statement);
    case Tag.LBrace:
      return expectBlock(p, NO_TOKEN);
    case Tag.Identifier:
      if (p.ahead(1) !== Tag.Colon) return undefined;
      return parseLabelable(p, Position.Statement) ?? p.fail("expected 'var' or 'const' before variable declaration");
    case Tag.Inline:
    case Tag.While:
    case Tag.For:
    case Tag.Switch:
      return parseLabelable(p, Position.Statement);
    default:
      return undefined;
  }
}

/** Defer: (`defer` | `errdefer` Payload?) (Block | Assignment `;`) */
function expectDefer(p: Cursor): Defer {
  const first = p.at++;
  const payload = p.tags[first] === Tag.Errdefer ? parsePayload(p, 1, false) : undefined;
  const body = expectBlockOrAssignment(p);
  return { kind: Kind.Defer, first, last: body.last, branch: { lead: first, payload, body } };
}

function expectBlockOrAssignment(p: Cursor): Node {
  return parseBlockExpr(p) ?? expectSimpleStatement(p, p.at, false);
}

/** A declaration, assignment or expression, and its `;`. `first` may be a `comptime` before it. */
function expectSimpleStatement(p: Cursor, first: Token, mayDeclare: boolean): Node {
  const statement = expectAssignment(p, first, mayDeclare);
  p.expect(Tag.Semicolon, "after statement");
  return statement;
}

/** Assignment: Target (`,` Target)+ `=` Expr | VarDecl | SingleAssignment */
export function expectAssignment(p: Cursor, first: Token, mayDeclare: boolean): Node {
  if (mayDeclare && startsVarDecl(p)) {
    const declaration = expectVarDecl(p, first, true);
    return declaration.value ? declaration : expectDestructure(p, first, declaration, true);
  }
  const start = p.at;
  const head = expectExpr(p, "a statement");
  return p.peek() === Tag.Comma ? expectDestructure(p, first, head, mayDeclare) : finishAssignment(p, start, head);
}

function startsVarDecl(p: Cursor): boolean {
  const tag = p.peek();
  return tag === Tag.Const || tag === Tag.Var;
}

function expectDestructure(p: Cursor, first: Token, head: Node, mayDeclare: boolean): Node {
  const targets = [head];
  while (p.eat(Tag.Comma)) targets.push(mayDeclare && startsVarDecl(p) ? expectVarDecl(p, p.at, false) : expectExpr(p));
  p.expect(Tag.Equal);
  const value = expectExpr(p);
  return { kind: Kind.Destructure, first, last: value.last, targets, value };
}

/** SingleAssignment: Expr (AssignOperator Expr)? */
export function finishAssignment(p: Cursor, first: Token, target: Node): Node {
  const operator = p.peek();
  if (ASSIGNS[operator] === 0) return target;
  p.at++;
  const value = expectExpr(p);
  return { kind: Kind.Assign, first, last: p.at - 1, operator, target, value };
}
