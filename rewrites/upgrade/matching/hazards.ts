// Checks that the new code of a migration would compile and do what the old code did. A migration has a pattern for the
// old code and a template for the new. Both contain holes such as `$x`, which stand for the pieces of old code that are
// carried over.

import { Tag } from "../../../lexer/tags.js";
import type { Tokens } from "../../../lexer/tokens.js";
import type { Run } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { isKnown } from "../../../src/project/types/types.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import { type Binding, BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { branchesOf, isBuiltin, isDotLiteral, isWord, shortCircuits, ungrouped } from "../../../src/syntax/queries.js";
import { childrenOf, walk } from "../../../src/syntax/walk.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import type { PatternMatch } from "./match-pattern.js";
import type { Pattern } from "./pattern.js";
import { type Replacement, runsIn } from "./replacement.js";

/** Returns the reason why `replacement` is unsafe here, as a clause for a message, or undefined if it is safe. */
export function hazardOf(found: PatternMatch, replacement: Replacement): string | undefined {
  return (
    replacement.lack ??
    evaluationHazard(found, replacement) ??
    resultTypeHazard(found, replacement.template) ??
    placeHazard(found, replacement.template)
  );
}

/**
 * Says where each piece of old code that a hole matched ends up. `places` are its indexes in the sequence of old pieces
 * that the new code contains. If `f(a, b, c)` becomes `g(b, a, a)`, they are [1, 2] for `a`, [0] for `b` and [] for
 * `c`. The result is in source order.
 */
function fatesOf(found: PatternMatch, { pieces }: Replacement): { node: Node; places: number[] }[] {
  const runs = runsIn(pieces);
  const holds = (run: Run, node: Node): boolean => run.last === node.last && run.first <= node.first + 1;
  return [...Object.values(found.holes), ...Object.values(found.rests).flat()]
    .sort((a, b) => a.first - b.first)
    .map((node) => ({ node, places: runs.flatMap((run, index) => (holds(run, node) ? index : [])) }));
}

function evaluationHazard(found: PatternMatch, replacement: Replacement): string | undefined {
  const { file } = found.unit;
  const fates = fatesOf(found, replacement).filter(({ node }) => !isFixed(found, node));
  const active = fates.filter(({ node }) => mayHaveEffects(file.tokens, node));
  if (active.some(({ places }) => places.length === 0)) return "that would drop code which may have effects";
  if (active.some(({ places }) => places.length > 1)) return "that would run code twice which may have effects";
  const isReordered = active.some((one) =>
    fates.some(({ node, places }) =>
      places.some((at) => node !== one.node && node.first < one.node.first !== at < one.places[0]),
    ),
  );
  if (isReordered) return "its arguments cannot be rearranged here";
  const isSkipped = placesOfHoles(found, replacement.template).some(
    ({ old, place, oldPlace }) =>
      active.some(({ node }) => node === old) &&
      isConditional(replacement.template, place) !== isConditional(found.pattern, oldPlace),
  );
  return isSkipped ? "that would change whether code with effects is run" : undefined;
}

/** Tells whether an expression can be moved freely: it has no side effect, and no other code can change its value. */
function isFixed({ unit }: PatternMatch, node: Node): boolean {
  const binding = unit.file.references.namedBy(node);
  const isConstant = binding?.checked === true && binding.kind !== BindingKind.Variable;
  const isHandle = HANDLE_GETTER.test(unit.file.tokens.slice(node.first, node.last)) && libraryTypeOf(unit, node);
  return node.kind === Kind.Literal || isConstant || Boolean(isHandle) || unit.typeOf(node).kind === "type";
}

/** Matches the calls of the standard library that only return a handle, such as `list.writer()` and `fs.cwd()`. */
const HANDLE_GETTER = /^[\w.]+(?:\.(?:getStd(?:Out|Err)|stdout|stderr|cwd|writer|deprecatedWriter|any)\([\w.]*\))+$/;

/**
 * Lists each use of a hole in the template: the code that the hole matched (`old`), the hole's node in the template
 * (`place`), and its node in the pattern (`oldPlace`).
 */
function placesOfHoles(found: PatternMatch, template: Pattern): { old: Node; place: Node; oldPlace: Node }[] {
  const holesIn = (pattern: Pattern): [string | undefined, Node][] =>
    nodesIn(pattern.root).map((node) => [pattern.holeOf(node), node]);
  const oldPlaces = new Map(holesIn(found.pattern));
  return holesIn(template).flatMap(([hole, place]) => {
    const [old, oldPlace] = [hole && found.holes[hole], oldPlaces.get(hole)];
    return old && oldPlace ? { old, place, oldPlace } : [];
  });
}

function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => nodes.push(node));
  return nodes;
}

function isConditional({ nodeIndex }: Pattern, node: Node): boolean {
  const isSkippable = (child: Node): boolean => {
    const parent = nodeIndex.parentOf(child);
    if (parent?.kind === Kind.Binary) return parent.right === child && shortCircuits(parent);
    return parent !== undefined && branchesOf(parent).some(({ body }) => body === child);
  };
  return nodeIndex.closest(node, isSkippable) !== undefined;
}

const INFERRING_BUILTINS =
  /^@(?:\w+Cast|truncate|splat|enumFromInt|fromBackingInt|floatFromInt|intFromFloat|ptrFromInt|fieldParentPtr)$/;

/** Tells whether an expression takes its type from its context, as `.{ … }`, `.name` and `@intCast(x)` do. */
export function needsResultType(tokens: Tokens, written: Node): boolean {
  const node = ungrouped(written);
  switch (node.kind) {
    case Kind.Init:
      return node.type === undefined;
    case Kind.Call:
      return isDotLiteral(tokens, node.callee);
    case Kind.BuiltinCall:
      return INFERRING_BUILTINS.test(tokens.slice(node.first));
    case Kind.Prefix:
    case Kind.Catch:
      return childrenOf(node).some((child) => needsResultType(tokens, child));
    case Kind.If:
      return branchesOf(node).some(({ body }) => needsResultType(tokens, body));
    case Kind.Switch:
      return node.prongs.some(({ branch }) => needsResultType(tokens, branch.body));
    case Kind.Binary:
      return node.operator === Tag.Orelse && needsResultType(tokens, node.right);
    default:
      return isDotLiteral(tokens, node) || isWord(tokens, node, "undefined") || isWord(tokens, node, "null");
  }
}

/** Tells whether an expression at `place` in a template gets a type from its context, as a call's argument does. */
function givesResultType({ nodeIndex, tokens, root }: Pattern, place: Node): boolean {
  const parent = nodeIndex.parentOf(place);
  if (place === root || !parent) return false;
  if (parent.kind === Kind.BuiltinCall) return !INFERRING_BUILTINS.test(tokens.slice(parent.first));
  if (parent.kind === Kind.Assign) return parent.value === place && !isWord(tokens, parent.target, "_");
  const isItem = parent.kind === Kind.Call || parent.kind === Kind.Init || parent.kind === Kind.ArrayType;
  return (isItem && parent.first < place.first) || (parent.kind === Kind.Index && parent.index === place);
}

function resultTypeHazard(found: PatternMatch, template: Pattern): string | undefined {
  const { unit, node } = found;
  const { tokens } = unit.file;
  const losesType = placesOfHoles(found, template).some(
    ({ old, place, oldPlace }) =>
      needsResultType(tokens, old) &&
      !givesResultType(template, place) &&
      (givesResultType(found.pattern, oldPlace) || found.receivers.has(found.pattern.holeOf(oldPlace) as string)),
  );
  if (losesType) return "an argument takes its type from the old parameter";
  const parent = unit.file.nodeIndex.parentOf(node);
  const isTyped =
    needsResultType(tokens, node) || isKnown(expectedType(unit.frame, node)) || isBuiltin(tokens, parent, "@as");
  return needsResultType(template.tokens, template.root) && !isTyped
    ? "nothing here gives the new code its type"
    : undefined;
}

const ASSIGNABLE: readonly Kind[] = [Kind.Identifier, Kind.Field, Kind.Index, Kind.Deref, Kind.Unwrap];

function placeHazard({ unit: { file }, node, pattern }: PatternMatch, template: Pattern): string | undefined {
  const isStatement = ({ kind }: Node): boolean => kind === Kind.Assign || kind === Kind.VarDecl || kind === Kind.Defer;
  if (isStatement(template.root) && !isStatement(node) && !standsAlone(file, node))
    return "it is not a statement of its own here";
  const parent = file.nodeIndex.parentOf(node);
  if (parent?.kind === Kind.Assign && parent.target === node && !ASSIGNABLE.includes(template.root.kind))
    return "the new code cannot be assigned to";
  const tries = ({ tokens }: Pattern): boolean => tokens.withTag(Tag.Try).length > 0;
  return tries(template) && !tries(pattern) && !mayTry(file, node) ? "no error can be returned from here" : undefined;
}

/**
 * Tells whether nothing uses the value of `node`: it is a statement, or a branch of an `if`, loop or `switch` that is a
 * statement.
 */
function standsAlone(file: SourceFile, node: Node): boolean {
  const parent = file.nodeIndex.parentOf(node);
  if (!parent || parent.kind === Kind.Block) return true;
  if (parent.kind === Kind.Prong) return standsAlone(file, file.nodeIndex.parentOf(parent) as Node);
  return (
    parent.kind !== Kind.Catch && branchesOf(parent).some(({ body }) => body === node) && standsAlone(file, parent)
  );
}

/**
 * Tells whether `node` is a branch whose value nothing uses, of an `if` or loop that Zig parses as an expression. An
 * assignment needs braces there, since `defer if (c) _ = f();` would assign to the whole `if`.
 */
export function needsBracesForAssignment(file: SourceFile, node: Node): boolean {
  const { nodeIndex } = file;
  const isStatement = (construct: Node): boolean => {
    const outer = nodeIndex.parentOf(construct);
    if (outer?.kind === Kind.Block) return true;
    return outer !== undefined && "otherwise" in outer && outer.otherwise?.body === construct && isStatement(outer);
  };
  const parent = nodeIndex.parentOf(node);
  return parent !== undefined && "otherwise" in parent && standsAlone(file, node) && !isStatement(parent);
}

/**
 * Tells whether a `try` at `node` compiles for any error. It does in a test and in a function that returns `!T` or
 * `anyerror!T`, but never inside a `defer`.
 */
function mayTry({ nodeIndex, tokens }: SourceFile, node: Node): boolean {
  const body = nodeIndex.closest(node, ({ kind }) =>
    [Kind.Function, Kind.Test, Kind.Container, Kind.Defer].includes(kind),
  );
  if (body?.kind !== Kind.Function) return body?.kind === Kind.Test;
  return body.infersError || (body.returnType.kind === Kind.Binary && isWord(tokens, body.returnType.left, "anyerror"));
}

/**
 * Returns the locals and parameters that are mentioned in the holes which the new code drops, once for each such
 * mention. Names that the matched code itself declares are left out.
 */
export function droppedNames(found: PatternMatch, replacement: Replacement): Binding[] {
  const { references } = found.unit.file;
  return fatesOf(found, replacement)
    .filter(({ places }) => places.length === 0)
    .flatMap(({ node }) => nodesIn(node))
    .flatMap((node) => (node.kind === Kind.Identifier ? (references.bindingAt(node.first) ?? []) : []))
    .filter(({ checked, name }) => checked && name < found.node.first);
}
