// Keeps a `format` method that looks at its specifier (the `x` of `{x:4}`) or options (the `:4`), which 0.15 no longer
// passes. The method is renamed to `formatWith`, and each placeholder that gave it a specifier or options calls it
// through `fmtWith`, a small function that is added to the user's file.

import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, optionsOf, type Type } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind } from "../../../src/syntax/ast.js";
import type { Finding } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { linesAt } from "../matching/new-code.js";
import type { Placeholder } from "../matching/placeholders.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { printThrough } from "./formatters.js";

const KEPT_NAME = "formatWith";

/** Whether a value is of a type whose old `format` method has been kept as `formatWith`. */
export function hasFormatWith(value: Type): boolean {
  return optionsOf(behindPointer(value)).every((type) => {
    const method = type.kind === "container" ? membersOf(type).declarations.get(KEPT_NAME) : undefined;
    return method?.kind === Kind.Function && method.params.length === 4;
  });
}

/**
 * Returns the edits that rename the method `fn` to `formatWith` and add a new `format` that calls it. Returns undefined
 * if the name `formatWith` is taken.
 */
export function keepAsFormatWith(unit: Unit, fn: Fn): Edit[] | undefined {
  const { file } = unit;
  const { references, tokens } = file;
  const [receiver] = fn.params;
  const binding = references.bindingAt(fn.name);
  const owner = file.nodeIndex.enclosing(fn, Kind.Container) ?? file.tree.root;
  const isTaken = references.lookUp(KEPT_NAME, fn.name) || codeOf(file, owner).includes(KEPT_NAME);
  if (!binding || isTaken) return undefined;
  const isFree = (name: string): boolean => name !== "_" && !references.lookUp(name, fn.name);
  const [self, writer] = [receiver, fn.params[3]].map(({ name }, index) =>
    isFree(tokens.slice(name)) ? tokens.slice(name) : freeName(file, fn, ["self", "writer"][index]),
  );
  const type = spellAt(unit, fn, "std.Io.Writer");
  // The old method may reject an empty specifier with a compile error. The added `format`, which passes an empty one,
  // then takes `anytype`, because Zig compiles a generic function only if it is called.
  const mayRefuse = /@compileError|invalidFmtError|comptime [\w.]*assert/.test(codeOf(file, fn));
  const selfType = receiver.type ? codeOf(file, receiver.type) : "anytype";
  const format = `

pub fn format(${self}: ${selfType}, ${writer}: ${mayRefuse ? "anytype" : `*${type}`}) ${type}.Error!void {
    ${self}.${KEPT_NAME}("", .{}, ${writer}) catch return error.WriteFailed;
}`;
  const end = tokens.endWithComment(fn.last);
  return [
    ...[fn.name, ...references.mentionsOf(binding)].map((name) => renamed(file, name)),
    { start: end, end, text: linesAt(file, fn.first, format) },
  ];
}

function renamed(file: SourceFile, format: Token): Edit {
  return insertAfter(file, format, KEPT_NAME.slice("format".length));
}

const findOldCalls = searchFor({
  match: "$value.format($specifier, $options, $stream)",
  when: ({ unit, holes }) => hasFormatWith(unit.typeOf(holes.value)),
});

/** Mends the calls of `format` that have the old arguments, which only `formatWith` takes now. */
export function oldCallFindings(unit: Unit): Finding[] {
  return findOldCalls(unit).flatMap(({ node }) => {
    if (node.kind !== Kind.Call) return [];
    const { last } = node.callee;
    const message = "this 'format' takes only a writer from 0.15 on: call formatWith";
    return changed(unit.file, { first: last, last }, message, [renamed(unit.file, last)]);
  });
}

const FORMATTER = `/// Prints a value by its \`formatWith\` method, which is given a specifier and options.
fn $fmtWith($subject: anytype, comptime $specifier: []const u8, comptime $options: std.fmt.Options) struct {
    value: @TypeOf($subject),

    pub fn format($self: @This(), $writer: *std.Io.Writer) std.Io.Writer.Error!void {
        $self.value.formatWith($specifier, $options, $writer) catch return error.WriteFailed;
    }
} {
    return .{ .value = $subject };
}`;

/** The tag of `std.fmt.Alignment` for each sign that aligns the value of a placeholder. */
export const ALIGNMENTS: Readonly<Record<string, string>> = { "<": ".left", "^": ".center", ">": ".right" };

/**
 * Converts the options of a placeholder, such as `:0>5.2`, to a struct initializer. Options that take their value from
 * an argument, such as `:[width]`, cannot be converted.
 */
function optionsAsCode(options: string): string | undefined {
  const parts = /^(?::(?:([ -[\]-~])?([<^>]))?(\d*)(?:\.(\d*))?)?$/.exec(options);
  if (!parts) return undefined;
  const [, written, alignment, width, precision] = parts;
  const fill = written ?? (!alignment && width?.startsWith("0") ? "0" : undefined);
  const fields = Object.entries({
    fill: fill && `'${fill === "'" ? "\\'" : fill}'`,
    alignment: ALIGNMENTS[alignment],
    width: width && `${Number(width)}`,
    precision: precision && `${Number(precision)}`,
  }).flatMap(([name, value]) => (value ? `.${name} = ${value}` : []));
  return fields.length > 0 ? `.{ ${fields.join(", ")} }` : ".{}";
}

/**
 * Returns the edits that make a placeholder pass its specifier and options to `formatWith`: `"{x}", .{id}` becomes
 * `"{f}", .{fmtWith(id, "x", .{})}`.
 */
export function printWithSpecifier(unit: Unit, placeholder: Placeholder): Edit[] | undefined {
  const { specifier, options } = placeholder;
  const code = optionsAsCode(options);
  const after = `, "${specifier === "any" ? "" : specifier}", ${code}`;
  return code ? printThrough(unit, placeholder, FORMATTER, { after }) : undefined;
}
