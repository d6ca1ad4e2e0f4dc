// Finds the placeholders of a call that prints, each with the value that it prints.

import { Tag } from "../../../lexer/tags.js";
import type { Span } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf, ungrouped } from "../../../src/syntax/queries.js";
import { behindConstant } from "./constant-text.js";

/** One `{[argument]specifier:options}` of a format string. */
export interface Placeholder {
  readonly text: string;
  readonly specifier: string;
  readonly specifierSpan: Span;
  /** The fill, alignment, width and precision, with their colon. Empty if there are none. */
  readonly options: string;
  readonly value: Node;
  /**
   * The node at which to report this placeholder. It is the value if the tuple is written in the call, and the tuple's
   * name if the call passes a constant.
   */
  readonly place: Node;
  /**
   * Set if the format string or the tuple is a constant that other code may use. Editing it would change that code too.
   */
  readonly isShared: boolean;
  /**
   * Set if `value` can be wrapped in other code without changing anything but this placeholder. It cannot if `isShared`
   * is set, or if the format uses the value a second time, as `"{x} {0d}"` does.
   */
  readonly ownsValue: boolean;
}

/**
 * These match the callees whose output is meant for people: logging functions such as `log.warn`, functions such as
 * `panic` and `fatal`, and `debug.print` or a bare `print`. They go by the name alone.
 */
export const MESSAGE_FUNCTION = /(?:^|\.)(?:err|warn|info|debug|log|panic\w*|fatal\w*)$/;
export const DEBUG_PRINT = /(?:^|debug\.)print$/;

/** Matches an escape, a doubled brace, or a placeholder with its argument, specifier and options. */
const PIECE = /\\u\{\w*\}|\\.|\{\{|\{(\d+|\[[^\]]*\]|)([^:}\n]*)([^}\n]*)\}/g;

/**
 * Returns the placeholders of a call such as `print("{d}", .{count})`. The function's name does not matter: any call
 * counts if it passes a string and then a tuple with exactly the values that the string asks for.
 */
export function placeholdersOf(file: SourceFile, { args }: Call): Placeholder[] {
  for (let index = 1; index < args.length; index++) {
    const values = behindConstant(file, args[index]);
    if (values.kind !== Kind.Init || values.type || values.elements.length === 0) continue;
    // A constant with a declared type is skipped, because its values do not show their own types: in
    // `const args: Point = .{ .y = 2 };`, `y` may be a float.
    const holder = file.nodeIndex.parentOf(values);
    if (holder?.kind === Kind.VarDecl && holder.type) continue;
    const placeholders = pairUp(file, args[index - 1], values, args[index]);
    if (placeholders.length > 0) return placeholders;
  }
  return [];
}

/** Finds every call in a file that has placeholders, in the order in which the calls begin. */
export const printingCallsIn = remembered((file: SourceFile): { call: Call; placeholders: Placeholder[] }[] => {
  const { tokens, nodeIndex } = file;
  const calls: { call: Call; placeholders: Placeholder[] }[] = [];
  for (const open of tokens.withTag(Tag.LParen)) {
    const call = nodeIndex.nodeAt(open);
    if (call.kind !== Kind.Call || call.args.length < 2) continue;
    const placeholders = placeholdersOf(file, call);
    if (placeholders.length > 0) calls.push({ call, placeholders });
  }
  return calls;
});

function pairUp(file: SourceFile, format: Node, values: Init, valuesArgument: Node): Placeholder[] {
  const { tokens } = file;
  const placeholders: Omit<Placeholder, "ownsValue">[] = [];
  const used: (Node | undefined)[] = [];
  let next = 0;
  for (const part of partsOf(format)) {
    const literal = behindConstant(file, part);
    if (tokens.tags[literal.first] !== Tag.String && tokens.tags[literal.first] !== Tag.StringLine) continue;
    const isShared = isUsedElsewhere(file, part) || isUsedElsewhere(file, valuesArgument);
    for (const match of searchableText(file, literal).matchAll(PIECE)) {
      const [text, argument, specifier, options] = match;
      if (argument === undefined) continue;
      const value = argument.startsWith("[")
        ? fieldOf(tokens, values, argument.slice(1, -1))
        : values.elements[argument === "" ? next++ : Number(argument)];
      if (!value) return [];
      used.push(value);
      for (const [, name] of options.matchAll(/\[(\w+)\]/g)) used.push(fieldOf(tokens, values, name));
      const start = tokens.starts[literal.first] + match.index + 1 + argument.length;
      const specifierSpan = { start, end: start + specifier.length };
      const place = values === valuesArgument ? value : valuesArgument;
      placeholders.push({ text, specifier, specifierSpan, options, value, place, isShared });
    }
  }
  if (!values.elements.every((element) => used.includes(element))) return [];
  const isUsedOnce = (value: Node): boolean => used.indexOf(value) === used.lastIndexOf(value);
  return placeholders.map((one) => ({ ...one, ownsValue: !one.isShared && isUsedOnce(one.value) }));
}

/**
 * Returns the source of a string literal, ready to be searched with `PIECE`. In a multiline string, backslashes (which
 * escape nothing there) and comments between the lines are replaced with spaces, so offsets stay the same.
 */
function searchableText({ tokens }: SourceFile, { first, last }: Node): string {
  const source = tokens.slice(first, last);
  if (tokens.tags[first] === Tag.String) return source;
  return source.replace(/\\|^[ \t]*\/\/.*/gm, (text) => " ".repeat(text.length));
}

/** The operands of a chain of `++`, in order. */
export function partsOf(format: Node): Node[] {
  const parts: Node[] = [];
  let rest = ungrouped(format);
  for (; rest.kind === Kind.Binary && rest.operator === Tag.PlusPlus; rest = rest.left) parts.unshift(rest.right);
  return [rest, ...parts];
}

function isUsedElsewhere({ tokens, references }: SourceFile, node: Node): boolean {
  const binding = references.namedBy(node);
  return binding !== undefined && (binding.uses > 1 || tokens.tags[binding.node.first] === Tag.Pub);
}
