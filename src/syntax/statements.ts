import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { type Block, type Defer, Kind, type Node } from "./ast.js";
import { expectIf, parseLabelable, parsePayload } from "./control-flow.js";
import type { Cursor } from "./cursor.js";
import { expectVarDecl } from "./declarations.js";
import { expectExpr, parseExpr, prefixed } from "./expressions.js";
import { ASSIGNS, Declarations, MAX_NESTING, PayloadForm, Placement, Suffix, startsBlock } from "./grammar.js";

/** Block: `{` BlockStatement* `}` */
export function expectBlock(p: Cursor, label: Token): Block {
  const open = p.expect(Tag.LBrace);
  const { tags, items, listStart } = p;
  for (let tag: Tag = tags[p.at]; tag !== Tag.RBrace; tag = tags[p.at]) {
    if (tag === Tag.Eof) p.expected("'}'");
    const statement = expectStatement(p, Declarations.Allowed);
    items[p.listStart++] = statement;
  }
  const statements = p.endList(listStart);
  return { kind: Kind.Block, first: label === NO_TOKEN ? open : label, last: p.at++, label, open, statements };
}

/** BlockExpr: (label `:`)? Block */
export function parseBlockExpr(p: Cursor): Block | undefined {
  return startsBlock(p.tags, p.at) ? expectBlock(p, p.eatNameAndColon()) : undefined;
}

/** Parses one statement, including its `;`. */
export function expectStatement(p: Cursor, declarations: Declarations): Node {
  if (++p.depth > MAX_NESTING) p.tooDeep();
  const statement = parseKeywordStatement(p, declarations) ?? expectSimpleStatement(p, p.at, declarations);
  p.depth--;
  return statement;
}

function parseKeywordStatement(p: Cursor, declarations: Declarations): Node | undefined {
  const { tags, at: first } = p;
  const tag: Tag = tags[first];
  switch (tag) {
    case Tag.Comptime: {
      p.at++;
      const body = parseBlockExpr(p) ?? expectSimpleStatement(p, first, declarations);
      return body.first === first ? body : prefixed(first, tag, body);
    }
    case Tag.Nosuspend:
    case Tag.Suspend:
      p.at++;
      return prefixed(first, tag, expectBlockOrAssignment(p));
    case Tag.Defer:
    case Tag.Errdefer:
      return declarations === Declarations.Allowed ? expectDefer(p) : undefined;
    case Tag.If:
      return expectIf(p, Placement.Statement);
    case Tag.LBrace:
      return expectBlock(p, NO_TOKEN);
    case Tag.Identifier:
      if (tags[first + 1] !== Tag.Colon) return undefined;
      return parseLabelable(p, Placement.Statement) ?? p.fail("expected 'var' or 'const' before variable declaration");
    case Tag.Inline:
    case Tag.While:
    case Tag.For:
    case Tag.Switch:
      return parseLabelable(p, Placement.Statement);
    default:
      return undefined;
  }
}

/** Defer: (`defer` | `errdefer` Payload?) (Block | Assignment `;`) */
function expectDefer(p: Cursor): Defer {
  const first = p.at++;
  const payload = p.tags[first] === Tag.Errdefer ? parsePayload(p, PayloadForm.Error) : undefined;
  const body = expectBlockOrAssignment(p);
  return { kind: Kind.Defer, first, last: body.last, branch: { lead: first, payload, body } };
}

function expectBlockOrAssignment(p: Cursor): Node {
  return parseBlockExpr(p) ?? expectSimpleStatement(p, p.at, Declarations.Refused);
}

/**
 * Parses a declaration, assignment or expression, and its `;`. `first` is the statement's first token, which may be a
 * `comptime` that the caller has already consumed.
 */
function expectSimpleStatement(p: Cursor, first: Token, declarations: Declarations): Node {
  const statement = expectAssignment(p, first, declarations);
  p.expect(Tag.Semicolon, "after statement");
  return statement;
}

/** Assignment: Target (`,` Target)+ `=` Expr | VarDecl | SingleAssignment */
export function expectAssignment(p: Cursor, first: Token, declarations: Declarations): Node {
  if (startsVarDecl(p, declarations)) {
    const declaration = expectVarDecl(p, first, Suffix.TakeValue);
    return declaration.value ? declaration : expectDestructure(p, first, declaration, declarations);
  }
  const start = p.at;
  const head = parseExpr(p) ?? p.expected("a statement");
  return p.tags[p.at] === Tag.Comma
    ? expectDestructure(p, first, head, declarations)
    : finishAssignment(p, start, head);
}

function startsVarDecl({ tags, at }: Cursor, declarations: Declarations): boolean {
  return declarations === Declarations.Allowed && (tags[at] === Tag.Const || tags[at] === Tag.Var);
}

function expectDestructure(p: Cursor, first: Token, head: Node, declarations: Declarations): Node {
  const targets = [head];
  while (p.eat(Tag.Comma))
    targets.push(startsVarDecl(p, declarations) ? expectVarDecl(p, p.at, Suffix.Leave) : expectExpr(p));
  p.expect(Tag.Equal);
  const value = expectExpr(p);
  return { kind: Kind.Destructure, first, last: value.last, targets, value };
}

/** SingleAssignment: Expr (AssignOperator Expr)? */
export function finishAssignment(p: Cursor, first: Token, target: Node): Node {
  const operator: Tag = p.tags[p.at];
  if (ASSIGNS[operator] === 0) return target;
  p.at++;
  const value = expectExpr(p);
  return { kind: Kind.Assign, first, last: p.at - 1, operator, target, value };
}
