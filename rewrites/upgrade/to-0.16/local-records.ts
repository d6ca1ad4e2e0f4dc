// `@Type` took one list of records, such as `StructField`s. The builtins that replace it take parallel lists of names,
// types and so on, called columns here. This file splits a local variable that collects records into one variable for
// each column: `fields` becomes `field_names`, `field_types` and `field_attrs`.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { type Run, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import { type Binding, BindingKind, isVisibleAt } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Assign, type For, Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import { branchesOf, withoutAmpersand } from "../../../src/syntax/queries.js";
import { freeName } from "../matching/free-names.js";
import { commentsIn, indented, linesAt, rewritten } from "../matching/new-code.js";
import { leavesUnused } from "../matching/released-names.js";
import { codeOf } from "../matching/source-text.js";
import { type ColumnName, Description, type RecordKind } from "./type-description.js";

/** The code of the column arguments for a new builtin such as `@Struct`, and the edits that they need elsewhere. */
export interface RecordColumns {
  readonly args: readonly string[];
  readonly edits: readonly Edit[];
  /** Updates the code of the new call where it still mentions the old list: `fields.len` becomes `field_names.len`. */
  readonly finish?: (code: string) => string;
}

/** The variable that holds one column. */
interface ColumnVariable {
  readonly column: ColumnName;
  readonly name: string;
  readonly elementType: string;
}

/** A use of the old list variable that stores records in it or reads its length. */
interface Access {
  readonly records: readonly Description[];
  edits(variables: readonly ColumnVariable[]): Edit[];
}

/** Joins elements into a list in braces, spaced as `zig fmt` would: `{a}` or `{ a, b }`. */
export function listOf(elements: readonly string[]): string {
  if (elements.some((element) => element.includes("\n")) && elements.length > 1)
    return `{\n${indented(elements.join(",\n"))},\n}`;
  return elements.length > 1 ? `{ ${elements.join(", ")} }` : `{${elements.join("")}}`;
}

/**
 * Splits the variable that `list` names into columns. Returns undefined unless `list` is a local `var` of records, or a
 * slice of one, and every other use of that variable can be rewritten.
 */
export function splitLocalList(
  info: Description,
  list: Node,
  kind: RecordKind,
  wanted: readonly ColumnName[],
  elementType: (column: ColumnName) => string,
): RecordColumns | undefined {
  const { unit } = info;
  const { file } = unit;
  const { tokens, nodeIndex, references } = file;
  const name = list.kind === Kind.Slice ? list.object : withoutAmpersand(list);
  const variable = references.namedBy(name);
  const declaration = variable?.kind === BindingKind.Variable ? (variable.node as VarDecl) : undefined;
  const call = nodeIndex.enclosing(list, Kind.BuiltinCall);
  if (!variable || !declaration?.type || !declaration.value || !call) return undefined;
  const { type, value } = declaration;
  const isArray = type.kind === Kind.ArrayType;
  if (!(isArray ? /^undefined$/ : /^&(?:\.|\[[_0]\][\w.]+)\{\}$/).test(codeOf(file, value))) return undefined;
  // An enum's tag type becomes the element type of the new variable for its values. The names in that type therefore
  // have to be in scope where the old variable is declared.
  const tagType = kind === "EnumField" ? info.nodeOf("tag_type") : undefined;
  if (tagType && !isSpellableAt(file, tagType, declaration, isArray ? variable : undefined)) return undefined;
  const mentions = references.mentionsOf(variable).filter((token) => token !== name.first);
  const accesses = mentions.map((token) => accessAt(unit, nodeIndex.nodeAt(token), kind));
  if (!accesses.every((access) => access !== undefined)) return undefined;
  // The code of a record, and the `i` of `fields[i] = …`, are copied to the new statements as text. A `fields.len`
  // inside either would still name the variable that is removed.
  const isInRecord = (token: number): boolean =>
    token < call.first &&
    nodeIndex.closest(nodeIndex.nodeAt(token), (node) => node.kind === Kind.Init || node.kind === Kind.Index) !==
      undefined &&
    tokens.spells(token + 2, "len");
  if (mentions.some(isInRecord)) return undefined;
  const records = accesses.flatMap((access) => access.records);
  // If every record has the default attributes, that column needs no variable: the new call gets `&@splat(.{})`.
  // `elementOf` has to be called for every record and column, because it notes which members of the record were used
  // and which were missing. `unread` and `isIncomplete` below report those notes.
  const columns = wanted.filter(
    (column) =>
      records.map((record) => record.elementOf(kind, column)).some((element) => element !== ".{}") ||
      column !== "attrs",
  );
  const dropped = records.flatMap((record) => record.unread());
  if (records.some(({ isIncomplete }) => isIncomplete) || leavesUnused(file, dropped)) return undefined;

  const own = tokens.name(variable.name);
  const scope = { first: variable.name, last: variable.scope.last };
  const names = columns.map((column) =>
    freeName(file, scope, `${own.replace(/s$/, "")}_${column}`, `${own}_${column}`),
  );
  const finish = (code: string): string =>
    code.replace(new RegExp(`(?<![\\w.])${own}\\.len\\b`, "g"), `${names[0]}.len`);
  const variables = columns.map((column, index) => ({
    column,
    name: names[index],
    elementType: finish(elementType(column)),
  }));
  const bounds = list.kind === Kind.Slice ? tokens.slice(name.last + 1, list.last) : "";
  const argumentFor = (column: ColumnName): string => {
    const { name } = variables.find((one) => one.column === column) ?? {};
    if (!name) return "&@splat(.{})";
    const slice = bounds || (isArray ? "" : "[0..]");
    return slice ? name + slice : `&${name}`;
  };
  // A mention inside the call of `@Type` is rewritten along with that call, so only the others get edits here.
  const outside = accesses.filter((_, index) => mentions[index] < call.first || mentions[index] > call.last);
  return {
    args: wanted.map(argumentFor),
    finish,
    edits: [declareColumns(file, declaration, variables), ...outside.flatMap((access) => access.edits(variables))],
  };
}

function declareColumns(
  file: SourceFile,
  { first, last, name, type }: VarDecl,
  variables: readonly ColumnVariable[],
): Edit {
  const { tokens } = file;
  const [shape, value] =
    type?.kind === Kind.ArrayType ? [`[${codeOf(file, type.length)}]`, "undefined"] : ["[]const ", "&.{}"];
  const start = tokens.tags[first - 1] === Tag.Comptime ? first - 1 : first;
  const keywords = tokens.slice(start, name - 1);
  const lines = variables.map((one) => `${keywords} ${one.name}: ${shape}${one.elementType} = ${value};`);
  return rewritten(file, { first: start, last: last + 1 }, lines.join("\n"));
}

/**
 * Tells whether `code` can be copied to `place`. Every name in it, other than `excepted`, has to be in scope there and
 * must not be a `var`.
 */
function isSpellableAt({ references }: SourceFile, code: Run, place: Node, excepted: Binding | undefined): boolean {
  return Array.from({ length: code.last - code.first + 1 }, (_, offset) =>
    references.bindingAt(code.first + offset),
  ).every(
    (binding) =>
      !binding || binding === excepted || (isVisibleAt(binding, place.first) && binding.kind !== BindingKind.Variable),
  );
}

function accessAt(unit: Unit, mention: Node, kind: RecordKind): Access | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(mention);
  const outer = parent && nodeIndex.parentOf(parent);
  if (parent?.kind === Kind.Field && tokens.spells(parent.last, "len"))
    return { records: [], edits: ([first]) => replaceRun(file, mention, first.name) };
  if (parent?.kind === Kind.Index && parent.object === mention && !mayHaveEffects(tokens, parent.index))
    return storeInto(unit, parent, kind, ({ name }) => `${name}[${codeOf(file, parent.index)}]`);
  if (parent?.kind === Kind.Prefix && parent.operator === Tag.Ampersand && outer?.kind === Kind.For)
    return loopOver(unit, outer, parent, kind);
  if (parent?.kind === Kind.Assign && parent.target === mention) return append(unit, parent, kind);
  // The second mention in `list = list ++ …` is rewritten along with the first.
  const isAppendedTo = outer?.kind === Kind.Assign && codeOf(file, outer.target) === codeOf(file, mention);
  return isAppendedTo && parent?.kind === Kind.Binary && parent.left === mention
    ? { records: [], edits: () => [] }
    : undefined;
}

/** Handles `place = record`. */
function storeInto(
  unit: Unit,
  place: Node,
  kind: RecordKind,
  placeOf: (variable: ColumnVariable) => string,
): Access | undefined {
  const assignment = unit.file.nodeIndex.parentOf(place);
  if (assignment?.kind !== Kind.Assign || assignment.target !== place || !canBecomeSeveral(unit.file, assignment))
    return undefined;
  const record = new Description(unit, assignment.value);
  const statementFor = (variable: ColumnVariable): string =>
    `${placeOf(variable)} = ${record.elementOf(kind, variable.column)};`;
  return {
    records: [record],
    edits: (variables) => [asStatements(unit.file, assignment, variables.map(statementFor))],
  };
}

/** Handles `list = list ++ .{record}`, with or without a type or `&`. */
function append(unit: Unit, assignment: Assign, kind: RecordKind): Access | undefined {
  const { file } = unit;
  const { value, target } = assignment;
  const isJoin =
    value.kind === Kind.Binary && value.operator === Tag.PlusPlus && codeOf(file, value.left) === codeOf(file, target);
  const added = isJoin ? withoutAmpersand(value.right) : undefined;
  if (added?.kind !== Kind.Init || added.named || !canBecomeSeveral(file, assignment)) return undefined;
  const records = added.elements.map((element) => new Description(unit, element));
  const statementFor = ({ column, name, elementType }: ColumnVariable): string =>
    `${name} = ${name} ++ [_]${elementType}${listOf(records.map((record) => record.elementOf(kind, column)))};`;
  return {
    records,
    edits: (variables) => [asStatements(file, assignment, variables.map(statementFor))],
  };
}

/** Handles `for (&list) |*element| element.* = record`. */
function loopOver(unit: Unit, loop: For, input: Node, kind: RecordKind): Access | undefined {
  const { file } = unit;
  const { nodeIndex, references, tokens } = file;
  const capture = loop.branch.payload?.captures[loop.inputs.indexOf(input)];
  const element = capture?.byPointer ? references.bindingAt(capture.name) : undefined;
  if (!element) return undefined;
  const pointers = new Map<ColumnName, string>();
  const stores = references.mentionsOf(element).map((token) => {
    const place = nodeIndex.parentOf(nodeIndex.nodeAt(token));
    return place?.kind === Kind.Deref
      ? storeInto(unit, place, kind, ({ column }) => `${pointers.get(column)}.*`)
      : undefined;
  });
  if (!stores.every((store) => store !== undefined)) return undefined;
  return {
    records: stores.flatMap(({ records }) => records),
    edits(variables) {
      for (const { column } of variables) {
        const part = column === "attrs" ? column : column.slice(0, -1);
        const wishes = [`${tokens.name(element.name)}_${part}`, `new_${part}`];
        pointers.set(column, freeName(file, { first: element.name, last: loop.last }, ...wishes));
      }
      return [
        ...replaceRun(file, input, variables.map(({ name }) => `&${name}`).join(", ")),
        ...replaceRun(file, { first: element.name, last: element.name }, [...pointers.values()].join(", *")),
        ...stores.flatMap((store) => store.edits(variables)),
      ];
    },
  };
}

/**
 * Tells whether an assignment can be replaced with several statements. It can if it is a statement of a block. It also
 * can if it is the last branch of such a statement, as in `if (ok) list[i] = record;`, where braces can be added.
 */
function canBecomeSeveral({ tokens, nodeIndex }: SourceFile, assignment: Node): boolean {
  const parent = nodeIndex.parentOf(assignment);
  const isBody = parent && branchesOf(parent).at(-1)?.body === assignment && parent.kind !== Kind.Catch;
  const block = isBody ? nodeIndex.parentOf(parent) : parent;
  return block?.kind === Kind.Block && tokens.tags[assignment.last + 1] === Tag.Semicolon;
}

function asStatements(file: SourceFile, assignment: Node, statements: readonly string[]): Edit {
  const { tokens, nodeIndex } = file;
  const run = { first: assignment.first, last: assignment.last + 1 };
  const parent = nodeIndex.parentOf(assignment) as Node;
  const code = statements.join("\n");
  if (parent.kind === Kind.Block) return rewritten(file, run, code);
  const comments = commentsIn(file, { first: run.first - 1, last: run.last }).filter(
    (comment) => !code.includes(comment),
  );
  const block = ` {\n${indented([...comments, code].join("\n"))}\n}`;
  return { start: tokens.ends[run.first - 1], end: tokens.ends[run.last], text: linesAt(file, parent.first, block) };
}
