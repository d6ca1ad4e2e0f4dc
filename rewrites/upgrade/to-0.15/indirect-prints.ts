// Finds the printing calls whose placeholders cannot be paired with their values, because the format is computed or the
// values are not written as a tuple in the call. No fix is possible there, so only the types of the values are judged.

import { Tag } from "../../../lexer/tags.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callsNamed } from "../matching/library-calls.js";
import { DEBUG_PRINT, MESSAGE_FUNCTION, partsOf, placeholdersOf } from "../matching/placeholders.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { mentionsOfParameter } from "../streams/flow.js";
import { changeFor } from "./printed-changes.js";
import { formatMethodOf } from "./printed-type.js";
import { partTypesOf, writtenTypes } from "./written-values.js";

const PRINTING = "print format bufPrint bufPrintZ allocPrint allocPrintZ comptimePrint count expectFmt";

/** Where a printing function takes its format and its values. Both indexes are negative, and count from the end. */
type Places = readonly [format: number, values: number];

const LAST_TWO: Places = [-2, -1];

/**
 * Returns the printing calls whose placeholders cannot be paired with their values, and that are given a value which
 * `{}` prints differently in 0.15, such as a float or an enum. In a message of the log, of a panic or of
 * `std.debug.print`, only a value with a `format` method counts. A format whose visible placeholders all have a
 * specifier other than `any` is left out.
 */
export function indirectPrints(unit: Unit): Call[] {
  const { file } = unit;
  const printers = new Map([...PRINTING.split(" ").map((name) => [name, LAST_TWO] as const), ...ownPrinters(unit)]);
  return callsNamed(file, [...printers.keys()].join(" ")).filter((call) => {
    const places = printers.get(file.tokens.name(call.callee.last)) ?? LAST_TWO;
    const [format, values] = places.map((place) => call.args.at(place));
    if (!format || !values || placeholdersOf(file, call).length > 0) return false;
    // A call such as `print(format, args)` in a wrapper that has both as parameters is skipped. The calls of the
    // wrapper are checked instead, since they show the values.
    if (hasParameter(unit, format) && hasParameter(unit, values)) return false;
    if (isParameterOfOuterFunction(unit, format) || !mayLackSpecifier(unit, format)) return false;
    const given = partsOf(values).flatMap((part) => writtenTypes(unit, part));
    const types = given.flatMap(partTypesOf);
    if ([...given, ...types].some(formatMethodOf)) return true;
    const callee = codeOf(file, call.callee);
    if (MESSAGE_FUNCTION.test(callee) || DEBUG_PRINT.test(callee)) return false;
    return types.some((type) => /^(?:differs|fails)$/.test(changeFor(type, "", "")?.effect ?? ""));
  });
}

/**
 * Finds the file's functions that have a parameter `comptime format: []const u8` and an `anytype`, and that either end
 * in those two or pass the first to a function that prints. Each comes with its name and the places of the two.
 */
function ownPrinters({ file }: Unit): (readonly [string, Places])[] {
  return nodesAt(file, Tag.Fn).flatMap((fn) => {
    // A function that returns a `struct { … }` makes a formatter, as the upgrade's own `fmtEither` does.
    if (fn.kind !== Kind.Function || !fn.body || fn.returnType.kind === Kind.Container) return [];
    const { params } = fn;
    const format = params.findLastIndex((param) => /^comptime \w+: \[\]const u8$/.test(codeOf(file, param)));
    const values = params.findLastIndex(({ type }) => !type);
    if (format < 0 || values < 0) return [];
    const places: Places = [format - params.length, values - params.length];
    const isPrinted = (mention: Node): boolean =>
      /print$/i.test(file.tokens.name(file.nodeIndex.enclosing(mention, Kind.Call)?.callee.last ?? mention.last));
    const endsInBoth = format === params.length - 2 && values === params.length - 1;
    const isPrinter = endsInBoth || mentionsOfParameter(file, params[format]).some(isPrinted);
    return isPrinter ? [[file.tokens.name(fn.name), places] as const] : [];
  });
}

function hasParameter({ file }: Unit, code: Node): boolean {
  return partsOf(code).some((part) => file.references.namedBy(part)?.kind === BindingKind.Parameter);
}

/**
 * Tells whether `format` is a parameter of an outer function, as in
 * `fn f(comptime format: []const u8) struct { fn g(…) … { … print(format, …) } }`. The upgrade itself adds functions of
 * that shape to the user's code, such as `fmtEach`, and those must not be reported.
 */
function isParameterOfOuterFunction({ file: { references, nodeIndex } }: Unit, format: Node): boolean {
  const binding = references.namedBy(format);
  return (
    binding?.kind === BindingKind.Parameter &&
    nodeIndex.parentOf(binding.node) !== nodeIndex.enclosing(format, Kind.Function)
  );
}

const WITHOUT_SPECIFIER = /\{(?:\d+|\[\w+\])?[?!]?(?:any)?[:}]/;
const WITH_SPECIFIER = /\{(?:\d+|\[\w+\])?[?!]?[a-zA-Z]/;

/** Whether a format has a placeholder such as `{}` or `{any}`, or is computed and shows no placeholder at all. */
function mayLackSpecifier(unit: Unit, format: Node): boolean {
  const declaration = format.kind === Kind.Literal ? undefined : unit.resolve(format);
  const value = declaration && constantValue(declaration);
  const code = value ? codeOf(declaration.frame.unit.file, value) : codeOf(unit.file, format);
  const strings = (code.match(/"(?:\\.|[^"\\])*"|\\\\.*/g) ?? []).join(" ");
  return WITHOUT_SPECIFIER.test(strings) || ((value ?? format).kind !== Kind.Literal && !WITH_SPECIFIER.test(strings));
}
