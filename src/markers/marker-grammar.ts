// Spells and recognises the code that `--write` inserts, such as `_ = x; // autofix`. Each piece is called a marker.
// People's files store them, so every later release of this tool must still recognise each form that is recognised
// today. docs/markers.md lists the forms.

import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { type If, type Jump, Kind, type Node } from "../syntax/ast.js";
import { divertsControl, isDiscard, isWord, withoutAmpersand } from "../syntax/queries.js";

/**
 * A spelling holds the two forms of a marker. The `commented` form is followed by `// autofix`. The `silent` form has
 * the word `autofix` in its code, and is used where a comment would change what `zig fmt` does, or could not show which
 * code it marks.
 */
export interface Spelling {
  readonly commented: string;
  readonly silent: string;
}

const NEVER = "if (.autofix != .autofix) ";

/** A guard stands before a jump, so that the compiler does not call the code after the jump unreachable. */
export const GUARD: Spelling = { commented: "if (true) ", silent: "if (.autofix == .autofix) " };

export function spellDiscard(name: string, by: "address" | "value"): Spelling {
  return { commented: `_ = ${by === "address" ? "&" : ""}${name};`, silent: `_ = .{ .autofix = &${name} };` };
}

export function spellLabelUse(label: string): Spelling {
  return { commented: `if (false) break :${label};`, silent: `${NEVER}break :${label};` };
}

/**
 * Returns `if (.autofix != .autofix) name else `, which goes before an expression to use `name` without changing the
 * value. It is for an unused loop counter that cannot be removed, in a loop with no block to hold `_ = name;`.
 */
export function spellInlineUse(name: string): string {
  return `${NEVER}${name} else `;
}

/** Says whether a node is a whole statement of a block, or a value inside a statement. */
type SyntacticRole = "statement" | "value";

/**
 * A shape says which kind of marker a node is, and holds the name or code that the marker is about. A `discard` is
 * `_ = name;` or `_ = &name;`, an `inline` is `if (.autofix != .autofix) name else value`, a `label` is
 * `if (false) break :label;` and a `guard` is `if (true) guarded`. A silent form has the shape of its commented form.
 */
export type Shape =
  | { readonly kind: "discard"; readonly name: Token }
  | { readonly kind: "inline"; readonly name: Token; readonly value: Node }
  | { readonly kind: "label"; readonly jump: Jump }
  | { readonly kind: "guard"; readonly guarded: Node };

/** Returns the kind of marker that a statement is, if any. The caller has checked that `// autofix` follows it. */
export function commentedShape(tokens: Tokens, node: Node): Shape | undefined {
  if (isDiscard(tokens, node)) {
    const name = withoutAmpersand(node.value);
    return name.kind === Kind.Identifier ? { kind: "discard", name: name.first } : undefined;
  }
  if (node.kind !== Kind.If || node.condition.kind !== Kind.Identifier) return undefined;
  const condition = tokens.slice(node.condition.first);
  if (condition === "true") return guardShape(tokens, node, "statement");
  return condition === "false" ? labelShape(tokens, node) : undefined;
}

/**
 * Returns the `v` of a declaration, destructuring or jump: `const a = v;`, `const a, const b = v;` or `return v;`. Any
 * other statement, even `a = v;`, gives `undefined`.
 */
export function wholeValueOf(statement: Node): Node | undefined {
  const { kind } = statement;
  return kind === Kind.VarDecl || kind === Kind.Destructure || kind === Kind.Jump ? statement.value : undefined;
}

/**
 * Returns the guard that is a statement's whole value, as in `const a = if (true) return;`. The caller has checked that
 * `// autofix` follows the statement.
 */
export function commentedValueGuard(tokens: Tokens, statement: Node): (Shape & { readonly node: Node }) | undefined {
  const own = silentShape(tokens, statement, "statement");
  const node = wholeValueOf(own?.kind === "guard" ? own.guarded : statement);
  if (node?.kind !== Kind.If || !isWord(tokens, node.condition, "true")) return undefined;
  const shape = guardShape(tokens, node, "value");
  return shape && { ...shape, node };
}

/**
 * Returns the kind of marker that a node is, if it has one of the silent forms, which carry `.autofix` in their code.
 */
export function silentShape(tokens: Tokens, node: Node, position: SyntacticRole): Shape | undefined {
  if (isDiscard(tokens, node)) {
    const { value } = node;
    if (value.kind !== Kind.Init || value.type || !value.named || value.elements.length !== 1) return undefined;
    const name = withoutAmpersand(value.elements[0]);
    const isOurs = tokens.slice(value.open + 2) === "autofix" && name.kind === Kind.Identifier;
    return isOurs ? { kind: "discard", name: name.first } : undefined;
  }
  if (node.kind !== Kind.If || node.condition.kind !== Kind.Binary) return undefined;
  const { operator, left, right } = node.condition;
  const isOurs = [left, right].every(({ kind, last }) => kind === Kind.Literal && tokens.slice(last) === "autofix");
  if (!isOurs || (operator !== Tag.EqualEqual && operator !== Tag.BangEqual)) return undefined;
  if (operator === Tag.BangEqual && node.otherwise && node.branch.body.kind === Kind.Identifier) {
    return { kind: "inline", name: node.branch.body.first, value: node.otherwise.body };
  }
  return operator === Tag.EqualEqual ? guardShape(tokens, node, position) : labelShape(tokens, node);
}

/** Reads an `if` whose condition is always true as a guard. */
function guardShape(
  tokens: Tokens,
  { branch: { payload, body }, otherwise }: If,
  position: SyntacticRole,
): Shape | undefined {
  if (payload || otherwise) return undefined;
  // The user may have replaced the jump with other code. The `if` still counts as a guard, unless it is a statement
  // whose body ends in `}` and is neither a jump nor an assignment. Taking the `if (…)` out of such a statement, as in
  // `if (true) switch (x) {…};`, may leave its `;` over.
  const standsAlone =
    position === "value" ||
    divertsControl(tokens, body) ||
    body.kind === Kind.Assign ||
    tokens.tags[body.last] !== Tag.RBrace;
  return standsAlone ? { kind: "guard", guarded: body } : undefined;
}

/** Reads an `if` whose condition is always false as the use of a label, which it is if its body is `break :label`. */
function labelShape(tokens: Tokens, { branch: { payload, body }, otherwise }: If): Shape | undefined {
  if (payload || otherwise) return undefined;
  const breaksOnly = body.kind === Kind.Jump && tokens.tags[body.first] === Tag.Break && !body.value;
  return breaksOnly && body.target !== NO_TOKEN ? { kind: "label", jump: body } : undefined;
}
