import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { Kind, type Node, type PointerType } from "./ast.js";
import type { Cursor } from "./cursor.js";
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
  if (tag === Tag.Star || tag === Tag.StarStar) return finishPointer(p, p.at++, []);
  if (tag === Tag.Question || (tag === Tag.Anyframe && p.peek(1) === Tag.Arrow)) {
    p.at += tag === Tag.Question ? 1 : 2;
    return prefixed(first, tag, expectTypeExpr(p));
  }
  const left = parseSuffixed(p);
  if (!left || !p.eat(Tag.Bang)) return left;
  const right = expectTypeExpr(p);
  return { kind: Kind.Binary, first, last: right.last, operator: Tag.Bang, left, right };
}

/** `[` (`*` `c`? | Expr)? (`:` Expr)? `]` */
function expectBracketType(p: Cursor): Node {
  const first = p.at++;
  const many = p.eat(Tag.Star);
  if (many && p.peek() === Tag.Identifier && p.tokens.slice(p.at) === "c") p.at++;
  const length = many ? undefined : parseExpr(p);
  const sentinel = p.eat(Tag.Colon) ? expectExpr(p) : undefined;
  p.expect(Tag.RBracket);
  if (!length) return finishPointer(p, first, sentinel ? [sentinel] : []);
  const element = expectTypeExpr(p);
  return { kind: Kind.ArrayType, first, last: element.last, length, sentinel, element };
}

/** (`const` | `volatile` | `allowzero` | Addrspace | `align` `(` Expr (`:` Expr `:` Expr)? `)`)* Type */
function finishPointer(p: Cursor, first: Token, modifiers: Node[]): PointerType {
  const seen: Tag[] = [];
  for (let tag = p.peek(); isQualifier(tag); tag = p.peek()) {
    if (seen.includes(tag)) p.fail(`extra ${p.tokens.slice(p.at)} qualifier`);
    seen.push(tag);
    p.at++;
    if (tag === Tag.Addrspace) modifiers.push(expectGrouped(p));
    if (tag === Tag.Align) modifiers.push(...expectBitAlignment(p));
  }
  const element = expectTypeExpr(p);
  return { kind: Kind.PointerType, first, last: element.last, modifiers, element };
}

function isQualifier(tag: Tag): boolean {
  return (
    tag === Tag.Const || tag === Tag.Volatile || tag === Tag.Allowzero || tag === Tag.Align || tag === Tag.Addrspace
  );
}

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
