// Tries out a candidate, which is a file or declaration that an undeclared name may mean. It assumes that the name
// means the candidate, and sees whether the code around the uses agrees.

import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../../src/base/collections.js";
import { isSameContainer, membersOf } from "../../src/project/types/declarations.js";
import { expectedType, initializedType, literalType } from "../../src/project/types/expected-type.js";
import { Unit } from "../../src/project/types/project.js";
import { behindPointer, type Namespace, type Type, typeValue } from "../../src/project/types/types.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { callOf, isDotLiteral } from "../../src/syntax/queries.js";
import type { Candidate, Missing } from "./candidates.js";
import { takesArguments, visibleMember } from "./fit.js";

/** The results of the checks that became possible by assuming that the undeclared name means one candidate. */
export interface TrialScore {
  /** The number of members and fields that the code names and that exist. */
  confirmed: number;
  /**
   * The number of values that have the type which the code around them expects, as an argument or result for example.
   */
  matched: number;
  /**
   * The number of members that do not exist or are called with the wrong arguments, of initializers that lack a
   * required field, and of values that do not have the expected type.
   */
  contradicted: number;
}

export interface TriedCandidate extends Candidate {
  readonly score: TrialScore;
}

/**
 * These limits bound the code that is checked for one name, so that the work does not grow with the file. They are the
 * number of uses that are sampled, and the number of tokens that are checked before and after each use.
 */
const MOST_PLACES = 12;
const TOKENS_BEFORE = 12;
const TOKENS_AFTER = 500;

/**
 * The number of checks that a candidate has to pass for each check that it fails. Zig checks only the code that is
 * used, so a working program may contain a few wrong uses.
 */
const PASSED_CHECKS_PER_FAILED_ONE = 5;

/** Scores each candidate, and drops those that fail too many of the checks of the code around the uses. */
export function triedOut(unit: Unit, missing: Missing, candidates: readonly Candidate[]): TriedCandidate[] {
  return candidates
    .map((one) => ({ ...one, score: tryOut(unit, missing, one.type) }))
    .filter(({ score }) => score.contradicted * PASSED_CHECKS_PER_FAILED_ONE <= score.confirmed + score.matched);
}

/** Tells whether the code has a member, a call or a value that was checked against the candidate and is right. */
export function isConfirmed({ fit, type, score }: TriedCandidate): boolean {
  return (fit === "proved" && type.kind !== "unknown") || score.confirmed + score.matched > 0;
}

function tryOut(unit: Unit, missing: Missing, type: Type): TrialScore {
  const assuming = new Unit(unit.project, unit.path, unit.file, new Map([[missing.name, type]]));
  const score = { confirmed: 0, matched: 0, contradicted: 0 };
  for (const node of nodesNear(unit.file, missing)) {
    for (const exists of membersAt(unit, assuming, node)) score[exists ? "confirmed" : "contradicted"]++;
    const agrees = agreesWithPlace(unit, assuming, node);
    if (agrees !== undefined) score[agrees ? "matched" : "contradicted"]++;
  }
  return score;
}

/**
 * Returns the nodes to check: the code from just before each use to the end of its function or declaration, within the
 * limits above. If the use is in the type of a field or a global, or in a function's signature, the code around the
 * mentions of that field, global or function is checked too, and so are the values that are assigned there.
 */
function nodesNear(file: SourceFile, { uses }: Missing): Set<Node> {
  const { tokens, nodeIndex } = file;
  const nodes = new Set<Node>();
  const add = (first: Token, last: Token): void => {
    for (let token = Math.max(0, first); token <= Math.min(last, tokens.count - 1); token++)
      nodes.add(nodeIndex.nodeAt(token));
  };
  const stride = Math.ceil(uses.length / MOST_PLACES);
  for (const use of uses.filter((_, index) => index % stride === 0)) {
    const member = nodeIndex.closest(
      nodeIndex.nodeAt(use),
      (node) => nodeIndex.parentOf(node)?.kind === Kind.Container,
    );
    add(use - TOKENS_BEFORE, Math.min(member?.last ?? use, use + TOKENS_AFTER));
    const isTyped =
      member?.kind === Kind.ContainerField ||
      (member?.kind === Kind.VarDecl && use <= (member.type?.last ?? 0)) ||
      (member?.kind === Kind.Function && use < (member.body?.first ?? 0));
    const mentions = isTyped ? file.once(identifiersByName).get(tokens.nameIds[member.name]) : undefined;
    for (const mention of mentions?.slice(0, MOST_PLACES) ?? []) {
      add(mention - TOKENS_BEFORE, mention + TOKENS_BEFORE);
      if (tokens.tags[mention + 1] !== Tag.Equal) continue;
      const start = mention + 2;
      const value = nodeIndex.closest(nodeIndex.nodeAt(start), (node) => nodeIndex.parentOf(node)?.first !== start);
      if (value) nodes.add(value);
    }
  }
  return nodes;
}

function identifiersByName({ tokens }: SourceFile): Map<number, Token[]> {
  return groupBy(tokens.withTag(Tag.Identifier), (token) => tokens.nameIds[token]);
}

/**
 * Tells, for each member that `node` names, whether it exists and takes the arguments that it is given. `assuming` is
 * the same file as `unit`, analyzed with the undeclared name bound to the candidate. Only containers whose type is
 * known in `assuming` and not in `unit` are checked. An initializer that leaves out a field which has no default gets
 * one more `false`.
 */
function membersAt(unit: Unit, assuming: Unit, node: Node): boolean[] {
  const { tokens, nodeIndex } = unit.file;
  const learnt = (typeIn: (one: Unit) => Type): Type | undefined => {
    const type = typeIn(assuming);
    return isKnownContainer(type) && !isKnownContainer(typeIn(unit)) ? type : undefined;
  };
  if (node.kind === Kind.Init && (node.named || node.elements.length === 0)) {
    const type = learnt(({ frame }) => initializedType(frame, node));
    if (type?.kind !== "container") return [];
    const { fields } = membersOf(type);
    const given = node.elements.map(({ first }) => tokens.name(first - 2));
    const lacksField =
      type.node.keyword === Tag.Struct && [...fields].some(([name, { value }]) => !value && !given.includes(name));
    return [...given.map((name) => fields.has(name)), ...(lacksField ? [false] : [])];
  }
  const owner =
    node.kind === Kind.Field
      ? learnt((one) => one.typeOf(node.object))
      : isDotLiteral(tokens, node)
        ? learnt(({ frame }) => typeValue(literalType(frame, node)))
        : undefined;
  if (!owner) return [];
  const member = visibleMember(assuming, owner, tokens.name(node.last));
  const call = node.kind === Kind.Field ? callOf(nodeIndex, node) : undefined;
  return [
    member !== undefined && (!call || member.kind !== "function" || takesArguments(assuming, member, call, owner)),
  ];
}

function isKnownContainer(type: Type): boolean {
  return (type.kind === "type" ? type.child : behindPointer(type)).kind === "container";
}

/**
 * Tells whether the value `node` has the container type that the code around it expects. Returns undefined unless one
 * of those two types was known anyway and the other is known only by assuming the candidate. Only then does the
 * comparison test the candidate.
 */
function agreesWithPlace(unit: Unit, assuming: Unit, node: Node): boolean | undefined {
  const parent = unit.file.nodeIndex.parentOf(node);
  const isValue = [Kind.Identifier, Kind.Field, Kind.Call, Kind.Prefix, Kind.Init].includes(node.kind);
  const asksForType = parent && [Kind.Call, Kind.Jump, Kind.VarDecl, Kind.Init, Kind.Assign].includes(parent.kind);
  if (!isValue || !asksForType || (node.kind === Kind.Init && !node.type)) return undefined;
  const actual = plainContainerIn(assuming.typeOf(node));
  const wanted = actual && plainContainerIn(expectedType(assuming.frame, node));
  if (!actual || !wanted) return undefined;
  const known = [unit.typeOf(node), expectedType(unit.frame, node)].filter(plainContainerIn);
  if (known.length !== 1) return undefined;
  if (isSameContainer(actual, wanted)) return true;
  // A tagged union and its enum coerce to one another, so that mismatch proves nothing.
  const keywords = [actual.node.keyword, wanted.node.keyword];
  return keywords.includes(Tag.Union) && keywords.includes(Tag.Enum) ? undefined : false;
}

/** Returns the struct, enum or union inside a type such as `*T`, `[]T`, `?T` or `!T`. */
function plainContainerIn(type: Type): Namespace | undefined {
  if (type.kind === "container") return type;
  return "child" in type && type.kind !== "type" ? plainContainerIn(type.child) : undefined;
}
