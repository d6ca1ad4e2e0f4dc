import { Tag, tagSet } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { type Container, type ContainerField, type ErrorSet, Kind, type Node, type Test } from "./ast.js";
import type { Cursor } from "./cursor.js";
import { eatDocComments, expectDeclaration, parseKeywordArgument } from "./declarations.js";
import { expectExpr, expectGrouped, prefixed } from "./expressions.js";
import { isContainerKeyword } from "./grammar.js";
import { expectBlock } from "./statements.js";
import { expectTypeExpr } from "./types.js";

/** Container: (`extern` | `packed`)? keyword (`(` argument `)`)? `{` Members `}` */
export function expectContainer(p: Cursor): Container {
  const first = p.at;
  if (!p.eat(Tag.Extern)) p.eat(Tag.Packed);
  const keyword = p.peek();
  if (!isContainerKeyword(keyword)) p.expected("a struct, enum or union");
  p.at++;
  const argument = keyword === Tag.Opaque ? undefined : parseContainerArgument(p, keyword);
  const open = p.expect(Tag.LBrace);
  const members = expectMembers(p, keyword);
  return { kind: Kind.Container, first, last: p.expect(Tag.RBrace), keyword, argument, open, members };
}

function parseContainerArgument(p: Cursor, keyword: Tag): Node | undefined {
  if (p.peek() !== Tag.LParen) return undefined;
  if (keyword !== Tag.Union || p.ahead(1) !== Tag.Enum) return expectGrouped(p);
  p.at += 2;
  const tagType = p.peek() === Tag.LParen ? expectGrouped(p) : undefined;
  p.expect(Tag.RParen);
  return tagType;
}

/** Members: `//!`* Declaration* (Field `,`)* (Field | Declaration*) */
export function expectMembers(p: Cursor, keyword: Tag): Node[] {
  const { tags } = p;
  const members: Node[] = [];
  let seenField = false;
  let afterFields: Node | undefined;
  while (p.eat(Tag.ContainerDocComment)) {}
  for (;;) {
    const doc = tags[p.at] === Tag.DocComment ? eatDocComments(p) : NO_TOKEN;
    if (tags[p.at] === Tag.RBrace || tags[p.at] === Tag.Eof) {
      if (doc !== NO_TOKEN) p.fail("unattached documentation comment", doc);
      return members;
    }
    const declaration = parseNonField(p, doc);
    if (declaration) {
      if (seenField) afterFields ??= declaration;
      members.push(declaration);
      continue;
    }
    members.push(expectField(p, keyword));
    if (tags[p.at] !== Tag.RBrace && tags[p.at] !== Tag.Eof) p.expect(Tag.Comma, "after field");
    if (afterFields) p.fail("declarations are not allowed between container fields", afterFields.first);
    seenField = true;
  }
}

function parseNonField(p: Cursor, doc: Token): Node | undefined {
  const { tags, at } = p;
  const next: Tag = tags[at + 1];
  switch (tags[at]) {
    case Tag.Test:
      if (doc !== NO_TOKEN) p.fail("documentation comments cannot be attached to tests", doc);
      return expectTest(p);
    case Tag.Comptime:
      if (next !== Tag.LBrace) return undefined;
      if (doc !== NO_TOKEN) p.fail("documentation comments cannot be attached to comptime blocks", doc);
      return prefixed(p.at++, Tag.Comptime, expectBlock(p, NO_TOKEN));
    case Tag.Extern:
      return isContainerKeyword(next) ? undefined : expectDeclaration(p);
    case Tag.Inline:
      return next === Tag.For || next === Tag.While ? undefined : expectDeclaration(p);
    case Tag.Pub:
      return next === Tag.Identifier ? (parseUsingnamespace(p, 1) ?? expectDeclaration(p)) : expectDeclaration(p);
    case Tag.Const:
    case Tag.Var:
    case Tag.Threadlocal:
    case Tag.Export:
    case Tag.Noinline:
    case Tag.Fn:
      return expectDeclaration(p);
    case Tag.Identifier:
      return parseUsingnamespace(p, 0);
    default:
      return undefined;
  }
}

const AFTER_FIELD_NAME = tagSet(": , = } align .");

/**
 * Usingnamespace: `pub`? `usingnamespace` Expr `;`
 * Consumes nothing if `usingnamespace` is the name of a field here, which Zig allows from 0.15.
 */
function parseUsingnamespace(p: Cursor, ahead: number): Node | undefined {
  const { tags, at: first } = p;
  if (AFTER_FIELD_NAME[tags[first + ahead + 1]] === 1 || !p.tokens.spells(first + ahead, "usingnamespace"))
    return undefined;
  p.at += ahead + 1;
  const node = prefixed(first, Tag.Usingnamespace, expectExpr(p));
  p.expect(Tag.Semicolon, "after declaration");
  return node;
}

/** Test: `test` (string | name)? Block */
function expectTest(p: Cursor): Test {
  const first = p.at++;
  const name = p.eat(Tag.String) || p.eat(Tag.Identifier) ? first + 1 : NO_TOKEN;
  const body = expectBlock(p, NO_TOKEN);
  return { kind: Kind.Test, first, last: body.last, name, body };
}

/** Field: `comptime`? (name `:`)? Type Align? (`=` Expr)? */
function expectField(p: Cursor, keyword: Tag): ContainerField {
  const { tags, at: first } = p;
  if (tags[first] === Tag.Comptime) p.at++;
  let name = p.eatNameAndColon();
  let type: Node | undefined = expectTypeExpr(p);
  if (name === NO_TOKEN && (keyword === Tag.Enum || keyword === Tag.Union) && type.kind === Kind.Identifier) {
    name = type.first;
    type = undefined;
  }
  const alignment = tags[p.at] === Tag.Align ? parseKeywordArgument(p, Tag.Align) : undefined;
  const value = p.eat(Tag.Equal) ? expectExpr(p) : undefined;
  return { kind: Kind.ContainerField, first, last: p.at - 1, name, type, alignment, value };
}

/** ErrorSet: `error` `{` (Doc? name `,`)* `}`. The last comma is optional. */
export function expectErrorSet(p: Cursor): ErrorSet {
  const first = p.at;
  p.at += 2;
  while (!p.eat(Tag.RBrace)) {
    eatDocComments(p);
    p.expect(Tag.Identifier);
    p.endItem(Tag.RBrace, "error name");
  }
  return { kind: Kind.ErrorSet, first, last: p.at - 1 };
}
