import { Tag } from "../../../lexer/tags.js";
import { remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { integerValue } from "../../../src/project/types/integers.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isKnown, LITERAL, type Type } from "../../../src/project/types/types.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, withoutAmpersand } from "../../../src/syntax/queries.js";
import type { Journey } from "../../shared/journey.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { looksAtTypes, typesAtCalls } from "../matching/instantiations.js";
import { DEBUG_PRINT, MESSAGE_FUNCTION, type Placeholder, printingCallsIn } from "../matching/placeholders.js";
import { codeOf } from "../matching/source-text.js";
import { fromKnownStartOnly } from "../matching/unsure.js";
import { needsSpecifier } from "./format-methods.js";
import { hasFormatWith, printWithSpecifier } from "./format-with.js";
import { printEachElement, printEitherWay } from "./formatters.js";
import { changeFor, changeOf, type PrintedChange } from "./printed-changes.js";
import { formatMethodOf, printedType } from "./printed-type.js";
import { uriFinding } from "./printed-uris.js";
import { valueHolds } from "./written-values.js";

export const formatStrings: Rule = {
  name: "format-strings",
  task: "upgrade",
  summary: "Keeps format strings printing what they did before 0.15",
  explanation:
    "`fmtSliceHexLower` and its relatives become `{x}`, `{X}`, `{B}`, `{Bi}` and `{D}`. A value with a `format` " +
    "method gets `{f}`, and a float that had no specifier gets `{e}`.\n\n" +
    "A placeholder that prints something else now is listed, such " +
    "as `{}` for an enum or a struct, unless it is only in a message of the log or of a panic.",
  example: `
 const std = @import("std");
 
 pub fn show(size: u64, share: f32) void {
-    std.debug.print("{} {}", .{ std.fmt.fmtIntSizeBin(size), share });
+    std.debug.print("{Bi} {e}", .{ size, share });
 }
`,
  isPermanent: true,
  step: 15,

  check(file, context) {
    const unit = context.unitOf(file);
    const { journey } = context;
    const hexValues = journey.atFirst(file, valuesOfHexFormatters);
    const findings: Finding[] = [];
    for (const { call, placeholders } of printingCallsIn(file)) {
      for (const placeholder of placeholders) {
        // This rule runs repeatedly, and may already have turned `{}` with `fmtSliceHexLower(bytes)` into `{x}` with
        // `bytes`. That `{x}` is already right for 0.15, so it must not be taken for an old one.
        if (/^[xX]$/.test(placeholder.specifier) && hexValues.has(codeOf(file, placeholder.value))) continue;
        const finding =
          dropFormatter(unit, placeholder, placeholders) ??
          uriFinding(unit, placeholder) ??
          keepOutput(unit, call, placeholder, journey);
        if (finding) findings.push(finding);
      }
    }
    return findings;
  },
};

interface Formatter {
  readonly specifier: string;
  /** The type of the old formatter's parameter, to which its argument was coerced. */
  readonly parameter: string;
}

const BYTES = "[]const u8";

const FORMATTERS: ReadonlyMap<string | undefined, Formatter> = new Map([
  ["std.fmt.fmtSliceHexLower", { specifier: "x", parameter: BYTES }],
  ["std.fmt.fmtSliceHexUpper", { specifier: "X", parameter: BYTES }],
  ["std.fmt.fmtIntSizeDec", { specifier: "B", parameter: "u64" }],
  ["std.fmt.fmtIntSizeBin", { specifier: "Bi", parameter: "u64" }],
  ["std.fmt.fmtDuration", { specifier: "D", parameter: "u64" }],
  ["std.fmt.fmtDurationSigned", { specifier: "D", parameter: "i64" }],
]);

/**
 * Replaces a call of one of `FORMATTERS` with its argument, and puts the matching specifier in every placeholder that
 * prints it: `"{}", .{fmtIntSizeBin(n)}` becomes `"{Bi}", .{n}`.
 */
function dropFormatter(unit: Unit, placeholder: Placeholder, all: readonly Placeholder[]): Finding | undefined {
  const { file } = unit;
  const { value, place } = placeholder;
  if (value.kind !== Kind.Call || value.args.length !== 1) return undefined;
  const formatter = FORMATTERS.get(namedPath(unit.typeOf(value.callee)));
  if (!formatter) return undefined;
  const { specifier, parameter } = formatter;
  const message = `this formatter is gone in 0.15: use {${specifier}}`;
  // The hexadecimal formatters ignored options such as a width. `{x}` refuses a width for bytes, so the options are
  // dropped.
  const respellings = all
    .filter((other) => other.value === value)
    .map((other) => respell(other, { specifier, dropsOptions: parameter === BYTES }));
  if (!respellings.every((edit) => edit !== undefined)) return changed(file, place, message);
  const [inner] = value.args;
  const [opening, closing] =
    mayNeedResultType(file, inner) || isOtherNumber(unit, inner, parameter) ? [`@as(${parameter}, `, ")"] : ["", ""];
  return changed(file, place, message, [
    ...respellings,
    ...replaceRun(file, { first: value.first, last: value.open }, opening, "after"),
    ...replaceRun(file, { first: inner.last + 1, last: value.last }, closing, "before"),
  ]);
}

/**
 * Tells whether `argument` is a number that the old formatter converted to its `parameter` and that the new specifier
 * would refuse or print otherwise: a literal such as `1e9`, or a signed constant that is given for a `u64`.
 */
function isOtherNumber(unit: Unit, argument: Node, parameter: string): boolean {
  const type = unit.typeOf(argument);
  if (parameter === BYTES || type.kind !== "primitive") return false;
  if (type === LITERAL) return integerValue(unit, argument) === undefined && /\d[.e]/.test(codeOf(unit.file, argument));
  return parameter === "u64" && /^(?:i\d|isize|comptime_float)/.test(type.name);
}

/**
 * Tells whether `argument` may get its type from the parameter that it is passed to, as `@intCast(n)` and `&.{ 1, 2 }`
 * do. It then needs an `@as` once the call around it is removed.
 */
function mayNeedResultType(file: SourceFile, argument: Node): boolean {
  const node = withoutAmpersand(argument);
  if (node.kind === Kind.BuiltinCall) return !/^@(?:as|sizeOf|embedFile|field)$/.test(file.tokens.slice(node.first));
  if (node.kind === Kind.Init) return !node.type;
  if ("operand" in node) return mayNeedResultType(file, node.operand);
  if (node.kind === Kind.Binary) return node.operator === Tag.Orelse;
  return [Kind.If, Kind.Switch, Kind.Block, Kind.Catch, Kind.For, Kind.While].includes(node.kind);
}

/**
 * Returns the source text of every argument of `fmtSliceHexLower` or `fmtSliceHexUpper` in the file, both bare and
 * inside the `@as` that `dropFormatter` may add.
 */
function valuesOfHexFormatters(file: SourceFile): ReadonlySet<string> {
  const values = Array.from(file.text.matchAll(/fmtSliceHex/g)).flatMap(({ index }) => {
    const named = file.nodeIndex.nodeAt(file.tokens.at(index));
    const alias = file.nodeIndex.parentOf(named);
    const binding = file.references.variableOf(alias);
    const callees = binding ? mentionNodes(file, binding) : [named];
    return callees.flatMap((callee) => callOf(file.nodeIndex, callee)?.args ?? []);
  });
  return new Set(values.flatMap((value) => [codeOf(file, value), `@as(${BYTES}, ${codeOf(file, value)})`]));
}

function keepOutput(unit: Unit, call: Call, placeholder: Placeholder, journey: Journey): Finding | undefined {
  const type = unit.typeOf(placeholder.value);
  const isPlain =
    /^(?:any|f|\*|)$/.test(placeholder.specifier) && (placeholder.options === "" || placeholder.specifier === "f");
  if (!isPlain && needsSpecifier(type)) {
    const message = `'${placeholder.text}' changed in 0.15: a 'format' method is given no specifier or options; call its formatWith`;
    return changed(
      unit.file,
      placeholder.place,
      message,
      hasFormatWith(type) ? printWithSpecifier(unit, placeholder) : undefined,
    );
  }
  const mayBeGeneric = placeholder.specifier !== "f" && placeholder.specifier !== "*" && journey.mayPredate(15);
  const instances =
    mayBeGeneric && !isKnown(printedType(unit, placeholder.value)) ? typesAtCalls(unit, placeholder.value) : [];
  if (instances.some(formatMethodOf)) {
    const message = `'${placeholder.text}' changed in 0.15: a caller gives this a value with a 'format' method, which only {f} calls`;
    const edits =
      isPlain || !instances.some((one) => needsSpecifier(one)) ? printEitherWay(unit, placeholder) : undefined;
    return fromKnownStartOnly(changed(unit.file, placeholder.place, message, edits), journey, 15);
  }
  const change =
    (looksAtTypes(unit.file, call) ? undefined : changeForSome(instances, placeholder)) ?? changeOf(unit, placeholder);
  if (!change) return undefined;
  // `{}` for a value with a `format` method is a compile error in 0.15 only. Later releases print the value's fields.
  const isAmbiguous = journey.to === 15 && change.specifier?.endsWith("f") && !placeholder.specifier.endsWith("any");
  const fails = change.effect === "fails" || isAmbiguous;
  if (!fails && !(change.isUsuallyNew ? journey.takes(15) : journey.mayPredate(15))) return undefined;
  const edit = respell(placeholder, change);
  const { elementSpecifier } = change;
  const edits = elementSpecifier ? printEachElement(unit, placeholder, elementSpecifier) : edit && [edit];
  // A `format` method may hide a secret, and 0.15 no longer calls it for a field of the printed value. That change is
  // reported even in a log message, where other changes of text are reported only if they have a fix.
  const skipsMethod = change.effect === "differs" && !edits && valueHolds(unit, placeholder.value, hasOwnFormatMethod);
  if (!edits && !skipsMethod && !isWorthListing(unit, call, change)) return undefined;
  const successor = change.specifier === undefined ? "" : `; use {${change.specifier}}`;
  const skipped = skipsMethod ? "; the 'format' method of a value inside it is no longer called" : "";
  const message = `'${placeholder.text}' changed in 0.15: ${change.advice}${successor}${skipped}`;
  const finding = changed(unit.file, placeholder.place, message, edits);
  return fails ? finding : fromKnownStartOnly(finding, journey, 15);
}

function hasOwnFormatMethod(type: Type): boolean {
  return type.kind === "container" && formatMethodOf(type) !== undefined;
}

/**
 * Returns the edit that gives a placeholder the new `specifier`. Returns undefined if there is none, if other code may
 * use the same format string or arguments, or if options such as `:[width]` have to be dropped, which would leave their
 * argument unused.
 */
function respell(
  { specifierSpan: { start, end }, options, isShared }: Placeholder,
  { specifier, dropsOptions }: Pick<PrintedChange, "specifier" | "dropsOptions">,
): Edit | undefined {
  if (specifier === undefined || isShared || (dropsOptions && options.includes("["))) return undefined;
  return { start, end: dropsOptions ? end + options.length : end, text: specifier };
}

/**
 * In generic code, a printed value has each of the `types` that the callers pass. Returns the worst change that 0.15
 * makes for any of those types: a compile error, or else different text. The result names no new specifier, since one
 * that suits one caller's type could be wrong for another's.
 */
function changeForSome(types: readonly Type[], { specifier, options }: Placeholder): PrintedChange | undefined {
  const changes = types.flatMap((type) => changeFor(type, specifier, options) ?? []);
  const worst = changes.find(({ effect }) => effect === "fails") ?? changes.find(({ effect }) => effect === "differs");
  if (!worst) return undefined;
  const { effect, advice, isUsuallyNew } = worst;
  return { effect, advice: `for a type that a caller gives it, ${advice}`, isUsuallyNew };
}

/**
 * Tells whether a change without a fix is worth reporting. A compile error always is. Different
 * text in a log or panic message is not, since only people read it. In `std.debug.print`, it is reported only if the
 * text is sure to differ, or if the value's type is unknown and some type in the project has a `format` method. In any
 * other call it is reported.
 */
function isWorthListing(unit: Unit, { callee }: Call, { effect, isOfUnknownType }: PrintedChange): boolean {
  if (effect === "fails") return true;
  const name = codeOf(unit.file, callee);
  if (MESSAGE_FUNCTION.test(name)) return false;
  return (
    effect === "differs" ||
    !DEBUG_PRINT.test(name) ||
    (isOfUnknownType === true && hasFormatMethods(projectAround(unit)))
  );
}

const hasFormatMethods = remembered(({ units }: WholeProject) =>
  units.some(({ file }) => file.text.includes("pub fn format(")),
);
