import { KEYWORDS, OPERATORS, Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { expectAsm } from "./asm.js";
import { Kind, type Node, type Prefix } from "./ast.js";
import { expectIf, expectJump, Position, parseLabelable, parsePayload } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import { expectInit, withSuffixes } from "./operands.js";
import { expectBlock } from "./statements.js";
import { expectErrorUnion, parseTypeExpr } from "./types.js";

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

const ENDS_EXPRESSION = new Uint8Array(Tag.Count);
for (const tag of [Tag.Comma, Tag.RParen, Tag.Semicolon, Tag.RBracket, Tag.RBrace, Tag.Equal]) ENDS_EXPRESSION[tag] = 1;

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
  const { tags, at: first } = p;
  // Many expressions are one token, and skip the descent.
  if (ENDS_EXPRESSION[tags[first + 1]] === 1) {
    const tag = tags[first];
    if (tag === Tag.Identifier) return { kind: Kind.Identifier, first, last: p.at++ };
    if (tag === Tag.Number || tag === Tag.String) return { kind: Kind.Literal, first, last: p.at++ };
  }
  p.descend();
  let left = parseUnary(p);
  if (left && PRECEDENCE[tags[p.at]] >= loosest) left = expectOperators(p, first, left, loosest);
  p.ascend();
  return left;
}

function expectOperators(p: Cursor, first: Token, operand: Node, loosest: number): Node {
  let left = operand;
  let previous = 0;
  for (let operator = p.peek(); PRECEDENCE[operator] >= loosest; operator = p.peek()) {
    const precedence = PRECEDENCE[operator];
    if (precedence === COMPARISON && previous === COMPARISON) p.fail("comparison operators cannot be chained");
    previous = precedence;
    const token = p.at++;
    const payload = operator === Tag.Catch ? parsePayload(p, 1, false) : undefined;
    const right = parseBinary(p, precedence + 1) ?? p.expected("an expression");
    checkSpacing(p, token);
    left =
      operator === Tag.Catch
        ? { kind: Kind.Catch, first, last: p.at - 1, left, handler: { lead: token, payload, body: right } }
        : { kind: Kind.Binary, first, last: p.at - 1, operator, left, right };
  }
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
      const next = p.ahead(1);
      if (next === Tag.Identifier || next === Tag.Builtin) return parseAsyncOrAwait(p) ?? parseTypeExpr(p);
      if (next !== Tag.Colon) return expectNamePath(p);
      // A labelled block or switch may take a suffix, so those are operands.
      const labelsLoop = p.ahead(2) !== Tag.LBrace && p.ahead(2) !== Tag.Switch;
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
  const first = p.at;
  const type = parseTypeExpr(p);
  return type && p.peek() === Tag.LBrace ? expectInit(p, first, type) : type;
}

/** `parseInitialized` for the commonest start, a plain name, in fewer calls. */
function expectNamePath(p: Cursor): Node {
  const first = p.at++;
  const path = withSuffixes(p, first, { kind: Kind.Identifier, first, last: first });
  const type = p.peek() === Tag.Bang ? expectErrorUnion(p, first, path) : path;
  return p.peek() === Tag.LBrace ? expectInit(p, first, type) : type;
}
