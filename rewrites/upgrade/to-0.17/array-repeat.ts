// Zig 0.17 removes the operator `**`, which repeated an array, string or tuple, as in `[_]u8{0} ** 16`. This file
// rewrites its uses.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { insertAfter, replaceRun } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { rangeOf } from "../../../src/project/types/integers.js";
import { isMadeTuple } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { alone } from "../../../src/project/types/project.js";
import { typeOfElement } from "../../../src/project/types/type-of-members.js";
import { behindPointer, isKnown, optionsOf, UNKNOWN, unwrapped } from "../../../src/project/types/types.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { type Binary, type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { isBuiltin, isDiscard, ungrouped, withoutAmpersand } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { lostMention } from "../kept-mentions.js";
import { changed } from "../matching/findings.js";
import { genericAround } from "../matching/instantiations.js";
import { isPrimary } from "../matching/precedence.js";
import { runtimeBodyAround } from "../matching/resources.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { isPath } from "../matching/spelling.js";
import { repeatConstant } from "./repeated-constants.js";

export const arrayRepeat: Rule = {
  name: "array-repeat",
  task: "upgrade",
  summary: "Replaces `**`",
  explanation:
    "One element becomes `@splat`, with its type where the place gives none. A string stays a pointer to an array " +
    "with a sentinel, and a longer array is repeated by way of an array of arrays. A tuple with no type to go by " +
    "is written out if it is short. Any other constant is repeated by a function that is added to the file.",
  example: `
-pub var counts = [_]u32{0} ** 16;
+pub var counts: [16]u32 = @splat(0);
-pub const rule = "-" ** 80;
+pub const rule = &@as([80:0]u8, @splat('-'));
`,
  isPermanent: true,
  step: 17,

  check: (file, context) =>
    nodesAt(file, Tag.StarStar).flatMap((node) => {
      if (node.kind !== Kind.Binary) return [];
      const operator = node.left.last + 1;
      const edits = layoutOf(file).hasComment(node.left.last, node.last)
        ? undefined
        : (repeat(context.unitOf(file), node) ?? repeatConstant(context.unitOf(file), node));
      const advice = edits
        ? "use @splat"
        : needsTuple(context.unitOf(file), node)
          ? "this place takes a tuple, so fill one in an inline for"
          : "use @splat, with a type that is not known here";
      const message = `'**' is gone in 0.17: ${advice}`;
      return changed(file, { first: operator, last: operator }, message, edits);
    }),
};

/** A repeated tuple is written out, as `.{ 0, 0, 0 }`, only if the result has at most this many elements. */
const MOST_WRITTEN_OUT = 16;
/** A repeated string of several characters becomes one literal only if that is at most this long. */
const LONGEST_STRING = 40;

function repeat(unit: Unit, node: Binary): Edit[] | undefined {
  const { file } = unit;
  const left = ungrouped(node.left);
  const list = withoutAmpersand(left);
  if (list.kind === Kind.Init && !list.named && list.elements.length > 0)
    return repeatList(unit, node, list, list === left ? "" : "&");
  if (file.tokens.tags[left.first] === Tag.String && left.kind === Kind.Literal)
    return replaceRun(file, node, repeatString(file, node, left));
  const type = unit.typeOf(left);
  const sequence = behindPointer(type);
  if ((sequence.kind !== "array" && sequence.kind !== "slice") || !isPrimary(node.left))
    return repeatUnknown(file, node);
  // The new code mentions the left operand inside an array type, as in `[x.len]u8`. If the operand is a call, that
  // would force the call to run at compile time.
  if (mayHaveEffects(file.tokens, left.kind === Kind.Deref ? left.object : left) && runtimeBodyAround(file, node))
    return undefined;
  const [code, count] = [codeOf(file, node.left), countOf(file, node)];
  const element =
    sequence.child.kind === "primitive" && sequence.child.name !== "literal"
      ? sequence.child.name
      : `@TypeOf(${code}[0])`;
  const pointer = flattenedCopies(`${code}.len`, count, element, `${code}[0..${code}.len].*`);
  const copies = type.kind === "array" ? `${pointer}.*` : pointer;
  // `**` kept the operand's sentinel. The new code, `copies`, has none, so an empty value with that sentinel is
  // appended: `copies ++ ""` for a string, and otherwise `copies ++ x[x.len..]`.
  if (type.kind !== "array" && element === "u8") return replaceRun(file, node, joined(file, node, copies, '""'));
  const end = `${code}[${code}.len..]${type.kind === "array" ? ".*" : ""}`;
  return replaceRun(file, node, lacksSentinel(unit, left) ? copies : joined(file, node, copies, end));
}

/** Tells whether `operand` is a name whose declaration spells out an array type without a sentinel. */
function lacksSentinel(unit: Unit, operand: Node): boolean {
  const declaration = unit.resolve(operand)?.node;
  const value = declaration?.kind === Kind.VarDecl ? declaration.value : undefined;
  const literal = value && withoutAmpersand(value);
  const declared = declaration && "type" in declaration ? declaration.type : undefined;
  const type = declared ?? (literal?.kind === Kind.Init ? literal.type : undefined);
  return type?.kind === Kind.ArrayType && !type.sentinel;
}

const MOST_JOINED = 4;

/**
 * Rewrites `x ** n` where `x` is not known to be an array or a slice. `x` has to be a name or a path, with or without
 * `&`. For a literal `n` from 2 to `MOST_JOINED` it writes `x ++ x ++ …`, which means the same for every type.
 * Otherwise only `&name ** n` is rewritten, on the assumption that `name` is an array.
 */
function repeatUnknown(file: SourceFile, node: Binary): Edit[] | undefined {
  const operand = withoutAmpersand(node.left);
  if (!isPath(file, operand)) return undefined;
  const [name, count] = [codeOf(file, operand), countOf(file, node)];
  const times = /^\d$/.test(count.bare) ? Number(count.bare) : 0;
  const parent = file.nodeIndex.parentOf(node);
  const isOperand = parent?.kind === Kind.Binary && parent.operator !== Tag.PlusPlus;
  const copies = Array(times).fill(codeOf(file, node.left)).join(" ++ ");
  if (times > 1 && times <= MOST_JOINED) return replaceRun(file, node, isOperand ? `(${copies})` : copies);
  return operand === node.left
    ? undefined
    : replaceRun(file, node, flattenedCopies(`${name}.len`, count, `@TypeOf(${name}[0])`, name));
}

/**
 * Returns the code for the `n` of `x ** n`: `bare` has no outer parentheses, for `[n]`, and `operand` keeps them, for
 * `len * n`. There, a count of a narrow type is widened, since the product might not fit into that type.
 */
function countOf(file: SourceFile, { right }: Binary): { readonly bare: string; readonly operand: string } {
  const bare = codeOf(file, ungrouped(right));
  const range = rangeOf(alone(file).typeOf(right));
  return { bare, operand: range && range.most < 2n ** 31n ? `@as(usize, ${bare})` : codeOf(file, right) };
}

/**
 * Returns code for a pointer to `count` copies of the array `value`, which has `length` elements of type `element`. The
 * code fills an array of arrays with `@splat`, and casts its address to that of one flat array.
 */
function flattenedCopies(length: string, count: ReturnType<typeof countOf>, element: string, value: string): string {
  return `@as(*const [${length} * ${count.operand}]${element}, @ptrCast(&@as([${count.bare}][${length}]${element}, @splat(${value}))))`;
}

function joined({ nodeIndex }: SourceFile, node: Node, copies: string, end: string): string {
  const parent = nodeIndex.parentOf(node);
  const isLeftOfRepeat = parent?.kind === Kind.Binary && parent.operator === Tag.StarStar;
  return isLeftOfRepeat ? `(${copies} ++ ${end})` : `${copies} ++ ${end}`;
}

function repeatString(file: SourceFile, node: Binary, literal: Node): string {
  const [code, count] = [codeOf(file, literal), countOf(file, node)];
  const body = code.slice(1, -1);
  if (/^(?:[ -[\]-~]|\\x..|\\[^ux])$/.test(body))
    return `&@as([${count.bare}:0]u8, @splat('${{ "'": "\\'", '\\"': '"' }[body] ?? body}'))`;
  if (/^\d+$/.test(count.bare) && body.length * Number(count.bare) <= LONGEST_STRING)
    return `"${body.repeat(Number(count.bare))}"`;
  const length = /^[ -[\]-~]*$/.test(body) ? `${body.length}` : `${code}.len`;
  return joined(file, node, flattenedCopies(length, count, "u8", `${code}.*`), '""');
}

/**
 * Rewrites the repetition of an array or tuple literal, such as `[_]u8{0} ** n`. `ampersand` is "&" if the literal has
 * one before it, and otherwise empty.
 */
function repeatList(unit: Unit, node: Binary, list: Init, ampersand: string): Edit[] | undefined {
  const { file } = unit;
  const { type, elements } = list;
  const count = countOf(file, node);
  const [first, last] = [elements[0], elements[elements.length - 1]];
  const around = (before: string, after: string): Edit[] | undefined => {
    if (layoutOf(file).hasComment(node.first, first.first) || layoutOf(file).hasComment(last.last, node.last))
      return undefined;
    if (elements.length > 1) {
      const head = replaceRun(file, { first: node.first, last: list.open - 1 }, `${ampersand}${before}.`);
      return [...head, ...replaceRun(file, { first: list.last + 1, last: node.last }, after, "before")];
    }
    const [start, end] = [file.tokens.starts[node.first], file.tokens.ends[node.last]];
    return [
      { start, end: file.tokens.starts[first.first], text: ampersand + before },
      { start: file.tokens.ends[last.last], end, text: after },
    ];
  };
  const isSingle = elements.length === 1;
  // In generic code, if the type that the context expects is not known, that type may be a tuple, which `@splat` cannot
  // fill. Tuples are short, so this is suspected only if the count is a single digit.
  const mayBeTuple =
    !type &&
    /^\d$/.test(count.bare) &&
    genericAround(unit, node) &&
    !isKnown(unwrapped(expectedType(unit.frame, node)));
  const maySplat =
    isSingle && !ampersand && !mayBeTuple && hasArrayPlace(unit, node) && !wouldOrphan(file, node, first);
  const bareSplat = maySplat ? around("@splat(", ")") : undefined;
  if (bareSplat && !lostMention(unit, bareSplat)) return bareSplat;
  if (type?.kind === Kind.ArrayType) {
    const element = codeOf(file, type.element);
    if (!isSingle) {
      const [before, after] = flattenedCopies(`${elements.length}`, count, element, "\0").split("\0");
      return type.sentinel ? undefined : around(before, `${after}.*`);
    }
    const array = `[${count.bare}${type.sentinel ? `:${codeOf(file, type.sentinel)}` : ""}]${element}`;
    const parent = file.nodeIndex.parentOf(node);
    if (ampersand || parent?.kind !== Kind.VarDecl || parent.type || parent.value !== node)
      return around(`@as(${array}, @splat(`, "))");
    const splat = around("@splat(", ")");
    return splat && [insertAfter(file, parent.name, `: ${array}`), ...splat];
  }
  if (type) return undefined;
  const items = codeOf(file, { first: first.first, last: last.last });
  const times = /^\d+$/.test(count.bare) ? Number(count.bare) : Number.POSITIVE_INFINITY;
  const canCopy = !items.includes("\n") && !elements.some((element) => mayHaveEffects(file.tokens, element));
  if (canCopy && times > 0 && times * elements.length <= MOST_WRITTEN_OUT)
    return replaceRun(
      file,
      node,
      times * elements.length === 1
        ? `${ampersand}.{${items}}`
        : `${ampersand}.{ ${Array(times).fill(items).join(", ")} }`,
    );
  const element = isSingle && !needsTuple(unit, node) ? elementTypeOf(unit, node, first) : undefined;
  return element ? around(`@as([${count.bare}]${element}, @splat(`, "))") : undefined;
}

/** The whole chain of `++` that `node` is an operand of, or else `node` itself. */
function wholeJoin({ nodeIndex }: SourceFile, node: Node): Node {
  const isJoined = (outer: Node | undefined): boolean =>
    outer?.kind === Kind.Group || (outer?.kind === Kind.Binary && outer.operator === Tag.PlusPlus);
  return nodeIndex.closest(node, (part) => !isJoined(nodeIndex.parentOf(part))) ?? node;
}

function joinedParts(written: Node): Node[] {
  const node = ungrouped(written);
  return node.kind === Kind.Binary && node.operator === Tag.PlusPlus
    ? [node.left, node.right].flatMap(joinedParts)
    : [node];
}

/**
 * Tells whether the code around `node` seems to expect a tuple, as `print` does of its arguments. Neither `@splat` nor
 * an array can be used there. Any expected container type is taken for a tuple. If the expected type is unknown, the
 * name of the called function decides.
 */
function needsTuple(unit: Unit, node: Node): boolean {
  const { file } = unit;
  const whole = wholeJoin(file, node);
  const wanted = unwrapped(expectedType(unit.frame, whole));
  if (isKnown(wanted))
    return optionsOf(wanted).some(
      (type) => isMadeTuple(type) || type.kind === "container" || type.kind === "anonymous",
    );
  const call = file.nodeIndex.parentOf(whole);
  if (call?.kind !== Kind.Call && call?.kind !== Kind.BuiltinCall) return false;
  const name = file.tokens.slice(call.kind === Kind.Call ? call.callee.last : call.first);
  return call.args.at(-1) === whole && TAKES_ARGUMENTS.test(name);
}

/** Matches the names of functions whose last parameter is most likely a tuple of arguments. */
const TAKES_ARGUMENTS = /^(?:@call|spawn|async|concurrent|fmt|err|warn|info|debug|panic)$|[pP]rint/;

/**
 * Returns the code for the element type of `.{element} ** n`. The first choice is the element type that the surrounding
 * code expects. The second is that of an array joined to the repetition with `++`. The last is the type of `element`
 * itself.
 */
function elementTypeOf(unit: Unit, node: Node, element: Node): string | undefined {
  const whole = wholeJoin(unit.file, node);
  const places = [expectedType(unit.frame, whole), ...joinedParts(whole).map((part) => unit.typeOf(part))];
  const wanted =
    places
      .filter((place, index) => index === 0 || place.kind === "array")
      .map((place) => typeOfElement(place))
      .find(isKnown) ?? UNKNOWN;
  const type = isKnown(wanted) ? wanted : unit.typeOf(element);
  if (type.kind === "primitive") return /^(?:literal|null|comptime_\w+)$/.test(type.name) ? undefined : type.name;
  const isTyped = !isKnown(wanted) && type.kind === "container" && !mayHaveEffects(unit.file.tokens, element);
  return isTyped ? `@TypeOf(${codeOf(unit.file, element)})` : undefined;
}

/** Tells whether the code around `node` expects an array or a vector, so that a bare `@splat(x)` can replace `node`. */
function hasArrayPlace(unit: Unit, node: Node): boolean {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(node);
  if (parent?.kind === Kind.Group) return hasArrayPlace(unit, parent);
  if (parent?.kind === Kind.Prefix || parent?.kind === Kind.Binary) return false;
  if (isBuiltin(tokens, parent, "@splat")) return true;
  if (needsTuple(unit, node)) return false;
  const expected = expectedType(unit.frame, node);
  const wanted = expected.kind === "optional" || expected.kind === "errorUnion" ? expected.child : expected;
  if (wanted.kind === "array") return !isBranch(parent) || givesType(unit.file, parent);
  // The kind "library" covers vectors and the types of `std`. If the context expects such a type, or an unknown one, it
  // is assumed to accept `@splat`, because it accepted the array that `**` made.
  return (wanted.kind === "unknown" || wanted.kind === "library") && givesType(unit.file, node);
}

function isBranch(node: Node | undefined): node is Node {
  return node !== undefined && [Kind.If, Kind.Prong, Kind.Catch, Kind.While, Kind.For].includes(node.kind);
}

/** Tells whether the syntax around `node` gives it a result type, as `const x: T = node` and `return node` do. */
function givesType(file: SourceFile, node: Node): boolean {
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(node);
  switch (parent?.kind) {
    case Kind.VarDecl:
    case Kind.ContainerField:
      return parent.type !== undefined && parent.value === node;
    case Kind.Assign:
      return parent.operator === Tag.Equal && !isDiscard(tokens, parent);
    case Kind.Jump:
      return tokens.tags[parent.first] === Tag.Return;
    case Kind.Init:
      return parent.type !== undefined || givesType(file, parent);
    case Kind.BuiltinCall:
      return isBuiltin(tokens, parent, "@as") || isBuiltin(tokens, parent, "@splat");
    case Kind.Group:
    case Kind.If:
    case Kind.Prong:
    case Kind.Switch:
      return givesType(file, parent);
    default:
      return false;
  }
}

/**
 * Tells whether replacing `[_]T{kept} ** n` with `@splat(kept)` could leave a name in `T` or `n` unused. That is so if
 * the name is not `pub` and is mentioned only inside `**` expressions, all of which get rewritten.
 */
function wouldOrphan(file: SourceFile, node: Binary, kept: Node): boolean {
  const { references, nodeIndex } = file;
  const isRepeat = (outer: Node): boolean => outer.kind === Kind.Binary && outer.operator === Tag.StarStar;
  for (let token = node.first; token <= node.last; token++) {
    const binding = token < kept.first || token > kept.last ? references.bindingAt(token) : undefined;
    const isPrivate = binding && file.tokens.tags[binding.node.first] !== Tag.Pub;
    if (isPrivate && mentionNodes(file, binding).every((mention) => nodeIndex.closest(mention, isRepeat))) return true;
  }
  return false;
}
