// Small questions about nodes that the syntax alone can answer.

import { BLANK } from "../../lexer/names.js";
import { stringValue } from "../../lexer/quoting.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import {
  type Assign,
  type Binary,
  type Branch,
  type BuiltinCall,
  type Call,
  type Catch,
  type Fn,
  Kind,
  type Labeled,
  type Node,
  type Prefix,
  type VarDecl,
} from "./ast.js";
import type { NodeIndex } from "./node-index.js";
import type { ZigVersion } from "./version.js";

/** Tells whether `node` is the identifier `_`. */
export function isBlank(tokens: Tokens, node: Node): boolean {
  return node.kind === Kind.Identifier && tokens.nameIds[node.first] === BLANK;
}

/** Tells whether `node` is a discard: `_ = …`. */
export function isDiscard(tokens: Tokens, node: Node): node is Assign & { readonly operator: Tag.Equal } {
  return node.kind === Kind.Assign && node.operator === Tag.Equal && isBlank(tokens, node.target);
}

export function isBuiltin(tokens: Tokens, node: Node | undefined, name: string): boolean {
  return node?.kind === Kind.BuiltinCall && tokens.spells(node.first, name);
}

/** Returns all calls of the builtin `name`, such as `@import`, in source order. */
export function builtinCalls(tokens: Tokens, nodeIndex: NodeIndex, name: string): BuiltinCall[] {
  return tokens
    .withTag(Tag.Builtin)
    .filter((token) => tokens.spells(token, name))
    .map((token) => nodeIndex.nodeAt(token))
    .filter((node) => node.kind === Kind.BuiltinCall);
}

/** Returns the call whose callee is `node`, or `undefined` if `node` is not being called. */
export function callOf(nodeIndex: NodeIndex, node: Node): Call | undefined {
  const parent = nodeIndex.parentOf(node);
  return parent?.kind === Kind.Call && parent.callee === node ? parent : undefined;
}

/** Returns the value of `.name = …` in `init`, or `undefined` if that is no initializer or has no such field. */
export function fieldOf(tokens: Tokens, init: Node | undefined, name: string): Node | undefined {
  return init?.kind === Kind.Init && init.named
    ? init.elements.find(({ first }) => tokens.name(first - 2) === name)
    : undefined;
}

export function isLabelable(node: Node): node is Labeled {
  return "label" in node;
}

/** Returns the `name` of a `name:` that stands directly before `token`, or `NO_TOKEN`. */
export function nameAndColonBefore({ tags }: Tokens, token: Token): Token {
  return tags[token - 1] === Tag.Colon && tags[token - 2] === Tag.Identifier ? token - 2 : NO_TOKEN;
}

/**
 * Tells whether removing the label of `node` would change how the code is parsed. There are three cases:
 * - In `const a: l: for (…)`, the loop (or a block) would take `a:` as its label.
 * - In `[n:l: switch (x) {…}]T`, the switch would take `n:` as its label.
 * - If `l: inline for (…)` starts a switch prong, the `inline` would apply to the prong.
 */
export function isMisreadWithoutLabel(tokens: Tokens, nodeIndex: NodeIndex, node: Labeled): boolean {
  if (tokens.tags[node.label + 2] === Tag.Inline && nodeIndex.enclosing(node, Kind.Prong)?.first === node.first)
    return true;
  const mayBorrow = node.kind !== Kind.Switch || tokens.tags[node.last + 1] === Tag.RBracket;
  return mayBorrow && nameAndColonBefore(tokens, node.first) !== NO_TOKEN;
}

export function ungrouped(node: Node): Node {
  let inner = node;
  while (inner.kind === Kind.Group) inner = inner.operand;
  return inner;
}

export function isTry(node: Node | undefined): node is Prefix & { readonly operator: Tag.Try } {
  return node?.kind === Kind.Prefix && node.operator === Tag.Try;
}

export function isOrelse(node: Node): node is Binary & { readonly operator: Tag.Orelse } {
  return node.kind === Kind.Binary && node.operator === Tag.Orelse;
}

/** Tells whether `node` is a `catch` or an `orelse`. */
export function hasFallback(node: Node): node is Catch | (Binary & { readonly operator: Tag.Orelse }) {
  return node.kind === Kind.Catch || isOrelse(node);
}

/** Tells whether `node` is an `and`, an `or` or an `orelse`, whose right side may not be evaluated. */
export function shortCircuits(node: Node): node is Binary & { readonly operator: Tag.And | Tag.Or | Tag.Orelse } {
  return node.kind === Kind.Binary && [Tag.And, Tag.Or, Tag.Orelse].includes(node.operator);
}

export function withoutTry(node: Node): Node {
  return isTry(node) ? node.operand : node;
}

/** Tells whether `node` is one of the statements of a block. */
export function isInBlock(nodeIndex: NodeIndex, node: Node): boolean {
  return nodeIndex.parentOf(node)?.kind === Kind.Block;
}

/**
 * Returns the innermost statement that is or holds `node`. The search stops at the nearest container, so the result is
 * `undefined` for the type of a container's field, for example, even if the container is declared inside a function.
 */
export function statementAround(nodeIndex: NodeIndex, node: Node | undefined): Node | undefined {
  const statement = nodeIndex.closest(node, (outer) => outer.kind === Kind.Container || isInBlock(nodeIndex, outer));
  return statement?.kind === Kind.Container ? undefined : statement;
}

/** Returns the destructuring that has `declaration` as a target, or else `declaration` itself. */
export function declaringStatement(nodeIndex: NodeIndex, declaration: Node): Node {
  const parent = declaration.kind === Kind.VarDecl && !declaration.value ? nodeIndex.parentOf(declaration) : undefined;
  return parent?.kind === Kind.Destructure ? parent : declaration;
}

/** Returns the `a` of a path such as `a.b.c`, or `node` itself if it is no field access. */
export function pathRoot(node: Node): Node {
  let root = node;
  while (root.kind === Kind.Field) root = root.object;
  return root;
}

export function withoutAmpersand(node: Node): Node {
  return isAddressOf(node) ? node.operand : node;
}

export function isAddressOf(node: Node | undefined): node is Prefix & { readonly operator: typeof Tag.Ampersand } {
  return node?.kind === Kind.Prefix && node.operator === Tag.Ampersand;
}

/** Tells whether `node` is the address of an initializer with no elements, such as `&.{}` or `&[_]u8{}`. */
export function isEmptyList(node: Node): boolean {
  return isAddressOf(node) && node.operand.kind === Kind.Init && node.operand.elements.length === 0;
}

/** Tells whether `node` is a `comptime` expression or block, or the declaration of a `comptime var`. */
export function isMarkedComptime({ tags }: Tokens, { kind, first }: Node): boolean {
  return (kind === Kind.Prefix || kind === Kind.VarDecl) && tags[first] === Tag.Comptime;
}

/**
 * Tells whether the compiler counts `node` as a jump, after which code is unreachable. It does not count a block or an
 * `if`, even one that always jumps.
 */
export function divertsControl(tokens: Tokens, node: Node): boolean {
  switch (node.kind) {
    case Kind.Jump:
    case Kind.Unreachable:
      return true;
    case Kind.Group:
    case Kind.Prefix:
      return passesJumpOn(node) && divertsControl(tokens, node.operand);
    case Kind.BuiltinCall:
      return isNoreturnBuiltin(tokens, node.first);
    default:
      return false;
  }
}

/** Tells whether `node` counts as a jump whenever its operand does, which holds for `(…)`, `nosuspend` and `&`. */
export function passesJumpOn(node: Node | undefined): boolean {
  if (node?.kind !== Kind.Prefix) return node?.kind === Kind.Group;
  return node.operator === Tag.Nosuspend || node.operator === Tag.Ampersand;
}

export function isNoreturnBuiltin(tokens: Tokens, name: Token): boolean {
  return tokens.spells(name, "@panic") || tokens.spells(name, "@trap") || tokens.spells(name, "@compileError");
}

/**
 * Tells whether `branch` is the `|e| switch (e)` of a `catch` or of an `if`'s `else`. The compiler treats that pair as
 * one construct, and does not check `e` for being unused or discarded as it does other captures.
 */
export function switchesOnError(tokens: Tokens, node: Node, branch: Branch, version: ZigVersion): boolean {
  const { payload, body } = branch;
  const handlesError = node.kind === Kind.Catch || (node.kind === Kind.If && branch === node.otherwise);
  if (!handlesError || !payload || body.kind !== Kind.Switch || body.label !== NO_TOKEN) return false;
  const { kind, first } = body.condition;
  const { name } = payload.captures[0];
  if (kind !== Kind.Identifier || tokens.nameIds[first] !== tokens.nameIds[name]) return false;
  // Before 0.16 the capture and the operand must be spelled alike, so `e` and `@"e"` do not match.
  return version >= 16 || tokens.spells(first, tokens.slice(name));
}

/** Returns a statement's last token, which is its `;` if it has one. */
export function statementEnd(tokens: Tokens, statement: Node): Token {
  return tokens.tags[statement.last + 1] === Tag.Semicolon ? statement.last + 1 : statement.last;
}

/** Returns the `while`, `for`, `switch` or `{` token of a node, after any label and `inline`. */
export function keywordOf(tokens: Tokens, node: Labeled): Token {
  const first = node.label === NO_TOKEN ? node.first : node.label + 2;
  return tokens.tags[first] === Tag.Inline ? first + 1 : first;
}

/** Returns the first token of a declaration's doc comment, or its own first token if it has no doc comment. */
export function docStart(tokens: Tokens, node: Node): Token {
  let first = node.first;
  while (tokens.tags[first - 1] === Tag.DocComment) first--;
  return first;
}

/** Returns the token at which the compiler reports an error about `node`. */
export function mainToken(tokens: Tokens, node: Node): Token {
  switch (node.kind) {
    case Kind.Binary:
    case Kind.Catch:
      return afterOperand(node.left);
    case Kind.Assign:
      return afterOperand(node.target);
    case Kind.Destructure:
      return node.value.first - 1;
    case Kind.Field:
    case Kind.Deref:
    case Kind.Unwrap:
    case Kind.Index:
    case Kind.Slice:
      return afterOperand(node.object);
    case Kind.Call:
      return afterOperand(node.callee);
    case Kind.Init:
    case Kind.Block:
      return node.open;
    case Kind.While:
    case Kind.For:
      return keywordOf(tokens, node);
    case Kind.VarDecl:
      return node.name - 1;
    default:
      return node.first;
  }
}

function afterOperand(operand: Node): Token {
  return operand.last + 1;
}

/** Returns the branches that a node holds directly, in source order. A switch has none, as its prongs hold them. */
export function branchesOf(node: Node): Branch[] {
  if (node.kind === Kind.Catch) return [node.handler];
  if (!("branch" in node)) return [];
  return "otherwise" in node && node.otherwise ? [node.branch, node.otherwise] : [node.branch];
}

/** Returns the value of `node` if it is a single `"…"` literal. */
export function stringOf(tokens: Tokens, node: Node | undefined): string | undefined {
  const isString = node?.kind === Kind.Literal && tokens.tags[node.first] === Tag.String;
  return isString ? stringValue(tokens.slice(node.first)) : undefined;
}

/** Returns the `name` if `node` is `@import("name")`. */
export function importedName(tokens: Tokens, node: Node): string | undefined {
  const isImport = node.kind === Kind.BuiltinCall && node.args.length === 1 && tokens.spells(node.first, "@import");
  return isImport ? stringOf(tokens, node.args[0]) : undefined;
}

/**
 * Tells whether `node` is `.name`, which is an enum literal or, as in `const list: List = .empty`, a declaration of the
 * expected type.
 */
export function isDotLiteral({ tags }: Tokens, node: Node): boolean {
  return node.kind === Kind.Literal && tags[node.first] === Tag.Dot;
}

/** Tells whether `node` is an identifier that is spelled `word`, such as `type` or `undefined`. */
export function isWord(tokens: Tokens, node: Node | undefined, word: string): boolean {
  return node?.kind === Kind.Identifier && tokens.spells(node.first, word);
}

export function isInlineLoop(tokens: Tokens, node: Node): boolean {
  return (
    (node.kind === Kind.For || node.kind === Kind.While) && tokens.tags[keywordOf(tokens, node) - 1] === Tag.Inline
  );
}

export function isUsingnamespace(node: Node): boolean {
  return node.kind === Kind.Prefix && node.operator === Tag.Usingnamespace;
}

export function isConstant({ tags }: Tokens, node: Node): boolean {
  return node.kind === Kind.VarDecl && tags[node.name - 1] === Tag.Const;
}

/** Tells whether a declaration has `keyword`, such as `inline` or `export`, before its name. */
export function hasKeyword({ tags }: Tokens, { first, name }: Fn | VarDecl, keyword: Tag): boolean {
  return tags.subarray(first, name).includes(keyword);
}

/** Returns the `x` of a declaration's `align(x)`, `addrspace(x)`, `linksection(x)` or `callconv(x)`, by its keyword. */
export function modifierOf({ tags }: Tokens, { modifiers }: Fn | VarDecl, keyword: Tag): Node | undefined {
  return modifiers.find(({ first }) => tags[first - 2] === keyword);
}
