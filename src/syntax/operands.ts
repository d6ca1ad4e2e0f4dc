import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { type Init, Kind, type Node } from "./ast.js";
import { expectContainer, expectErrorSet } from "./containers.js";
import { expectIf, parseLabelable } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import { expectFunction } from "./declarations.js";
import { expectExpr, expectGrouped, parseExpr, prefixed } from "./expressions.js";
import { Placement, Suffix, startsFieldInit } from "./grammar.js";
import { expectTypeExpr } from "./types.js";

/** Parses the `.*` or `.?` after `object`. */
export function expectDerefOrUnwrap(p: Cursor, first: Token, object: Node): Node {
  const kind = p.tags[p.at++] === Tag.DotStar ? Kind.Deref : Kind.Unwrap;
  if (kind === Kind.Unwrap && !p.eat(Tag.Question)) p.expected("a field name, '*' or '?'");
  return { kind, first, last: p.at - 1, object };
}

/** Subscript: `[` Expr (`..` Expr? (`:` Expr)?)? `]` */
export function expectSubscript(p: Cursor, first: Token, object: Node): Node {
  p.at++;
  const index = expectExpr(p);
  if (!p.eat(Tag.DotDot)) return { kind: Kind.Index, first, last: p.expect(Tag.RBracket), object, index };
  const end = parseExpr(p);
  const bounds = end ? [index, end] : [index];
  if (p.eat(Tag.Colon)) bounds.push(expectExpr(p));
  return { kind: Kind.Slice, first, last: p.expect(Tag.RBracket), object, bounds };
}

/** Arguments: `(` (Expr `,`)* Expr? `)`. The caller must have checked that the current token is the `(`. */
export function expectArguments(p: Cursor): readonly Node[] {
  p.at++;
  return expectItems(p, Tag.RParen);
}

/** Init: `{` ((`.` name `=` Expr `,`)* | (Expr `,`)*) `}`. The last comma is optional. */
export function expectInit(p: Cursor, first: Token, type: Node | undefined): Init {
  const open = p.at++;
  const named = startsFieldInit(p.tags, p.at);
  const elements = expectItems(p, Tag.RBrace);
  return { kind: Kind.Init, first, last: p.at - 1, type, open, named, elements };
}

/** Parses the items of an argument list or an initializer, and then the closing bracket `close`. */
function expectItems(p: Cursor, close: Tag.RParen | Tag.RBrace): readonly Node[] {
  const { tags, items, listStart } = p;
  const named = close === Tag.RBrace && startsFieldInit(tags, p.at);
  while (tags[p.at] !== close) {
    if (named && !startsFieldInit(p.tags, p.at)) p.expected("a field initializer");
    if (named) p.at += 3;
    const item = parseExpr(p) ?? p.expected("an expression");
    items[p.listStart++] = item;
    const tag = tags[p.at];
    if (tag === Tag.Comma) p.at++;
    else if (tag !== close) p.endItem(close, close === Tag.RParen ? "argument" : "initializer");
  }
  p.at++;
  return p.endList(listStart);
}

export function parseOperand(p: Cursor): Node | undefined {
  const { tags, at: first } = p;
  switch (tags[first]) {
    case Tag.Identifier:
      return parseLabelable(p, Placement.Type) ?? { kind: Kind.Identifier, first, last: p.at++ };
    case Tag.Number:
    case Tag.String:
    case Tag.Char:
    case Tag.Anyframe:
      return { kind: Kind.Literal, first, last: p.at++ };
    case Tag.Dot:
      if (tags[++p.at] === Tag.LBrace) return expectInit(p, first, undefined);
      return { kind: Kind.Literal, first, last: p.expect(Tag.Identifier, "or '{' after '.'") };
    case Tag.Builtin: {
      if (tags[++p.at] !== Tag.LParen) p.expect(Tag.LParen);
      const args = expectArguments(p);
      return { kind: Kind.BuiltinCall, first, last: p.at - 1, args };
    }
    case Tag.LParen: {
      const operand = expectGrouped(p);
      return { kind: Kind.Group, first, last: p.at - 1, operand };
    }
    case Tag.StringLine:
      while (p.eat(Tag.StringLine)) {}
      return { kind: Kind.Literal, first, last: p.at - 1 };
    case Tag.Unreachable:
      return { kind: Kind.Unreachable, first, last: p.at++ };
    case Tag.Error:
      if (p.ahead(1) === Tag.LBrace) return expectErrorSet(p);
      p.at++;
      p.expect(Tag.Dot, "or '{' after 'error'");
      return { kind: Kind.ErrorValue, first, last: p.expect(Tag.Identifier) };
    case Tag.Extern:
    case Tag.Packed:
    case Tag.Struct:
    case Tag.Enum:
    case Tag.Union:
    case Tag.Opaque:
      return expectContainer(p);
    case Tag.Fn:
      return expectFunction(p, first, Suffix.Leave);
    case Tag.Comptime:
      return prefixed(p.at++, Tag.Comptime, expectTypeExpr(p));
    case Tag.If:
      return expectIf(p, Placement.Type);
    case Tag.Inline:
    case Tag.While:
    case Tag.For:
    case Tag.Switch:
      return parseLabelable(p, Placement.Type);
    default:
      return undefined;
  }
}
