import { isKnown } from "../../../src/project/types/types.js";
import { Kind } from "../../../src/syntax/ast.js";
import { fieldOf, stringOf } from "../../../src/syntax/queries.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { isNewStream } from "../streams/generation.js";
import { ALIGNMENTS, hasFormatWith } from "./format-with.js";
import { formatMethodOf, printedType, printsAsInteger } from "./printed-type.js";

/**
 * Returns the migrations for printing, as text and as JSON. `$stream` matches the writer in the old code. Where that
 * may still be a writer from before 0.15, the new code calls `$stream.print` or `$stream.writeAll`, which both old and
 * new writers have.
 */
export function printingRows(): Row[] {
  return [
    {
      match: "std.fmt.allocPrintZ($gpa, $format, $args)",
      write: "std.fmt.allocPrintSentinel($gpa, $format, $args, 0)",
    },
    { match: "std.fmt.AllocPrintError", write: "std.mem.Allocator.Error" },
    { match: "std.fmt.formatIntBuf", write: "std.fmt.printInt" },
    {
      match: "std.fmt.bufPrintIntToSlice($buffer, $value, $base, $case, $options)",
      write: "$buffer[0..std.fmt.printInt($buffer, $value, $base, $case, $options)]",
    },
    { match: "std.fmt.formatFloat", write: "std.fmt.float.render" },
    { match: "std.fmt.invalidFmtError", write: "std.Io.Writer.invalidFmtError" },
    { match: "std.json.stringifyAlloc", write: "std.json.Stringify.valueAlloc" },
    { match: "std.json.StringifyOptions", write: "std.json.Stringify.Options" },
    { match: "std.fmt.format($stream, $format, $args)", write: "$stream.print($format, $args)" },
    { match: "std.fmt.formatBuf($text, .{}, $stream)", write: "$stream.writeAll($text)" },
    printing("formatBuf($value, $options, $stream)", () => "s"),
    printing("formatInt($value, $base, $case, $options, $stream)", specifierOfBase),
    {
      ...printing("formatType($value, $specifier, $options, $stream, $depth)", writtenSpecifier),
      variants: ["IntValue", "Text"].map((name) =>
        printing(`format${name}($value, $specifier, $options, $stream)`, writtenSpecifier),
      ),
    },
    {
      match: "std.fmt.formatInt($value, $base, $case, $options, $stream)",
      when: isNewStream,
      write: "$stream.printInt($value, $base, $case, $options)",
    },
    {
      match: "std.fmt.formatBuf($text, $options, $stream)",
      when: (found) => isNewStream(found) && writtenOptions(found) === undefined,
      write: "$stream.alignBufferOptions($text, $options)",
    },
    {
      match: "std.fmt.formatIntValue($value, $specifier, $options, $stream)",
      when: isNewStream,
      write: "$stream.printValue($specifier, $options, $value, 1)",
      variants: [
        {
          match: "std.fmt.formatType($value, $specifier, $options, $stream, $depth)",
          when: (found) => isNewStream(found) && printsAsInteger(printedType(found.unit, found.holes.value)),
          write: "$stream.printValue($specifier, $options, $value, $depth)",
        },
      ],
    },
    {
      match: "std.fmt.fmtSliceEscapeLower($bytes)",
      write: "std.ascii.hexEscape($bytes, .lower)",
      variants: [{ match: "std.fmt.fmtSliceEscapeUpper($bytes)", write: "std.ascii.hexEscape($bytes, .upper)" }],
    },
    { match: "std.fmt.Formatter($format)", computed: { data: formattedType }, write: "std.fmt.Alt($data, $format)" },
    {
      match: "$value.format($format, $options, $stream)",
      when: (found) => callsNewFormat(found) && isNewStream(found),
      write: "$value.format($stream)",
    },
    {
      match: "$value.format($format, $options, $stream)",
      when: callsNewFormat,
      write: '$stream.print("{f}", .{$value})',
    },
    {
      match: "std.json.reader($gpa, $stream)",
      when: isNewStream,
      // Our tables of `std` describe `json.Reader` as the generic function that it was in 0.14, whereas in 0.15 it is a
      // plain type. So `write` does not name `std.json.Reader`, which would be looked up in those tables. Only
      // `std.json` is looked up, and `.Reader` is appended as text.
      computed: { json: ({ unit, node }) => spellAt(unit, node, "std.json") },
      write: "$json.Reader.init($gpa, $stream)",
    },
    {
      match: "std.json.stringify($value, $options, $stream)",
      write: '$stream.print("{f}", .{std.json.fmt($value, $options)})',
    },
    {
      match: "std.json.encodeJsonString($text, $options, $stream)",
      when: isNewStream,
      write: "std.json.Stringify.encodeJsonString($text, $options, $stream)",
      variants: [
        {
          match: "std.json.encodeJsonStringChars($text, $options, $stream)",
          when: isNewStream,
          write: "std.json.Stringify.encodeJsonStringChars($text, $options, $stream)",
        },
      ],
    },
  ];
}

/**
 * Builds the migration that turns a call such as `std.fmt.formatInt(n, 16, .lower, .{}, w)` into
 * `w.print("{x}", .{n})`. It applies only where the specifier and the options are literals.
 */
function printing(call: string, specifierOf: (found: Found) => string | undefined): Row {
  const format = (found: Found): string | undefined => {
    const [specifier, options] = [specifierOf(found), writtenOptions(found)];
    return specifier === undefined || options === undefined ? undefined : `"{${specifier}${options}}"`;
  };
  const when = (found: Found): boolean => format(found) !== undefined;
  return { match: `std.fmt.${call}`, when, computed: { format }, write: "$stream.print($format, .{$value})" };
}

function writtenSpecifier({ unit, holes }: Found): string | undefined {
  return stringOf(unit.file.tokens, holes.specifier);
}

const BASES: Readonly<Record<string, string>> = { 2: "b", 8: "o", 10: "d", "16.lower": "x", "16.upper": "X" };

function specifierOfBase({ unit: { file }, holes }: Found): string | undefined {
  const base = /^\d+$/.exec(codeOf(file, holes.base))?.[0];
  return base && (BASES[base] ?? BASES[base + codeOf(file, holes.case)]);
}

/**
 * Converts the call's options to placeholder syntax: `.{ .width = 2, .fill = '0' }` becomes `:0>2`. `.{}` becomes an
 * empty string. Other options give undefined unless they are a literal width and, at most, a literal alignment and a
 * simple fill such as `'0'`.
 */
function writtenOptions({ unit: { file }, holes: { options } }: Found): string | undefined {
  if (options.kind !== Kind.Init) return undefined;
  if (options.elements.length === 0) return "";
  const values = ["width", "fill", "alignment"].map((name) => fieldOf(file.tokens, options, name));
  const [width = "", fill = "' '", alignment = ".right"] = values.map((value) => value && codeOf(file, value));
  const sign = Object.keys(ALIGNMENTS).find((one) => ALIGNMENTS[one] === alignment);
  const isSpelled = /^\d+$/.test(width) && /^'[\w .*#=-]'$/.test(fill) && sign !== undefined;
  const isAll = values.filter(Boolean).length === options.elements.length;
  return isSpelled && isAll ? `:${fill[1].trim()}${sign}${width}` : undefined;
}

/**
 * Tells whether the matched `value.format(fmt, options, writer)` calls a method that now takes only the writer. Where
 * the method's parameters are not known, that is assumed if the first two arguments are `""` and `.{}`.
 */
function callsNewFormat({ unit, holes }: Found): boolean {
  const type = unit.typeOf(holes.value);
  const method = isKnown(type) ? formatMethodOf(type) : "either";
  const isPlain = codeOf(unit.file, holes.format) === '""' && codeOf(unit.file, holes.options) === ".{}";
  return type.kind !== "type" && !hasFormatWith(type) && (method === "new" || (method === "either" && isPlain));
}

/**
 * For `std.fmt.Formatter(f)`, returns the code for the type of the first parameter of `f`. Returns undefined unless `f`
 * is in the same file and already has the two parameters of 0.15.
 */
function formattedType({ unit, holes }: Found): string | undefined {
  const fn = unit.typeOf(holes.format);
  const isPorted = fn.kind === "function" && fn.frame.unit === unit && fn.node.params.length === 2;
  const type = isPorted ? fn.node.params[0].type : undefined;
  const code = type && codeOf(unit.file, type);
  // A parameter type such as `struct { … }` cannot be copied, since Zig would make a distinct type of the copy.
  const isInPlace = code !== undefined && /\b(?:struct|enum|union)\b/.test(code);
  return isInPlace ? `@typeInfo(@TypeOf(${codeOf(unit.file, holes.format)})).@"fn".params[0].type.?` : code;
}
