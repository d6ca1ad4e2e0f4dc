import { Tag, tagSet } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { expectAsm } from "./asm.js";
import { Kind, type Node, type Prefix } from "./ast.js";
import { expectIf, expectJump, parseLabelable, parsePayload } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import {
  ENDS_EXPRESSION,
  Level,
  MAX_NESTING,
  PayloadForm,
  Placement,
  PRECEDENCE,
  STARTS_UNARY,
  Suffix,
  spacingFault,
} from "./grammar.js";
import { expectBlock } from "./statements.js";
import { parseTypeExpr } from "./types.js";

/** A name followed by one of these tokens may be a label (`name:`) or the keyword of `await x` or `async f()`. */
const CONTINUES_UNARY = tagSet(":", Tag.Identifier, Tag.Builtin);

/** Parses `(` Expr `)`, and returns the expression without a node for the parentheses. */
export function expectGrouped(p: Cursor): Node {
  p.expect(Tag.LParen);
  const node = expectExpr(p);
  p.expect(Tag.RParen);
  return node;
}

export function prefixed(first: Token, operator: Tag, operand: Node): Prefix {
  return { kind: Kind.Prefix, first, last: operand.last, operator, operand };
}

/** Expr: Unary (BinaryOperator Unary)*. It takes only the operators whose precedence is at least `loosest`. */
export function parseExpr(p: Cursor, loosest: number = Level.Any): Node | undefined {
  const { tags, at: first } = p;
  const tag = tags[first];
  const next = tags[first + 1];
  // This shortcut pays because a third of all expressions are a single token.
  if (ENDS_EXPRESSION[next] === 1 && (tag === Tag.Identifier || tag === Tag.Number || tag === Tag.String)) {
    p.at = first + 1;
    return { kind: tag === Tag.Identifier ? Kind.Identifier : Kind.Literal, first, last: first };
  }
  if (++p.depth > MAX_NESTING) p.tooDeep();
  const mayBeUnary = tag === Tag.Identifier ? CONTINUES_UNARY[next] : STARTS_UNARY[tag];
  let left = mayBeUnary === 1 ? parseUnary(p) : parseTypeExpr(p, Suffix.TakeInit);
  if (left !== undefined && PRECEDENCE[tags[p.at]] >= loosest) left = expectOperators(p, first, left, loosest);
  p.depth--;
  return left;
}

export function expectExpr(p: Cursor): Node {
  return parseExpr(p) ?? p.expected("an expression");
}

function expectOperators(p: Cursor, first: Token, operand: Node, loosest: number): Node {
  let left = operand;
  let previous = 0;
  for (let operator: Tag = p.tags[p.at]; PRECEDENCE[operator] >= loosest; operator = p.tags[p.at]) {
    const precedence = PRECEDENCE[operator];
    if (precedence === Level.Comparison && previous === Level.Comparison)
      p.fail("comparison operators cannot be chained");
    previous = precedence;
    const token = p.at++;
    const payload = operator === Tag.Catch ? parsePayload(p, PayloadForm.Error) : undefined;
    const right = parseExpr(p, precedence + 1) ?? p.expected("an expression");
    const fault = spacingFault(p.tokens, token);
    if (fault !== undefined) p.fail(fault, token);
    left =
      operator === Tag.Catch
        ? { kind: Kind.Catch, first, last: p.at - 1, left, handler: { lead: token, payload, body: right } }
        : { kind: Kind.Binary, first, last: p.at - 1, operator, left, right };
  }
  return left;
}

/** Unary: PrefixOperator* (Asm | If | Loop | Jump | Block | keyword Expr | Type Init?) */
function parseUnary(p: Cursor): Node | undefined {
  const tag = p.tags[p.at];
  switch (tag) {
    case Tag.Identifier: {
      const next = p.ahead(1);
      if (next !== Tag.Colon) return parseAsyncOrAwait(p) ?? parseTypeExpr(p, Suffix.Leave);
      // A labelled block or switch may be followed by a suffix such as `.x`, so `parseTypeExpr` reads it as an operand.
      const labelsLoop = p.ahead(2) !== Tag.LBrace && p.ahead(2) !== Tag.Switch;
      return (labelsLoop && parseLabelable(p, Placement.Expression)) || parseTypeExpr(p, Suffix.TakeInit);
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
      return expectIf(p, Placement.Expression);
    case Tag.Inline:
    case Tag.While:
    case Tag.For:
      return parseLabelable(p, Placement.Expression);
    case Tag.LBrace:
      return expectBlock(p, NO_TOKEN);
    default:
      return expectAsm(p);
  }
}

function expectPrefix(p: Cursor, operator: Tag): Prefix {
  const first = p.at++;
  const operand = parseExpr(p, Level.None) ?? p.expected("an expression");
  return { kind: Kind.Prefix, first, last: p.at - 1, operator, operand };
}

/**
 * Parses `async x` or `await x`, which exist up to Zig 0.14. From 0.15 both words are ordinary names. There is no
 * ambiguity, because this is called only when a name or builtin follows the word. If the word were an ordinary name,
 * `await x` would be a syntax error.
 */
function parseAsyncOrAwait(p: Cursor): Prefix | undefined {
  const word = p.tokens.slice(p.at);
  if (word !== "async" && word !== "await") return undefined;
  return expectPrefix(p, word === "async" ? Tag.Async : Tag.Await);
}
