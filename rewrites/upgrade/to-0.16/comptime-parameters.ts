import { Tag } from "../../../lexer/tags.js";
import type { Tokens } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Frame } from "../../../src/project/types/frame.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { enter, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { denoted, type Type } from "../../../src/project/types/types.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Container, type Fn, Kind, type Node } from "../../../src/syntax/ast.js";
import { hasKeyword, isWord } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { runtimeBodyAround } from "../matching/resources.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { fromKnownStartOnly } from "../matching/unsure.js";
import { localUses, recipientsOf } from "../streams/flow.js";

export const comptimeParameters: Rule = {
  name: "comptime-parameters",
  task: "upgrade",
  summary: "Writes `comptime` where a pointer to types used to imply it",
  explanation:
    "From 0.16, a pointer or slice can exist at run time even if what it points to cannot. A parameter or a result " +
    "that holds types only through one is therefore no longer known at compile time by itself.",
  example: `
-pub fn totalSize(types: []const type) usize {
+pub fn totalSize(comptime types: []const type) usize {
     var total: usize = 0;
     inline for (types) |T| total += @sizeOf(T);
     return total;
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    if (!context.journey.mayPredate(16)) return [];
    const unit = context.unitOf(file);
    const findings = file.liveness.bindings.flatMap(({ node }) =>
      node.kind === Kind.Function
        ? mendParameters(unit, node)
        : node.kind === Kind.VarDecl
          ? mendCall(unit, node.value)
          : [],
    );
    const loops = file.tokens.withTag(Tag.For).filter((token) => file.tokens.tags[token - 1] === Tag.Inline);
    for (const loop of loops.map((token) => file.nodeIndex.nodeAt(token)))
      if (loop.kind === Kind.For) findings.push(...loop.inputs.flatMap((input) => mendCall(unit, input)));
    findings.push(...callsMeasuredInConditions(file).flatMap((call) => mendCall(unit, call)));
    findings.push(...genericCalls(unit).flatMap((call) => listGenericParameters(unit, call)));
    findings.push(...nodesAt(file, Tag.Ampersand).flatMap((node) => listPointerToNumber(unit, node)));
    return findings.map((finding) => fromKnownStartOnly(finding, context.journey, 16));
  },
};

function mendParameters(unit: Unit, fn: Fn): Finding[] {
  const { file, frame } = unit;
  const { tokens } = file;
  if (!fn.body || alwaysKnowsArguments(tokens, fn)) return [];
  const implied = fn.params.filter(
    ({ first, type }) => type && tokens.tags[first] !== Tag.Comptime && wasComptimeOnly(typeNamedBy(frame, type)),
  );
  const binding = implied.length > 0 ? file.references.bindingAt(fn.name) : undefined;
  const isValue = binding && callersOf({ unit, binding }, fn).values.length > 0;
  const message = "this parameter is no longer known at compile time in 0.16: write comptime";
  return implied.map(({ first }) =>
    isValue
      ? changed(file, { first, last: first }, `${message}; the function is used as a value, whose type would change`)
      : changed(file, { first, last: first }, message, [insertBefore(file, first, "comptime ")]),
  );
}

function mendCall(unit: Unit, call: Node | undefined): Finding[] {
  const { file } = unit;
  const body = call?.kind === Kind.Call ? runtimeBodyAround(file, call) : undefined;
  if (call?.kind !== Kind.Call || !body || !wasComptimeOnly(unit.typeOf(call))) return [];
  const callee = typeOfCallee(unit.frame, call.callee);
  if (callee.kind !== "function" || hasKeyword(callee.frame.unit.file.tokens, callee.node, Tag.Inline)) return [];
  if (body.kind === Kind.Function && isWord(file.tokens, body.returnType, "type")) return [];
  const message = "this call no longer runs at compile time in 0.16: write comptime";
  const isOperand = file.tokens.tags[call.last + 1] === Tag.Dot;
  const edits = isOperand
    ? [insertBefore(file, call.first, "(comptime "), insertAfter(file, call.last, ")")]
    : [insertBefore(file, call.first, "comptime ")];
  return [changed(file, call.callee, message, edits)];
}

/**
 * Finds the calls such as the `f(T)` of `if (f(T).len == 0)`. If such a call ran at compile time, Zig skipped the
 * branch that was not taken, so that branch may hold code that does not compile for this `T`.
 */
function callsMeasuredInConditions({ tokens, nodeIndex }: SourceFile): Node[] {
  return tokens.occurrences.of("len").flatMap((word) => {
    if (tokens.tags[word - 2] !== Tag.RParen) return [];
    const length = nodeIndex.nodeAt(word);
    const user = nodeIndex.closest(length, (node) => node !== length && node.kind !== Kind.Binary);
    return length.kind === Kind.Field && user?.kind === Kind.If && user.condition.last >= word ? length.object : [];
  });
}

/**
 * Matches the start of an argument that may be, or point to, a value that exists only at compile time. Examples are
 * `type`, `comptime_int`, `@typeInfo(T)` and `&@as(comptime_int, 1)`.
 */
const COMPTIME_ARGUMENT = /&@as\(comptime_|@typeInfo\(|\b(?:type|comptime_int|comptime_float)[,)]/g;

/**
 * Finds, by a quick look at the text, the calls that may give a generic function an argument that `COMPTIME_ARGUMENT`
 * matches.
 */
function genericCalls({ file: { text, tokens, nodeIndex } }: Unit): Call[] {
  const calls = Array.from(text.matchAll(COMPTIME_ARGUMENT), ({ index }) => tokens.at(index) - 1)
    .filter((before) => tokens.tags[before] === Tag.LParen || tokens.tags[before] === Tag.Comma)
    .map((before) => nodeIndex.nodeAt(before));
  return [...new Set(calls)].filter((node) => node.kind === Kind.Call);
}

/**
 * Reports a call of a generic function whose arguments give a parameter a type such as `[]const type`, which made that
 * parameter comptime-known before 0.16. The parameter may belong to the called function or to a method of the type that
 * the function returns. There is no fix: other calls may pass run-time values, so the parameter cannot simply be marked
 * `comptime`.
 */
function listGenericParameters(unit: Unit, call: Call): Finding[] {
  const callee = typeOfCallee(unit.frame, call.callee);
  if (callee.kind !== "function" || callee.frame.unit.isInLibrary()) return [];
  const { tokens } = callee.frame.unit.file;
  const made = denoted(unit.typeOf(call));
  const { frame } = made.kind === "container" ? made : enter(unit.frame, callee, call.callee, call.args);
  const functions = made.kind === "container" ? made.node.members : [callee.node];
  if (frame.call?.fn !== callee.node) return [];
  const affected = functions.find(
    (fn): fn is Fn =>
      fn.kind === Kind.Function &&
      !alwaysKnowsArguments(tokens, fn) &&
      fn.params.some(({ first, type }, index) => {
        const given = type ? typeNamedBy(frame, type) : fn === callee.node && frame.call?.argument(index);
        return tokens.tags[first] !== Tag.Comptime && given && wasComptimeOnly(given);
      }),
  );
  if (!affected) return [];
  const message = `a parameter of '${tokens.name(affected.name)}' is no longer known at compile time in 0.16 with these arguments: make the function inline, or give it a comptime parameter`;
  return [changed(unit.file, call.callee, message)];
}

/** Reports the address of a number without a type, such as `&42`, if it is passed to an `anytype` parameter. */
function listPointerToNumber(unit: Unit, address: Node): Finding[] {
  const { file } = unit;
  if (address.kind !== Kind.Prefix) return [];
  const holder = address.operand.kind === Kind.Identifier ? file.references.bindingAt(address.last)?.node : undefined;
  const value = holder?.kind === Kind.VarDecl && !holder.type ? holder.value : address.operand;
  if (!value || value.last - value.first > 1 || !/^-?\d/.test(codeOf(file, value))) return [];
  const isPassed = localUses(file, address)
    .uses.flatMap((use) => recipientsOf(unit, use))
    .some(({ unit: home, fn, param }) => !param.type && !alwaysKnowsArguments(home.file.tokens, fn));
  const message = "what this points to is no longer known at compile time in 0.16: give the number a type";
  return isPassed ? [changed(file, address, message)] : [];
}

/** An `inline` function's arguments stay comptime-known, and a function that returns `type` runs at compile time. */
function alwaysKnowsArguments(tokens: Tokens, fn: Fn): boolean {
  return hasKeyword(tokens, fn, Tag.Inline) || isWord(tokens, fn.returnType, "type");
}

/**
 * Tells whether a type could exist only at compile time before 0.16, and can exist at run time from then on. That is so
 * if it holds compile-time-only values only behind a pointer or slice, as `[]const type` does.
 */
function wasComptimeOnly(type: Type): boolean {
  const core = type.kind === "pointer" ? type.child : type;
  if (core.kind === "container" && !leadsToComptimeValue(core.frame)(core.node)) return false;
  return holdsComptimeValue(type, "through pointers") && !holdsComptimeValue(type, "directly");
}

/**
 * Tells whether a container holds a compile-time-only value, directly or through pointers. The answer is cached, since
 * most parameters are a container or a pointer to one.
 */
const leadsToComptimeValue = remembered((frame: Frame) =>
  remembered((node: Container) => holdsComptimeValue({ kind: "container", frame, node }, "through pointers")),
);

const COMPTIME_PRIMITIVES = /^comptime_(?:int|float)$/;
const COMPTIME_RECORDS =
  /^std\.lang\.Type(?:\.(?:StructField|UnionField|EnumField|Struct|Union|Enum|Pointer|Array|Vector|Optional|ErrorUnion|Fn|Fn\.Param))?$/;

/**
 * `holdsComptimeValue` looks into at most this many containers, nearest first. Without a limit, following pointers
 * would visit most types of the program. If a `type` field can be reached at all, it is expected to be only a few
 * fields away.
 */
const MOST_CONTAINERS = 32;

function holdsComptimeValue(start: Type, way: "directly" | "through pointers"): boolean {
  const seen = new Set<Container>();
  const pending = [start];
  // The loop also visits the types that it adds.
  for (const type of pending) {
    if (isComptimeValue(type)) return true;
    if (type.kind === "optional" || type.kind === "array") pending.push(type.child);
    else if (type.kind === "pointer" || type.kind === "slice") {
      const isFunctionPointer = type.kind === "pointer" && type.child.kind === "function";
      if (way === "through pointers" && !isFunctionPointer) pending.push(type.child);
    } else if (type.kind === "container" && !seen.has(type.node) && seen.size < MOST_CONTAINERS) {
      seen.add(type.node);
      const { tags } = type.frame.unit.file.tokens;
      for (const field of membersOf(type).fields.values())
        if (tags[field.first] !== Tag.Comptime) pending.push(typeNamedBy(type.frame, field.type));
    }
  }
  return false;
}

function isComptimeValue(type: Type): boolean {
  if (type.kind === "primitive") return COMPTIME_PRIMITIVES.test(type.name);
  return type.kind === "library" ? COMPTIME_RECORDS.test(type.path) : type.kind === "type" || type.kind === "function";
}
