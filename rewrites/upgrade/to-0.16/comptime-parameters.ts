import { Tag } from "../../../lexer/tags.js";
import { remembered } from "../../../src/base/collections.js";
import { insertBefore } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Frame } from "../../../src/project/types/frame.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import type { Type } from "../../../src/project/types/types.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import { type Container, type Fn, Kind, type Node } from "../../../src/syntax/ast.js";
import { hasKeyword, isWord } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { runtimeBodyAround } from "../matching/resources.js";
import { fromKnownStartOnly } from "../matching/unsure.js";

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
  needs: "project",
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
    return findings.map((finding) => fromKnownStartOnly(finding, context.journey, 16));
  },
};

function mendParameters(unit: Unit, fn: Fn): Finding[] {
  const { file, frame } = unit;
  const { tokens } = file;
  // Two kinds of function need no change: an `inline` one, whose arguments stay comptime-known, and one that returns
  // `type`, which always runs at compile time.
  if (!fn.body || hasKeyword(tokens, fn, Tag.Inline) || isWord(tokens, fn.returnType, "type")) return [];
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
  return [changed(file, call.callee, message, [insertBefore(file, call.first, "comptime ")])];
}

/** Tells whether a type could exist only at compile time before 0.16, and can exist at run time from then on. */
function wasComptimeOnly(type: Type): boolean {
  const core = type.kind === "pointer" ? type.child : type;
  if (core.kind === "container" && !leadsToComptimeValue(core.frame)(core.node)) return false;
  return holdsComptimeValue(type, "through pointers") && !holdsComptimeValue(type, "directly");
}

/** The answer is kept for each container, since most parameters are a container or a pointer to one. */
const leadsToComptimeValue = remembered((frame: Frame) =>
  remembered((node: Container) => holdsComptimeValue({ kind: "container", frame, node }, "through pointers")),
);

const COMPTIME_PRIMITIVES = /^comptime_(?:int|float)$/;
const COMPTIME_RECORDS =
  /^std\.lang\.Type(?:\.(?:StructField|UnionField|EnumField|Struct|Union|Enum|Pointer|Array|Vector|Optional|ErrorUnion|Fn|Fn\.Param))?$/;

/**
 * The search looks into this many containers, nearest first. Pointers link most of the run-time types of a program, and
 * a type that describes other types is never that far from its `type` fields.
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
