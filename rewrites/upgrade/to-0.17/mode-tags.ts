// Finds the old tags of the optimize modes, such as `.Debug`, in places whose type is not known. No other type of `std`
// has these tags, so each counts as a possible mode unless it is shown to belong to a type of the project.

import { lex } from "../../../lexer/lex.js";
import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { type Run, replaceRun } from "../../../src/fixups/splices.js";
import { importedFrom, withSlashes } from "../../../src/project/modules/file-paths.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, isKnown, optionsOf, type Type, UNKNOWN } from "../../../src/project/types/types.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, importedName, isDotLiteral } from "../../../src/syntax/queries.js";
import { typedMemberAt } from "../../shared/receivers.js";
import { behindConstant, constantText } from "../matching/constant-text.js";
import { typesOf } from "../matching/instantiations.js";
import { callsNamed } from "../matching/library-calls.js";
import { codeOf } from "../matching/source-text.js";
import { holds } from "../to-0.15/written-values.js";

export const OLD_MODES = ["Debug", "ReleaseSafe", "ReleaseFast", "ReleaseSmall"];

export const newMode = (old: string): string => old.replace("Release", "").toLowerCase();

export const isMode = (type: Type): boolean => type.kind === "library" && type.path === "std.lang.Optimize";

/**
 * Tells whether `node` reads a mode that a build script gave to `addOption`, as `config.mode` may. The module of
 * options is generated, so its types are unknown and this goes by the option's name.
 */
export function isModeOption(unit: Unit, node: Node): boolean {
  const value = behindConstant(unit.file, node);
  if (value.kind !== Kind.Field || isKnown(unit.typeOf(value))) return false;
  const module = behindConstant(unit.file, value.object);
  if (module.kind !== Kind.Field && importedName(unit.file.tokens, module) === undefined) return false;
  return modeOptionsOf(projectAround(unit)).has(unit.file.tokens.name(value.last));
}

/** The name of each option that a project adds as in `options.addOption(OptimizeMode, "name", …)`. */
const modeOptionsOf = remembered(({ units }: WholeProject): ReadonlySet<string | undefined> => {
  const namesIn = (script: Unit): (string | undefined)[] =>
    callsNamed(script.file, "addOption")
      .filter(({ args }) => args.length === 3 && isMode(denoted(script.typeOf(args[0]))))
      .map(({ args }) => constantText(script, args[1]));
  return new Set(units.flatMap(namesIn));
});

/**
 * Tells whether the old tag at `token`, a literal or the name of a field in an initializer, can be taken for a mode
 * although its type is unknown. It cannot if the project declares a tag or field of that name. `.Debug` is common in
 * other packages too, so it counts only if the code around it is about modes.
 */
export function isModeOfUnknownType(unit: Unit, token: Token): boolean {
  const name = unit.file.tokens.name(token);
  if (!mayBeMode(unit, token) || unit.file.nodeIndex.nodeAt(token).kind === Kind.Field) return false;
  const isOwnTag = projectAround(unit).units.some(({ file: { tokens, nodeIndex } }) =>
    tokens.occurrences
      .of(name)
      .some((one) => nodeIndex.enclosing(nodeIndex.nodeAt(one), Kind.ContainerField)?.first === one),
  );
  return !isOwnTag && (name !== "Debug" || standsAmongModes(unit, token));
}

/**
 * Finds the old tags that may be modes, except those that the migrations in `target-and-mode.ts` already report. Those
 * report the literals that `isModeOfUnknownType` accepts, and each `.Release…` whose type is unknown. Neither exception
 * applies to the name of a field in an initializer, as in `.{ .ReleaseFast = 1 }`.
 */
export function doubtfulModes(unit: Unit): Run[] {
  const { tokens, nodeIndex } = unit.file;
  const hasRow = (token: Token): boolean =>
    nodeIndex.nodeAt(token).kind !== Kind.Init &&
    (isModeOfUnknownType(unit, token) || (!tokens.spells(token, "Debug") && !isKnown(typeWithTag(unit, token))));
  return OLD_MODES.flatMap((name) => tokens.occurrences.afterDot(name))
    .filter((token) => mayBeMode(unit, token) && !hasRow(token))
    .map((token) => ({ first: token, last: token }));
}

export function renameMode(unit: Unit, tag: Run): Edit[] | undefined {
  const { file } = unit;
  return isModeOfUnknownType(unit, tag.last) ? replaceRun(file, tag, newMode(file.tokens.name(tag.last))) : undefined;
}

/** Finds each `@import` of a ZON file that has an old tag, unless the type of the import is known to hold no mode. */
export function importsOfOldModes(unit: Unit): Run[] {
  const { tokens, nodeIndex, text } = unit.file;
  return (text.includes('.zon"') ? builtinCalls(tokens, nodeIndex, "@import") : [])
    .filter((call) => {
      const name = importedName(tokens, call);
      const data = name?.endsWith(".zon") && unit.project.host?.readFile(importedFrom(withSlashes(unit.path), name));
      if (!data || !hasOldTag(data)) return false;
      const type = expectedType(unit.frame, call);
      return !isKnown(type) || holds(type, isMode);
    })
    .map(({ first }) => ({ first, last: first }));
}

function hasOldTag(zon: string): boolean {
  const tokens = lex(zon);
  const found = OLD_MODES.some((name) => tokens.occurrences.afterDot(name).length > 0);
  tokens.release();
  return found;
}

function typeWithTag(unit: Unit, tag: Token): Type {
  return typedMemberAt(unit, unit.file.nodeIndex.nodeAt(tag), tag)?.owner ?? UNKNOWN;
}

/** Whether the old tag at `token` may be a mode, although it is not known to be a member of the enum of modes. */
function mayBeMode(unit: Unit, token: Token): boolean {
  const node = unit.file.nodeIndex.nodeAt(token);
  if (node.kind === Kind.ErrorValue) return false;
  if (optionsOf(typeWithTag(unit, token)).some((owner) => owner.kind === "container" || isMode(owner))) return false;
  const types = node.kind === Kind.Field ? typesOf(unit, node.object).map(denoted) : hintedTypes(unit, node);
  return types.length === 0 || !types.flatMap(optionsOf).every(({ kind }) => kind === "container");
}

/**
 * Returns the types that the surrounding code suggests for a tag. That is the type of `x` in `x == .Debug` or in a
 * `switch (x)` with the item `.Debug`. It is `T` for a literal given to a function of `StaticStringMap(T)`, and for the
 * field names in a call such as `EnumArray(T, V).init(.{ .Debug = … })`. Otherwise the list is empty.
 */
function hintedTypes(unit: Unit, node: Node): readonly Type[] {
  const { nodeIndex } = unit.file;
  const subject = comparedWith(unit, node);
  if (subject) return typesOf(unit, subject);
  const call = nodeIndex.closest(
    nodeIndex.parentOf(node),
    (outer) => outer.kind !== Kind.Prefix && (outer.kind !== Kind.Init || outer.named),
  );
  const owner =
    call?.kind === Kind.Call && call.callee.kind === Kind.Field ? unit.typeOf(call.callee.object) : undefined;
  const generic = owner && denoted(owner);
  const takesTags = node.kind === Kind.Init ? /\.Enum(?:Array|Map|Set|Multiset)$/ : /\.StaticStringMap\w*$/;
  return generic?.kind === "library" && takesTags.test(generic.path) && generic.typeArgument
    ? [generic.typeArgument(0)]
    : [];
}

/**
 * If `literal` is an operand of any binary operator, returns the other operand. If it is an item of a prong of
 * `switch (x)`, returns `x`.
 */
function comparedWith({ file: { tokens, nodeIndex } }: Unit, literal: Node): Node | undefined {
  const parent = isDotLiteral(tokens, literal) ? nodeIndex.parentOf(literal) : undefined;
  if (parent?.kind === Kind.Binary) return parent.left === literal ? parent.right : parent.left;
  const choice = parent?.kind === Kind.Prong && parent.items.includes(literal) ? nodeIndex.parentOf(parent) : undefined;
  return choice?.kind === Kind.Switch ? choice.condition : undefined;
}

/**
 * Whether the code around the tag at `token` seems to be about modes. One of these signs is enough: `hintedTypes` gives
 * the enum of modes; `comparedWith` gives a build option that is a mode, or code with the text `optimize`; the word
 * `optimize` is two tokens earlier, as in `.optimize = .Debug`; or the tag is an alternative to a `.Release…` in one
 * `switch`, `if`, tuple or list of field names.
 */
function standsAmongModes(unit: Unit, token: Token): boolean {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const node = nodeIndex.nodeAt(token);
  const isRelease = (name: Token): boolean => OLD_MODES.indexOf(tokens.name(name)) > 0;
  if (hintedTypes(unit, node).some(isMode)) return true;
  if (node.kind === Kind.Init) return node.elements.some(({ first }) => isRelease(first - 2));
  const subject = comparedWith(unit, node);
  if (subject && (codeOf(file, subject).includes("optimize") || isModeOption(unit, subject))) return true;
  return (
    (tokens.spells(node.first - 2, "optimize") && tokens.tags[node.first - 1] !== Tag.Comma) ||
    alternativesTo(unit, node).some((other) => isDotLiteral(tokens, other) && isRelease(other.last))
  );
}

function alternativesTo({ file: { nodeIndex } }: Unit, literal: Node): readonly Node[] {
  const parent = nodeIndex.parentOf(literal);
  if (parent?.kind === Kind.Init) return parent.named ? [] : parent.elements;
  if (parent?.kind === Kind.If) return parent.otherwise ? [parent.branch.body, parent.otherwise.body] : [];
  const choice = parent?.kind === Kind.Prong ? nodeIndex.parentOf(parent) : undefined;
  if (choice?.kind !== Kind.Switch) return [];
  const items = choice.prongs.flatMap((prong) => prong.items);
  return items.includes(literal) ? items : choice.prongs.map(({ branch }) => branch.body);
}
