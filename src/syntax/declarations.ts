import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { type Fn, Kind, type Node, type Param, type VarDecl } from "./ast.js";
import { type Cursor, NONE } from "./cursor.js";
import { expectExpr, expectGrouped } from "./expressions.js";
import { FUNCTION_MODIFIERS, Suffix, VARIABLE_MODIFIERS } from "./grammar.js";
import { expectBlock } from "./statements.js";
import { expectTypeExpr } from "./types.js";

/** Takes a run of doc comments. Returns the first one, or `NO_TOKEN` if there is none. */
export function eatDocComments(p: Cursor): Token {
  const first = p.at;
  if (p.peek() !== Tag.DocComment) return NO_TOKEN;
  if (!p.tokens.endsLine(first - 1)) p.fail("same line documentation comment");
  while (p.eat(Tag.DocComment)) {}
  return first;
}

/**
 * Declaration: `pub`? (`export` | `extern` string? | `inline` | `noinline`)? (Function | `threadlocal`? VarDecl `;`)
 */
export function expectDeclaration(p: Cursor): Fn | VarDecl {
  const first = p.at;
  p.eat(Tag.Pub);
  const external = p.eat(Tag.Extern);
  if (external) p.eat(Tag.String);
  const mustBeFunction = !external && !p.eat(Tag.Export) && (p.eat(Tag.Inline) || p.eat(Tag.Noinline));
  if (p.peek() === Tag.Fn || mustBeFunction) {
    const declaration = expectFunction(p, first, external ? Suffix.Leave : Suffix.TakeBody);
    if (!declaration.body) p.expect(Tag.Semicolon, external ? "after extern function" : "or a block after prototype");
    return declaration;
  }
  p.eat(Tag.Threadlocal);
  if (p.peek() !== Tag.Const && p.peek() !== Tag.Var) p.expected("a function or variable declaration");
  const declaration = expectVarDecl(p, first, Suffix.TakeValue);
  p.expect(Tag.Semicolon, "after declaration");
  return declaration;
}

/** VarDecl: (`const` | `var`) name (`:` Type)? Align? Addrspace? Linksection? (`=` Expr)? */
export function expectVarDecl(p: Cursor, first: Token, suffix: Suffix.Leave | Suffix.TakeValue): VarDecl {
  p.at++;
  const name = p.expect(Tag.Identifier);
  const type = p.eat(Tag.Colon) ? expectTypeExpr(p) : undefined;
  const modifiers = p.peek() === Tag.Equal ? NONE : parseModifiers(p, VARIABLE_MODIFIERS);
  const value = suffix === Suffix.TakeValue && p.eat(Tag.Equal) ? expectExpr(p) : undefined;
  return { kind: Kind.VarDecl, first, last: p.at - 1, name, type, modifiers, value };
}

/** Function: `fn` name? `(` (Param `,`)* Param? `)` Align? Addrspace? Linksection? Callconv? `!`? Type Block? */
export function expectFunction(p: Cursor, first: Token, suffix: Suffix.Leave | Suffix.TakeBody): Fn {
  p.expect(Tag.Fn);
  const name = p.eat(Tag.Identifier) ? p.at - 1 : NO_TOKEN;
  const open = p.expect(Tag.LParen);
  const start = p.listStart;
  while (!p.eat(Tag.RParen)) {
    const param = expectParam(p);
    p.add(param);
    p.endItem(Tag.RParen, "parameter");
    if (p.tags[param.last] === Tag.Ellipsis && p.peek() !== Tag.RParen) {
      p.fail("function prototype has parameter after varargs");
    }
  }
  const params = p.endList<Param>(start);
  const close = p.at - 1;
  const modifiers = parseModifiers(p, FUNCTION_MODIFIERS);
  const infersError = p.eat(Tag.Bang);
  const returnType = expectTypeExpr(p, "a return type");
  const body = suffix === Suffix.TakeBody && p.peek() === Tag.LBrace ? expectBlock(p, NO_TOKEN) : undefined;
  const last = p.at - 1;
  return { kind: Kind.Function, first, last, name, open, close, params, modifiers, infersError, returnType, body };
}

/** Param: Doc? (`...` | (`noalias` | `comptime`)? (name `:`)? (`anytype` | Type)) */
function expectParam(p: Cursor): Param {
  eatDocComments(p);
  const first = p.at;
  if (p.eat(Tag.Ellipsis)) return { kind: Kind.Param, first, last: first, name: NO_TOKEN, type: undefined };
  if (!p.eat(Tag.Comptime)) p.eat(Tag.Noalias);
  const name = p.eatNameAndColon();
  const type = p.eat(Tag.Anytype) ? undefined : expectTypeExpr(p);
  return { kind: Kind.Param, first, last: p.at - 1, name, type };
}

function parseModifiers(p: Cursor, keywords: readonly Tag[]): readonly Node[] {
  let modifiers: readonly Node[] = NONE;
  if (!keywords.includes(p.peek())) return modifiers;
  for (const keyword of keywords) {
    const argument = parseKeywordArgument(p, keyword);
    if (argument) modifiers = [...modifiers, argument];
  }
  return modifiers;
}

/**
 * Parses keyword `(` Expr `)`, such as `align(4)`, and returns the expression. Takes nothing if the keyword is absent.
 */
export function parseKeywordArgument(p: Cursor, keyword: Tag): Node | undefined {
  return p.eat(keyword) ? expectGrouped(p) : undefined;
}
