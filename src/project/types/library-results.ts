// Works out the types in those signatures of `std` that are computed from other types, which the generated table of
// `std` cannot express.

import type { Node } from "../../syntax/ast.js";
import { isDotLiteral } from "../../syntax/queries.js";
import type { Frame } from "./frame.js";
import { type LibraryType, UNKNOWN_LENGTH, vectorOf } from "./library.js";
import { typeIn } from "./type-of.js";
import { typeOfElement, typeOfMember } from "./type-of-members.js";
import { denoted, mapOptions, pointerTo, type Type, typeValue, UNKNOWN, unwrapped } from "./types.js";

/**
 * One call of `target`, a function of `std`. `first` is the first argument in its parentheses, and `given` is its type.
 */
interface LibraryCall {
  readonly frame: Frame;
  readonly target: LibraryType;
  readonly first: Node;
  readonly given: Type;
}

const sliceOf = (child: Type): Type => ({ kind: "slice", child });
const sameElements = ({ given }: LibraryCall): Type => sliceOf(typeOfElement(given));
const sameElementsUnlessOptional = (call: LibraryCall): Type =>
  call.given.kind === "optional" ? UNKNOWN : sameElements(call);

/** Returns the type of `list.items(.name)` for a `MultiArrayList`: a slice of that field of its elements. */
function column({ frame, target, first }: LibraryCall): Type {
  const { tokens } = frame.unit.file;
  const element = isDotLiteral(tokens, first) ? target.typeArgument?.(0) : undefined;
  return sliceOf(element ? typeOfMember(frame, element, tokens.name(first.last)) : UNKNOWN);
}

/** The functions of `std.simd` that return a vector. */
const SIMD_FUNCTIONS = `iota repeat join interlace extract mergeShift shiftElementsRight shiftElementsLeft
  rotateElementsRight rotateElementsLeft reverseOrder prefixScan prefixScanWithFunc`.split(/\s+/);

const RESULTS: ReadonlyMap<string, (call: LibraryCall) => Type> = new Map([
  // `activeTag` returns the union's tag enum. That enum's tags have the names of the union's fields, so the union's own
  // type is returned in its place.
  ["std.meta.activeTag", ({ given }) => given],
  [
    "std.meta.Child",
    ({ given }) => typeValue(mapOptions(denoted(given), (one) => ("child" in one ? one.child : UNKNOWN))),
  ],
  ["std.meta.Elem", ({ given }) => typeValue(typeOfElement(unwrapped(denoted(given))))],
  ["std.mem.bytesAsValue", ({ given }) => pointerTo(denoted(given))],
  ["std.mem.bytesAsSlice", ({ given }) => sliceOf(denoted(given))],
  ["std.mem.span", sameElementsUnlessOptional],
  ["std.mem.sliceTo", sameElementsUnlessOptional],
  ["std.mem.Allocator.realloc", (call) => ({ kind: "errorUnion", child: sameElements(call) })],
  ["std.mem.Allocator.remap", (call) => ({ kind: "optional", child: sameElements(call) })],
  ...SIMD_FUNCTIONS.map((name) => [`std.simd.${name}`, () => vectorOf(UNKNOWN_LENGTH, () => UNKNOWN)] as const),
  ["std.MultiArrayList.items", column],
  ["std.MultiArrayList.Slice.items", column],
]);

export function hasComputedResult(path: string): boolean {
  return RESULTS.has(path);
}

/**
 * Returns the result type of a call of `target`, or undefined if `RESULTS` lacks that function or the call has no
 * arguments.
 */
export function computedResult(frame: Frame, target: LibraryType, [first]: readonly Node[]): Type | undefined {
  return first && RESULTS.get(target.path)?.({ frame, target, first, given: typeIn(frame, first) });
}

/** Matches the functions whose last argument is a struct with a field for each tag of an enum. */
const TAKES_VALUES_BY_TAG = /^std\.Enum(?:Array|Map)\.init(?:FullWith)?(?:Default)?$/;

/**
 * Returns the type of the `x` in `EnumArray(Key, Value).init(.{ .tag = x })`, given the type of the callee. It is
 * unknown unless `TAKES_VALUES_BY_TAG` matches the callee.
 */
export function valueByTag(callee: Type): Type {
  const target = denoted(callee);
  return (target.kind === "library" && TAKES_VALUES_BY_TAG.test(target.path) && target.typeArgument?.(1)) || UNKNOWN;
}
