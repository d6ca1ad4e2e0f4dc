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
import { changeFor } from "./printed-changes.js";
import { partTypesOf, writtenTypes } from "./written-values.js";

const PRINTING = "print format bufPrint bufPrintZ allocPrint allocPrintZ comptimePrint count expectFmt";

/**
 * Returns the printing calls whose placeholders cannot be paired with their values, and that are given a value which
 * `{}` prints differently in 0.15, such as a float or an enum. Messages of the log, of a panic and of `std.debug.print`
 * are left out, and so is a format whose visible placeholders all have a specifier other than `any`.
 */
export function indirectPrints(unit: Unit): Call[] {
  const { file } = unit;
  return callsNamed(file, [...new Set([...PRINTING.split(" "), ...ownPrinters(unit)])].join(" ")).filter((call) => {
    const [format, values] = call.args.slice(-2);
    const callee = codeOf(file, call.callee);
    if (!values || placeholdersOf(file, call).length > 0) return false;
    if (MESSAGE_FUNCTION.test(callee) || DEBUG_PRINT.test(callee)) return false;
    // A call such as `print(format, args)` in a wrapper that has both as parameters is skipped. The calls of the
    // wrapper are checked instead, since they show the values.
    if (hasParameter(unit, format) && hasParameter(unit, values)) return false;
    if (isParameterOfOuterFunction(unit, format)) return false;
    const types = partsOf(values).flatMap((part) => writtenTypes(unit, part).flatMap(partTypesOf));
    return (
      mayLackSpecifier(unit, format) &&
      types.some((type) => /^(?:differs|fails)$/.test(changeFor(type, "", "")?.effect ?? ""))
    );
  });
}

/** The names of the file's functions that end in the parameters `comptime format: []const u8, args: anytype`. */
function ownPrinters({ file }: Unit): string[] {
  return nodesAt(file, Tag.Fn).flatMap((fn) => {
    const [format, values] = fn.kind === Kind.Function && fn.body ? fn.params.slice(-2) : [];
    const isPrinter = values && !values.type && /^comptime \w+: \[\]const u8$/.test(codeOf(file, format));
    return isPrinter && fn.kind === Kind.Function ? file.tokens.name(fn.name) : [];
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
