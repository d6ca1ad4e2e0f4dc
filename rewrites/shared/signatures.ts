// Adds and removes the parameters of a function, together with their arguments at every call in every file.

import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import type { Edit } from "../../src/fixups/edits.js";
import { addItems } from "../../src/fixups/item-lists.js";
import { insertAfter, insertBefore, type Run, removeItems, replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { importNameFor, withSlashes } from "../../src/project/modules/file-paths.js";
import type { Unit } from "../../src/project/types/project.js";
import type { CallSite } from "../../src/project/uses/callers.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Fn, Kind, type Node } from "../../src/syntax/ast.js";
import { docStart } from "../../src/syntax/queries.js";

/** Collects the edits of one fix that changes several files, file by file. */
export class ChangeSetBuilder extends Map<Unit, Fixup[]> {
  add(unit: Unit, fixups: readonly Fixup[]): void {
    const own = this.get(unit) ?? [];
    for (const fixup of fixups) own.push(fixup);
    this.set(unit, own);
  }
}

/** A function or a function type, with its file. A function type has no body. */
export interface Signature {
  readonly unit: Unit;
  readonly fn: Fn;
}

/** A function with all of its calls. */
export interface CalledSignature extends Signature {
  readonly calls: readonly CallSite[];
}

/** A list of parameters or arguments, between its brackets. */
interface BracketedList {
  readonly items: readonly Node[];
  readonly open: Token;
  readonly close: Token;
}

const parametersOf = ({ params, open, close }: Fn): BracketedList => ({ items: params, open, close });
const argumentsOf = ({ args, list }: CallSite): BracketedList => ({ items: args, open: list.open, close: list.last });

/**
 * Describes where `node` is in the file `unit`, for a message about the file `home`: "on line 3", or "on line 3 of
 * other.zig" if the two files differ.
 */
export function placeOf(home: Unit, unit: Unit, node: Node): string {
  const line = `on line ${unit.file.tokens.line(node.first) + 1}`;
  return unit === home ? line : `${line} of ${importNameFor(withSlashes(home.path), withSlashes(unit.path))}`;
}

/** Adds a parameter before the one at `index`, or at the end. */
export function addParameter(file: SourceFile, { params, open }: Fn, index: number, text: string): Edit {
  return params.length > 0 ? addItems(file, withDocs(file, params), index, [text]) : insertAfter(file, open, text);
}

/** Adds an argument before the one at `index`, or at the end. */
export function addArgument(site: CallSite, index: number, text: string): Edit[] {
  const { file } = site.unit;
  const { args, list } = site;
  if (args.length === 0) return [insertAfter(file, list.open, text)];
  if (args.length > 1 || !isPaddedTuple(file, argumentsOf(site))) return [addItems(file, args, index, [text])];
  // `zig fmt` puts spaces inside the braces of a tuple once it has a second element.
  const [before, after] = index === 0 ? [` ${text}, `, " "] : [" ", `, ${text} `];
  return [insertAfter(file, list.open, before), insertBefore(file, list.last, after)];
}

/** Removes the parameters that `goes` picks by their index, with their arguments. */
export function removeParameters(
  changes: ChangeSetBuilder,
  { unit, fn, calls }: CalledSignature,
  goes: (index: number) => boolean,
): void {
  changes.add(unit, splices(removeFrom(unit.file, parametersOf(fn), goes)));
  for (const site of calls) {
    const edits = removeFrom(site.unit.file, argumentsOf(site), (index) => goes(index + site.skipped));
    changes.add(site.unit, splices(edits));
  }
}

function removeFrom(file: SourceFile, list: BracketedList, goes: (index: number) => boolean): Edit[] {
  const { tokens } = file;
  const { items, open, close } = list;
  const kept = items.filter((_, index) => !goes(index));
  if (kept.length === 0) return replaceRun(file, { first: open, last: close - 1 }, tokens.slice(open), "after");
  if (kept.length > 1 || !isPaddedTuple(file, list)) return removeItems(file, withDocs(file, items), goes);
  // `zig fmt` puts no spaces around the only element of a tuple.
  return [
    ...replaceRun(file, { first: open, last: kept[0].first - 1 }, "{", "after"),
    ...replaceRun(file, { first: kept[0].last + 1, last: close }, "}", "before"),
  ];
}

function isPaddedTuple({ tokens }: SourceFile, { open, close }: BracketedList): boolean {
  return tokens.tags[open] === Tag.LBrace && tokens.tags[close - 1] !== Tag.Comma;
}

function withDocs({ tokens }: SourceFile, items: readonly Node[]): Run[] {
  return items.map((item) => ({
    first: item.kind === Kind.Param ? docStart(tokens, item) : item.first,
    last: item.last,
  }));
}
