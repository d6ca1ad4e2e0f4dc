import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { Kind, type Node, type PointerType } from "./ast.js";
import { type Cursor, NONE } from "./cursor.js";
import { expectExpr, expectGrouped, parseExpr, prefixed } from "./expressions.js";
import { parseSuffixed } from "./operands.js";

export function expectTypeExpr(p: Cursor, what = "a type expression"): Node {
  p.descend();
  const type = parseTypeExpr(p) ?? p.expected(what);
  p.ascend();
  return type;
}

/** Type: (`?` | `anyframe` `->` | Pointer | Array)* Suffixed (`!` Type)? */
export function parseTypeExpr(p: Cursor): Node | undefined {
  const first = p.at;
  const tag = p.peek();
  if (tag === Tag.LBracket) return expectBracketType(p);
  if (tag === Tag.Star || tag === Tag.StarStar) return finishPointer(p, p.at++, NONE);
  if (tag === Tag.Question || (tag === Tag.Anyframe && p.ahead(1) === Tag.Arrow)) {
    p.at += tag === Tag.Question ? 1 : 2;
    return prefixed(first, tag, expectTypeExpr(p));
  }
  const left = parseSuffixed(p);
  return left && p.peek() === Tag.Bang ? expectErrorUnion(p, first, left) : left;
}

export function expectErrorUnion(p: Cursor, first: Token, left: Node): Node {
  p.at++;
  const right = expectTypeExpr(p);
  return { kind: Kind.Binary, first, last: p.at - 1, operator: Tag.Bang, left, right };
}

/** `[` (`*` `c`? | Expr)? (`:` Expr)? `]` */
function expectBracketType(p: Cursor): Node {
  const first = p.at++;
  const many = p.eat(Tag.Star);
  if (many && p.peek() === Tag.Identifier && p.tokens.slice(p.at) === "c") p.at++;
  const length = many ? undefined : parseExpr(p);
  const sentinel = p.eat(Tag.Colon) ? expectExpr(p) : undefined;
  p.expect(Tag.RBracket);
  if (!length) return finishPointer(p, first, sentinel ? [sentinel] : NONE);
  const element = expectTypeExpr(p);
  return { kind: Kind.ArrayType, first, last: p.at - 1, length, sentinel, element };
}

/** (`const` | `volatile` | `allowzero` | Addrspace | `align` `(` Expr (`:` Expr `:` Expr)? `)`)* Type */
function finishPointer(p: Cursor, first: Token, sentinel: readonly Node[]): PointerType {
  let modifiers = sentinel;
  let seen = 0;
  for (let tag = p.peek(); tag >= Tag.Addrspace && QUALIFIERS.includes(tag); tag = p.peek()) {
    const bit = 1 << QUALIFIERS.indexOf(tag);
    if (seen & bit) p.fail(`extra ${p.tokens.slice(p.at)} qualifier`);
    seen |= bit;
    p.at++;
    if (tag === Tag.Addrspace) modifiers = [...modifiers, expectGrouped(p)];
    if (tag === Tag.Align) modifiers = [...modifiers, ...expectBitAlignment(p)];
  }
  const element = expectTypeExpr(p);
  return { kind: Kind.PointerType, first, last: p.at - 1, modifiers, element };
}

const QUALIFIERS: readonly Tag[] = [Tag.Const, Tag.Volatile, Tag.Allowzero, Tag.Align, Tag.Addrspace];

function expectBitAlignment(p: Cursor): Node[] {
  p.expect(Tag.LParen);
  const parts = [expectExpr(p)];
  if (p.eat(Tag.Colon)) {
    parts.push(expectExpr(p));
    p.expect(Tag.Colon);
    parts.push(expectExpr(p));
  }
  p.expect(Tag.RParen);
  return parts;
}
