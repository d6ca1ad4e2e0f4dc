import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { type Init, Kind, type Node } from "./ast.js";
import { expectContainer, expectErrorSet } from "./containers.js";
import { expectIf, Position, parseLabelable } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import { expectFunction } from "./declarations.js";
import { expectExpr, expectGrouped, parseExpr, prefixed } from "./expressions.js";
import { expectTypeExpr } from "./types.js";

/** Suffixed: Operand (`.` name | `.?` | `.*` | Subscript | Arguments)* */
export function parseSuffixed(p: Cursor): Node | undefined {
  const first = p.at;
  const operand = parseOperand(p);
  return operand && withSuffixes(p, first, operand);
}

export function withSuffixes(p: Cursor, first: Token, operand: Node): Node {
  let object = operand;
  for (;;) {
    switch (p.peek()) {
      case Tag.Dot:
        p.at++;
        if (p.peek() === Tag.Identifier) object = { kind: Kind.Field, first, last: p.at++, object };
        else if (p.peek() === Tag.Question) object = { kind: Kind.Unwrap, first, last: p.at++, object };
        else p.expected("a field name, '*' or '?'");
        break;
      case Tag.LParen: {
        const open = p.at;
        const args = expectArguments(p);
        object = { kind: Kind.Call, first, last: p.at - 1, callee: object, open, args };
        break;
      }
      case Tag.LBracket:
        object = expectSubscript(p, first, object);
        break;
      case Tag.DotStar:
        object = { kind: Kind.Deref, first, last: p.at++, object };
        break;
      default:
        return object;
    }
  }
}

/** Subscript: `[` Expr (`..` Expr? (`:` Expr)?)? `]` */
function expectSubscript(p: Cursor, first: Token, object: Node): Node {
  p.at++;
  const index = expectExpr(p);
  if (!p.eat(Tag.DotDot)) return { kind: Kind.Index, first, last: p.expect(Tag.RBracket), object, index };
  const end = parseExpr(p);
  const bounds = end ? [index, end] : [index];
  if (p.eat(Tag.Colon)) bounds.push(expectExpr(p));
  return { kind: Kind.Slice, first, last: p.expect(Tag.RBracket), object, bounds };
}

/** Arguments: `(` (Expr `,`)* `)` */
function expectArguments(p: Cursor): readonly Node[] {
  p.expect(Tag.LParen);
  const start = p.listStart;
  while (!p.eat(Tag.RParen)) {
    p.add(expectExpr(p));
    p.endItem(Tag.RParen, "argument");
  }
  return p.endList(start);
}

/** Init: `{` ((`.` name `=` Expr `,`)* | (Expr `,`)*) `}` */
export function expectInit(p: Cursor, first: Token, type: Node | undefined): Init {
  const open = p.at++;
  const named = startsFieldInit(p);
  const start = p.listStart;
  while (!p.eat(Tag.RBrace)) {
    if (named && !startsFieldInit(p)) p.expected("a field initializer");
    if (named) p.at += 3;
    p.add(expectExpr(p));
    p.endItem(Tag.RBrace, "initializer");
  }
  return { kind: Kind.Init, first, last: p.at - 1, type, open, named, elements: p.endList(start) };
}

function startsFieldInit(p: Cursor): boolean {
  return p.peek() === Tag.Dot && p.ahead(1) === Tag.Identifier && p.ahead(2) === Tag.Equal;
}

function parseOperand(p: Cursor): Node | undefined {
  const first = p.at;
  switch (p.peek()) {
    case Tag.Identifier: {
      const labeled = p.ahead(1) === Tag.Colon ? parseLabelable(p, Position.Type) : undefined;
      return labeled ?? { kind: Kind.Identifier, first, last: p.at++ };
    }
    case Tag.Number:
    case Tag.String:
    case Tag.Char:
    case Tag.Anyframe:
      return { kind: Kind.Literal, first, last: p.at++ };
    case Tag.Dot:
      p.at++;
      if (p.peek() === Tag.LBrace) return expectInit(p, first, undefined);
      return { kind: Kind.Literal, first, last: p.expect(Tag.Identifier, "or '{' after '.'") };
    case Tag.Builtin: {
      p.at++;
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
      return expectFunction(p, first, false);
    case Tag.Comptime:
      return prefixed(p.at++, Tag.Comptime, expectTypeExpr(p));
    case Tag.If:
      return expectIf(p, Position.Type);
    case Tag.Inline:
    case Tag.While:
    case Tag.For:
    case Tag.Switch:
      return parseLabelable(p, Position.Type);
    default:
      return undefined;
  }
}
