// The results of liveness analysis, which finds the names and labels that the compiler would call unused or misused. A
// binding is a declared name. A mention is a token that refers to a binding. A discard is the mention in `_ = x`, and
// every other mention is a use.

import { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { remembered } from "../base/collections.js";
import { countUpTo } from "../base/sorted.js";
import {
  type Block,
  type Branch,
  type Container,
  type If,
  type Jump,
  Kind,
  type Labeled,
  type Node,
  type Payload,
} from "../syntax/ast.js";

/** The value of each kind is the compiler's term for it, as in the error "unused local constant". */
export enum BindingKind {
  Constant = "local constant",
  Variable = "local variable",
  Parameter = "function parameter",
  Capture = "capture",
  TagCapture = "switch tag capture",
  Declaration = "declaration",
}

/** An access says what a mention does with the name. */
export enum Access {
  None,
  Read,
  /**
   * The mention may need the name's address, as in `&x`, `x = 1`, `x[a..b]` and `x.f()`. The compiler counts that as a
   * mutation.
   */
  Address,
  Discard,
}

/** Each number in `Liveness.mentions` keeps an `Access` in its lowest bits. These constants pack and unpack it. */
export enum Mention {
  AccessBits = 2,
  AccessMask = 3,
}

export interface Binding {
  /** The index is the binding's position in `Liveness.bindings`. */
  readonly index: number;
  readonly kind: BindingKind;
  readonly name: Token;
  /** The node is the declaring `VarDecl`, `Param` or `Fn`. For a capture, it is the construct that has the capture. */
  readonly node: Node;
  /** The scope is the block, function, branch body or container in which the name is visible. */
  readonly scope: Node;
  /** For a capture, this is the branch whose `|…|` declares it. Other bindings have none. */
  readonly branch: Branch | undefined;
  /** `covers` is the outer binding of the same name that this one hides, if there is one. */
  readonly covers: Binding | undefined;
  /**
   * Whether the compiler can report this binding as unused or pointlessly discarded. It cannot for the declarations of
   * a container, nor for the `e` of `catch |e| switch (e)` or of an `if`'s `else |e| switch (e)`.
   */
  readonly checked: boolean;
  /** `uses` counts the mentions that are not discards. */
  uses: number;
  /** `mutations` counts the uses whose access is `Access.Address`. */
  mutations: number;
  discards: number;
}

export interface Label {
  readonly node: Labeled;
  readonly name: Token;
  readonly jumps: Jump[];
}

/**
 * A dead end is a jump and the code that it makes unreachable: the next statement, the node that needs the jump's
 * value, or the right side of a `catch` or `orelse` whose left side is the jump.
 */
export interface DeadEnd {
  readonly jump: Node;
  readonly next: Node;
}

/** A blank capture is a capture named `_`. Its `index` is its position in the `|a, b|` of `branch`. */
export interface BlankCapture {
  readonly node: Node;
  readonly branch: Branch;
  readonly index: number;
}

export interface Remark {
  readonly message: string;
  readonly token: Token;
}

/**
 * An error that the analysis itself reports. A `name-conflict` is an error such as a shadowed name. While a file has
 * one, a mention may be counted for the wrong binding, so the results about unused names are unreliable.
 * `unguardable-code` is the unreachable code in `return return x`.
 */
export interface ScopeError extends Remark {
  readonly code: "name-conflict" | "unguardable-code";
  readonly note?: Remark;
}

/**
 * Everything that the analysis found in one tree. A discard that this tool inserted counts like one that the user
 * wrote.
 */
export interface Liveness {
  readonly bindings: readonly Binding[];
  /**
   * The faulty bindings are those that are unused, pointlessly discarded or never mutated, in the order of `bindings`.
   */
  readonly faulty: readonly Binding[];
  /**
   * `mentions` has a number for each token: 0, or `(binding.index + 1) << Mention.AccessBits | access` if the token
   * mentions or declares a binding. A declaring token has `Access.None`.
   */
  readonly mentions: Int32Array<ArrayBuffer>;
  readonly labels: readonly Label[];
  /**
   * Names that the compiler mistakes for labels. It takes any `name:` before a loop or block as a label, even the `a:`
   * of `const a: for (…)`, where the loop is the type. They are kept out of `labels`, as they cannot be removed.
   */
  readonly borrowedLabels: readonly Label[];
  readonly deadEnds: readonly DeadEnd[];
  /**
   * Each `if` without an `else` that stands where a bare jump would be a dead end, as in `const a = if (true) return;`.
   * An `if` that is a whole statement is not listed.
   */
  readonly valueIfs: readonly If[];
  readonly blankCaptures: readonly BlankCapture[];
  readonly containers: readonly Container[];
  /** `undeclared` lists the identifiers that refer to no binding, apart from `_` and primitives such as `u8`. */
  readonly undeclared: readonly Token[];
  /** Stray jumps are those that name a label which no construct around them has. */
  readonly strayJumps: readonly Jump[];
  /** `valueTargets` maps each `break` or `continue` that has a value to the construct that receives the value. */
  readonly valueTargets: ReadonlyMap<Jump, Labeled>;
  readonly errors: readonly ScopeError[];
}

export function isLocal(binding: Binding): boolean {
  return binding.kind === BindingKind.Constant || binding.kind === BindingKind.Variable;
}

export function isUnused(binding: Binding): boolean {
  return binding.checked && binding.uses === 0 && binding.discards === 0;
}

const capturedNames = remembered(({ captures }: Payload) => captures.map(({ name }) => name));

/** Returns a capture's position in its `|a, b|`, counted from 0. */
export function captureIndex({ branch, name }: Binding): number {
  return branch?.payload ? countUpTo(capturedNames(branch.payload), name) - 1 : 0;
}

export function isNeverMutated(binding: Binding): boolean {
  return binding.kind === BindingKind.Variable && binding.mutations === 0 && !isUnused(binding);
}

/** Tells whether a binding is both used and discarded, which the compiler reports as a pointless discard. */
export function isPointless({ checked, uses, discards }: Binding): boolean {
  return checked && uses > 0 && discards > 0;
}

/** Tells whether a binding is unused, pointlessly discarded or never mutated. */
export function isFaulty({ checked, kind, uses, discards, mutations }: Binding): boolean {
  return checked && ((uses === 0) === (discards === 0) || (kind === BindingKind.Variable && mutations === 0));
}

/** Returns the compiler's error message for an identifier, or a jump's label, that refers to nothing. */
export function unresolvedMessage(tokens: Tokens, name: Token): string {
  const before = tokens.tags[name - 2];
  const isLabel = tokens.tags[name - 1] === Tag.Colon && (before === Tag.Break || before === Tag.Continue);
  return `${isLabel ? "label not found:" : "use of undeclared identifier"} '${tokens.name(name)}'`;
}

/** Returns the first token at which a binding is visible. It stays visible up to the last token of its scope. */
export function visibleFrom({ kind, name, node, scope, branch }: Binding): Token {
  if (kind === BindingKind.Declaration) return scope.first;
  if (branch) return name;
  // A name is not visible in its own type or value. In `const a, const b = f();` both names are visible only after the
  // whole statement.
  const isDestructured = node.kind === Kind.VarDecl && !node.value && scope.kind === Kind.Block;
  return (isDestructured ? statementAt(scope, name) : node).last + 1;
}

const statementStarts = remembered(({ statements }: Block) => statements.map(({ first }) => first));

/** Returns the statement of `block` that holds `token`. */
export function statementAt(block: Block, token: Token): Node {
  return block.statements[countUpTo(statementStarts(block), token) - 1];
}

export function isVisibleAt(binding: Binding, token: Token): boolean {
  return token <= binding.scope.last && token >= visibleFrom(binding);
}

/**
 * Tells whether `error` is the `e` of `catch |e| switch (e)` or of an `if`'s `else |e| switch (e)`, and `node` is a
 * prong of that switch. Before 0.16, such a prong may name its own capture `e` without a shadowing error.
 */
export function isProngOver(error: Binding, node: Node): boolean {
  return !error.checked && error.scope.kind === Kind.Switch && error.scope.prongs.some((prong) => prong === node);
}
