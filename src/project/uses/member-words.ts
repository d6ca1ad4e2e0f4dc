// Finds the places that may use a declaration as a member, not by its bare name: `x.name`, `.name`, and calls of
// `@field` and `@hasDecl`.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { addTo, remembered } from "../../base/collections.js";
import { type Binding, BindingKind } from "../../semantic/model.js";
import type { SourceFile } from "../../semantic/source-file.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { builtinCalls, callOf, importedName, isDotLiteral, isUsingnamespace, stringOf } from "../../syntax/queries.js";
import { literalType } from "../types/expected-type.js";
import { identityOf } from "../types/identity.js";
import type { Unit } from "../types/project.js";
import { importBehind } from "../types/resolve.js";
import { behindPointer, LITERAL, type Namespace, optionsOf, ownersOf, type Type } from "../types/types.js";

/** A token that may use a declaration as a member: the name after a dot, or the `@field` or `@hasDecl` of a call. */
export type Word = Token;

/**
 * The name under which a call such as `@field(x, name)` is indexed, whose second argument is not a string literal. It
 * cannot clash with a real name, since none is empty.
 */
export const COMPUTED = "";

/** Returns the file's `Word`s that have the name of `declaration`, followed by those whose name is computed. */
export function wordsFor(file: SourceFile, declaration: Binding): Word[] {
  return [...wordsNamed(file, file.tokens.name(declaration.name)), ...wordsNamed(file, COMPUTED)];
}

export function wordsNamed(file: SourceFile, name: string): Word[] {
  return file.tokens.occurrences.afterDot(name).concat(reflectionsIn(file).get(name) ?? []);
}

/** Returns the names for which `wordsNamed` may find something in a file, each of them once. */
export function namesOfWords(file: SourceFile): string[] {
  const { occurrences } = file.tokens;
  return [...occurrences.names(), ...[...reflectionsIn(file).keys()].filter((name) => !occurrences.has(name))];
}

/** The file's calls of `@field` and `@hasDecl`, by the name that each looks up. */
const reflectionsIn = remembered(({ tokens, nodeIndex }: SourceFile): ReadonlyMap<string, readonly Word[]> => {
  const byName = new Map<string, Word[]>();
  for (const { first, args } of ["@field", "@hasDecl"].flatMap((name) => builtinCalls(tokens, nodeIndex, name)))
    if (args.length === 2) addTo(byName, stringOf(tokens, args[1]) ?? COMPUTED, first);
  return byName;
});

/**
 * Tells whether `word`, a token of `unit`, may refer to `declaration` in the file `home`. The caller has checked that
 * the word has the declaration's name or a computed one. The answer is true if it cannot be ruled out.
 */
export function mayReach(unit: Unit, word: Word, declaration: Binding, home = unit): boolean {
  const owners = ownersAt(unit, word);
  const hasOwner = owners === ANY_OWNER || owners.includes(identityOf(home, declaration.scope));
  return hasOwner && hasFormFor(unit, word, declaration, home);
}

/** Tells whether `word` is written in a way that can refer to `declaration`, whichever container it looks into. */
export function hasFormFor(unit: Unit, word: Word, declaration: Binding, home: Unit): boolean {
  const { nodeIndex } = unit.file;
  const node = nodeIndex.nodeAt(word);
  if (node.kind === Kind.BuiltinCall || (node.kind === Kind.Field && mayBeType(unit, node.object))) return true;
  // The remaining forms are `value.name` and the decl literal `.name`. Neither can mean a type, and they can mean a
  // function only where it is called.
  if (isType(home, declaration)) return false;
  return callOf(nodeIndex, node) !== undefined || (node.kind !== Kind.Field && declaration.node.kind !== Kind.Function);
}

export const ANY_OWNER = "any";

/**
 * Returns the identity (from `identityOf`) of each container in which `word` may look up a declaration, or `ANY_OWNER`
 * if the containers are not known.
 */
export function ownersAt(unit: Unit, word: Word): readonly string[] | typeof ANY_OWNER {
  const node = unit.file.nodeIndex.nodeAt(word);
  const object = node.kind === Kind.BuiltinCall ? node.args[0] : node.kind === Kind.Field ? node.object : undefined;
  // With nothing before its dot, a word is either a literal such as `.empty`, or the field name in `.{ .name = x }`,
  // which never refers to a declaration.
  if (!object && !isDotLiteral(unit.file.tokens, node)) return [];
  // `@field(x, "name")` reaches a declaration only if `x` is a type. On a value, it reaches only fields.
  if (node.kind === Kind.BuiltinCall && !mayBeType(unit, node.args[0])) return [];
  const origin = object && importBehind(unit, object);
  if (origin === "builtin" || (origin === "std" && !unit.isInLibrary())) return [];
  const owners = object ? ownersOf(unit.typeOf(object)) : optionsOf(literalType(unit.frame, node));
  // A `usingnamespace` can give a container members that it does not declare, so any declaration may be meant there.
  const isOpen = (owner: Type): boolean =>
    owner.kind === "unknown" || (owner.kind === "container" && hasMixin(owner)) || (!object && owner === LITERAL);
  if (owners.some(isOpen) || isMisjudged(unit, node, owners)) return ANY_OWNER;
  return owners.flatMap((owner) => (owner.kind === "container" ? identityOf(owner.frame.unit, owner.node) : []));
}

/**
 * Tells whether `node` is an `x.name` for which none of `owners`, the types worked out for `x`, is a kind of type that
 * has named members, as a struct is and an integer is not. `x.len` and `x.ptr` never count. In code that builds, those
 * types must then be wrong, so nothing may be concluded from them.
 */
function isMisjudged({ file }: Unit, node: Node, owners: readonly Type[]): boolean {
  if (node.kind !== Kind.Field || /^(?:len|ptr)$/.test(file.tokens.name(node.last))) return false;
  return !owners.some(({ kind }) => ["container", "library", "anonymous", "errorSet"].includes(kind));
}

function hasMixin({ frame, node }: Namespace): boolean {
  return mixinsOf(frame.unit.file).has(node);
}

/** The containers of a file that have a `usingnamespace`. */
const mixinsOf = remembered(({ text, liveness }: SourceFile): ReadonlySet<Node> => {
  const containers = text.includes("usingnamespace") ? liveness.containers : [];
  return new Set(containers.filter(({ members }) => members.some(isUsingnamespace)));
});

function isType(unit: Unit, declaration: Binding): boolean {
  const { node } = declaration;
  const imported = node.kind === Kind.VarDecl && node.value ? importedName(unit.file.tokens, node.value) : undefined;
  return (imported !== undefined && !imported.endsWith(".zon")) || unit.typeOf(declaration).kind === "type";
}

function mayBeType(unit: Unit, object: Node): boolean {
  const kinds = optionsOf(behindPointer(unit.typeOf(object))).map(({ kind }) => kind);
  return kinds.includes("type") || (kinds.includes("unknown") && !isRuntimePlace(unit.file, object));
}

/**
 * Whether `object` is `x` or `x.*`, where `x` is a parameter or variable that is not `comptime` and has a declared type
 * other than `type`.
 */
function isRuntimePlace({ tokens, references }: SourceFile, object: Node): boolean {
  const name = object.kind === Kind.Deref ? object.object : object;
  const binding = references.namedBy(name);
  if (binding?.kind !== BindingKind.Parameter && binding?.kind !== BindingKind.Variable) return false;
  const { node } = binding;
  const declared = "type" in node ? node.type : undefined;
  return declared !== undefined && !tokens.spells(declared.last, "type") && tokens.tags[node.first] !== Tag.Comptime;
}
