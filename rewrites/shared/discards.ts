// Tells which discards a name has and needs, and builds the edits (`Fixup`s) and findings that the rules about discards
// share. A marker is a discard that `--write` added, such as `_ = x; // autofix`. A marker of the kind `record` is the
// user's own `_ = x;`, to which `--write` added an `&` and a comment.

import type { Token } from "../../lexer/tokens.js";
import { insertBefore } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { spellDiscard } from "../../src/markers/marker-grammar.js";
import { type Marker, markersOf, mentionOf, readMarkers } from "../../src/markers/markers.js";
import { alone } from "../../src/project/types/project.js";
import { mayBeError } from "../../src/project/types/types.js";
import { Access, type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Block, Kind, type Node } from "../../src/syntax/ast.js";
import { declaringStatement, isInBlock } from "../../src/syntax/queries.js";
import type { Finding, Fix, Note } from "./rule.js";

/**
 * How a name is used and discarded. `used` and `mutated` say what the code other than markers does with the name, and
 * `handDiscards` are the user's own discards.
 */
export interface Usage {
  readonly used: boolean;
  readonly mutated: boolean;
  readonly handDiscards: readonly Token[];
  readonly markers: readonly Marker[];
  /** The one marker that is still needed, if any is. */
  readonly needed: Marker | undefined;
}

export function usageOf(file: SourceFile, binding: Binding): Usage {
  const { byMention } = file.once(readMarkers);
  const markers = markersOf(file, binding);
  const withAccess = (access: Access): Marker[] =>
    markers.filter((marker) => file.references.accessAt(mentionOf(marker)) === access);
  const byAddress = withAccess(Access.Address);
  const used = binding.uses > byAddress.length + withAccess(Access.Read).length;
  const mutated = binding.mutations > byAddress.length;
  const handDiscards =
    binding.discards > 0 ? file.references.discardsOf(binding).filter((token) => !byMention.has(token)) : [];
  const isVariable = binding.kind === BindingKind.Variable;
  // If the user has written `_ = x;`, no marker is needed. For a `var`, `takeAddress` makes that `_ = &x;` instead.
  const needsMarker = binding.checked && (used ? isVariable && !mutated : handDiscards.length === 0);
  const candidates = isVariable ? [...byAddress, ...markers] : markers.filter(({ kind }) => kind !== "record");
  return { used, mutated, handDiscards, markers, needed: needsMarker ? candidates[0] : undefined };
}

/** Returns the declared name that a marker discards. */
export function bindingOf(file: SourceFile, marker: Marker): Binding | undefined {
  return file.references.bindingAt(mentionOf(marker));
}

/**
 * Whether a marker has to be `_ = &x`. The compiler refuses a plain `_ = x` for an error value, and does not count it
 * as mutating a `var`.
 */
function needsAddress(file: SourceFile, binding: Binding): boolean {
  return binding.kind === BindingKind.Variable || mayBeError(alone(file).typeOf(binding));
}

/** Adds a marker for `binding` at the top of `block`, or after one of its statements. */
export function addDiscard(file: SourceFile, binding: Binding, block: Block, after?: Node): Fixup {
  const spelling = spellDiscard(file.tokens.slice(binding.name), needsAddress(file, binding) ? "address" : "value");
  return { kind: "insert", block, after, spelling, declared: binding.name };
}

export function discardLocal(file: SourceFile, binding: Binding): Fixup[] {
  const { node, scope } = binding;
  return scope.kind === Kind.Block ? [addDiscard(file, binding, scope, declaringStatement(file.nodeIndex, node))] : [];
}

export function discardFix({ tokens }: SourceFile, binding: Binding, fixups: readonly Fixup[]): Fix {
  return { title: `Discard '${tokens.name(binding.name)}'`, fixups };
}

export function unusedError({ tokens }: SourceFile, binding: Binding, fix: Fix | undefined): Finding {
  return { severity: "error", message: `unused ${binding.kind}`, span: tokens.span(binding.name), fix };
}

/**
 * Makes the error for a name that is both used and discarded. Like the compiler, it points at the last discard only.
 */
export function pointlessError({ tokens, references }: SourceFile, binding: Binding): Finding {
  const mentions = references.mentionsOf(binding);
  const isDiscarded = (token: Token): boolean => references.accessAt(token) === Access.Discard;
  const lastUse = mentions.findLast((token) => !isDiscarded(token)) ?? binding.name;
  const lastDiscard = mentions.findLast(isDiscarded) ?? binding.name;
  const notes: Note[] = [{ message: "used here", span: tokens.span(lastUse) }];
  return {
    severity: "error",
    message: `pointless discard of ${binding.kind}`,
    span: tokens.span(lastDiscard),
    notes,
  };
}

/**
 * Tells whether a mention of `binding` is inside a container, such as a `struct`, that lies within the scope of
 * `binding`. Such a mention, even a discard, can matter: a struct that mentions an outer `T` is a distinct type for
 * each value of `T`, and otherwise it is one type for all.
 */
export function isInNestedContainer({ nodeIndex }: SourceFile, binding: Binding, mention: Node): boolean {
  const container = nodeIndex.enclosing(mention, Kind.Container);
  return container !== undefined && container.first > binding.name;
}

/** The statement to delete for a discard, which includes the `defer` or `comptime` before it. */
export function wholeStatement({ nodeIndex }: SourceFile, discard: Node): Node {
  const parent = nodeIndex.parentOf(discard);
  const onlyWraps = parent?.kind === Kind.Prefix || (parent?.kind === Kind.Defer && !parent.branch.payload);
  return onlyWraps && isInBlock(nodeIndex, parent) ? parent : discard;
}

export function takeAddress(file: SourceFile, binding: Binding): Fixup[] {
  const { used, handDiscards, needed } = usageOf(file, binding);
  if (needed) return splices([insertBefore(file, mentionOf(needed), "&")]);
  if (used) return discardLocal(file, binding);
  // A new `_ = &x;` would make the user's own `_ = x;` an error. So the user's discard gets the `&`, with a comment
  // from which `--undo` can restore it.
  return handDiscards.flatMap((anchor): Fixup[] => [
    ...splices([insertBefore(file, anchor, "&")]),
    { kind: "record", anchor, original: { kind: "discard", name: file.tokens.slice(anchor) } },
  ]);
}
