// Tells where code that is moved or written needs parentheses.

import { Tag } from "../../../lexer/tags.js";
import type { Tokens } from "../../../lexer/tokens.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { Level, PRECEDENCE } from "../../../src/syntax/grammar.js";
import { hasFallback } from "../../../src/syntax/queries.js";

/**
 * Levels for how tightly an expression binds, called its grip. A higher grip needs parentheses in fewer places. The
 * binary operators use the parser's precedence levels, which lie between `Open` and `Prefixed`.
 */
const Grip = {
  /** An expression that extends as far to the right as it can, as `if` and `comptime` do. */
  Open: 0,
  Prefixed: Level.None,
  /** A type such as `?T` or `[]T`, an initializer such as `T{}`, or a number. */
  Typed: Level.None + 1,
  /** An expression that `.name` may follow without parentheses. */
  Primary: Level.None + 2,
} as const;

const PRIMARY: ReadonlySet<Kind> = new Set([
  Kind.Identifier,
  Kind.Group,
  Kind.Field,
  Kind.Deref,
  Kind.Unwrap,
  Kind.Index,
  Kind.Slice,
  Kind.Call,
  Kind.BuiltinCall,
]);

/**
 * Tells whether an expression is a name, a call, an access such as `a.b` or `a[i]`, or in parentheses. `.name` can
 * follow these without further parentheses.
 */
export function isPrimary(node: Node): boolean {
  return PRIMARY.has(node.kind);
}

const OPEN_PREFIXES: ReadonlySet<Tag> = new Set([Tag.Comptime, Tag.Nosuspend, Tag.Resume]);

function gripOf({ tags }: Tokens, node: Node): number {
  switch (node.kind) {
    case Kind.Binary:
      return node.operator === Tag.Bang ? Grip.Prefixed : PRECEDENCE[node.operator];
    case Kind.Catch:
      return PRECEDENCE[Tag.Catch];
    case Kind.Prefix:
      if (node.operator === Tag.Question) return Grip.Typed;
      return OPEN_PREFIXES.has(node.operator) ? Grip.Open : Grip.Prefixed;
    case Kind.Init:
      return node.type ? Grip.Typed : Grip.Primary;
    case Kind.PointerType:
    case Kind.ArrayType:
      return Grip.Typed;
    case Kind.Literal:
      return tags[node.first] === Tag.Number ? Grip.Typed : Grip.Primary;
    case Kind.If:
    case Kind.While:
    case Kind.For:
    case Kind.Jump:
    case Kind.Function:
      return Grip.Open;
    default:
      return Grip.Primary;
  }
}

/** Returns the lowest grip that an expression can have to replace `child` in `parent` without parentheses. */
function gripNeededAt(parent: Node | undefined, child: Node): number {
  switch (parent?.kind) {
    case Kind.Binary: {
      if (parent.operator === Tag.Bang) return Grip.Typed;
      const level = PRECEDENCE[parent.operator];
      return parent.left === child && level !== Level.Comparison ? level : level + 1;
    }
    case Kind.Catch:
      return PRECEDENCE[Tag.Catch] + (parent.left === child ? 0 : 1);
    case Kind.Prefix:
      if (parent.operator === Tag.Question) return Grip.Typed;
      return OPEN_PREFIXES.has(parent.operator) ? Grip.Open : Grip.Prefixed;
    case Kind.PointerType:
    case Kind.ArrayType:
      return parent.element === child ? Grip.Typed : Grip.Open;
    case Kind.VarDecl:
    case Kind.ContainerField:
    case Kind.Param:
      return parent.type === child ? Grip.Prefixed : Grip.Open;
    case Kind.Function:
      return parent.returnType === child ? Grip.Prefixed : Grip.Open;
    case Kind.Init:
      return parent.type === child ? Grip.Primary : Grip.Open;
    default:
      return parent && isPrimary(parent) && parent.first === child.first ? Grip.Primary : Grip.Open;
  }
}

/**
 * Tells whether an expression would swallow an operator written after it, as `a orelse return b` would swallow `+ 1`.
 */
function endsOpen(tokens: Tokens, node: Node): boolean {
  let last = node;
  while (last.kind === Kind.Binary || last.kind === Kind.Catch)
    last = last.kind === Kind.Binary ? last.right : last.handler.body;
  return gripOf(tokens, last) === Grip.Open;
}

/**
 * Tells whether `node` needs parentheses to replace `child` in `parent`. `tokens` are the tokens of `node`'s source.
 */
export function needsParentheses(tokens: Tokens, node: Node, parent: Node | undefined, child: Node): boolean {
  const least = gripNeededAt(parent, child);
  // In a slice's bounds, a `catch` without parentheses would make `zig fmt` put spaces around the `..`.
  if (parent?.kind === Kind.Slice && node.kind === Kind.Catch) return true;
  if (least === Grip.Open) return false;
  if (node.kind === Kind.Jump && parent?.kind === Kind.Catch && parent.left !== child) return false;
  // These parentheses are for clarity: few readers know how tightly `orelse` and `catch` bind, as in `a orelse b == c`.
  if (hasFallback(node) && parent?.kind === Kind.Binary && parent.operator !== Tag.Orelse) return true;
  return gripOf(tokens, node) < least || (child.last < (parent as Node).last && endsOpen(tokens, node));
}
