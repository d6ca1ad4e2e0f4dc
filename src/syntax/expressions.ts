import { KEYWORDS, OPERATORS, Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { expectAsm } from "./asm.js";
import { Kind, type Node, type Prefix } from "./ast.js";
import { expectIf, expectJump, Position, parseLabelable, parsePayload } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import { expectInit } from "./operands.js";
import { expectBlock } from "./statements.js";
import { parseTypeExpr } from "./types.js";

/** Loosest first. */
const BINARY_LEVELS = [
  "or",
  "and",
  "== != < > <= >=",
  "& ^ | orelse catch",
  "<< <<| >>",
  "+ - ++ +% -% +| -|",
  "|| * / % ** *% *|",
];
const COMPARISON = 3;

/** From 1 for each binary operator; 0 for other tokens. */
const PRECEDENCE = new Uint8Array(Tag.Count);
BINARY_LEVELS.forEach((level, index) => {
  for (const operator of level.split(" ")) PRECEDENCE[OPERATORS[operator] ?? KEYWORDS[operator]] = index + 1;
});

export function parseExpr(p: Cursor): Node | undefined {
  return parseBinary(p, 1);
}

export function expectExpr(p: Cursor, what = "an expression"): Node {
  return parseBinary(p, 1) ?? p.expected(what);
}

/** `(` Expr `)`, giving the expression alone. */
export function expectGrouped(p: Cursor): Node {
  p.expect(Tag.LParen);
  const node = expectExpr(p);
  p.expect(Tag.RParen);
  return node;
}

export function prefixed(first: Token, operator: Tag, operand: Node): Prefix {
  return { kind: Kind.Prefix, first, last: operand.last, operator, operand };
}

/** Expr: Unary (BinaryOperator Unary)*, by precedence climbing. */
function parseBinary(p: Cursor, loosest: number): Node | undefined {
  p.descend();
  let left = parseUnary(p);
  let previous = 0;
  while (left && PRECEDENCE[p.peek()] >= loosest) {
    const operator = p.peek();
    const precedence = PRECEDENCE[operator];
    if (precedence === COMPARISON && previous === COMPARISON) p.fail("comparison operators cannot be chained");
    previous = precedence;
    const token = p.at++;
    const payload = operator === Tag.Catch ? parsePayload(p, 1, false) : undefined;
    const right: Node = parseBinary(p, precedence + 1) ?? p.expected("an expression");
    checkSpacing(p, token);
    const { first }: Node = left;
    left =
      operator === Tag.Catch
        ? { kind: Kind.Catch, first, last: right.last, left, handler: { lead: token, payload, body: right } }
        : { kind: Kind.Binary, first, last: right.last, operator, left, right };
  }
  p.ascend();
  return left;
}

function checkSpacing(p: Cursor, operator: Token): void {
  const { text, starts, ends } = p.tokens;
  const after = text.charCodeAt(ends[operator]);
  if (after === 0x26 && p.tags[operator] === Tag.Ampersand) {
    p.fail("ambiguous use of '&&'; use 'and' for logical AND", operator);
  }
  if (text.charCodeAt(starts[operator] - 1) <= 0x20 !== after <= 0x20) {
    p.fail(`binary operator '${p.tokens.slice(operator)}' has whitespace on one side, but not the other`, operator);
  }
}

/** Unary: PrefixOperator* (Asm | If | Loop | Jump | Block | keyword Expr | Type Init?) */
function parseUnary(p: Cursor): Node | undefined {
  const tag = p.peek();
  switch (tag) {
    case Tag.Identifier: {
      const next = p.peek(1);
      if (next === Tag.Identifier || next === Tag.Builtin) return parseAsyncOrAwait(p) ?? parseTypeExpr(p);
      // A labelled block or switch may take a suffix, so those are operands.
      const labelsLoop = next === Tag.Colon && p.peek(2) !== Tag.LBrace && p.peek(2) !== Tag.Switch;
      return (labelsLoop && parseLabelable(p, Position.Expression)) || parseInitialized(p);
    }
    case Tag.Bang:
    case Tag.Minus:
    case Tag.MinusPercent:
    case Tag.Tilde:
    case Tag.Ampersand:
    case Tag.Try:
      return expectPrefix(p, tag);
    case Tag.Comptime:
    case Tag.Nosuspend:
    case Tag.Resume:
      return prefixed(p.at++, tag, expectExpr(p));
    case Tag.Return:
    case Tag.Break:
    case Tag.Continue:
      return expectJump(p);
    case Tag.If:
      return expectIf(p, Position.Expression);
    case Tag.Inline:
    case Tag.While:
    case Tag.For:
      return parseLabelable(p, Position.Expression);
    case Tag.LBrace:
      return expectBlock(p, NO_TOKEN);
    case Tag.Asm:
      return expectAsm(p);
    default:
      return parseInitialized(p);
  }
}

function expectPrefix(p: Cursor, operator: Tag): Prefix {
  const first = p.at++;
  p.descend();
  const operand = parseUnary(p) ?? p.expected("an expression");
  p.ascend();
  return prefixed(first, operator, operand);
}

/** Two names in a row are otherwise a mistake, so this cannot misread Zig 0.15 and later. */
function parseAsyncOrAwait(p: Cursor): Prefix | undefined {
  const word = p.tokens.slice(p.at);
  if (word !== "async" && word !== "await") return undefined;
  return expectPrefix(p, word === "async" ? Tag.Async : Tag.Await);
}

function parseInitialized(p: Cursor): Node | undefined {
  const type = parseTypeExpr(p);
  return type && p.peek() === Tag.LBrace ? expectInit(p, type.first, type) : type;
}
