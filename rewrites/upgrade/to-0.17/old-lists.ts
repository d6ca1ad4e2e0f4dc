// Finds the expressions that, before 0.17, gave a type's fields, declarations, parameters or errors as an array of
// structs, such as `info.fields`. In 0.17 each is a set of parallel arrays, such as `field_names` and `field_types`.
// This file calls the old array a list, and each parallel array a column.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { insertAfter, replaceRun } from "../../../src/fixups/splices.js";
import { namedContainer } from "../../../src/project/types/declarations.js";
import { typeAtCallsInFile } from "../../../src/project/types/instances.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { receiverCount, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { denoted, isKnown, optionsOf } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node, type Prong } from "../../../src/syntax/ast.js";
import { isBuiltin, isOrelse } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { searchFor } from "../matching/find-matches.js";
import { typesNamedBy } from "../matching/instantiations.js";
import type { PatternMatch } from "../matching/match-pattern.js";
import type { Found } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import type { Column, Origin } from "./record-lists.js";

const TYPE = "std.lang.Type";

/** An expression that gave an array of structs before 0.17, such as `info.fields` or `std.meta.fields(T)`. */
export interface OldList {
  readonly node: Node;
  /** The name that messages use for the expression, such as "Struct.fields" or "meta.fields". */
  readonly what: string;
  /** The parallel arrays that replace the list in 0.17. It is empty if the list cannot be rewritten. */
  readonly columns: readonly Column[];
  /**
   * Set for a call of `std.meta.declarations` if no code reads `.name` from its elements. The call still compiles in
   * 0.17, where it gives plain strings, so such code may be right as it is.
   */
  readonly isUnchanged?: boolean;
  /** Returns functions that rewrite the expression to give one column. `wanted` are the columns that the code reads. */
  origin(wanted: readonly Column[]): Origin;
}

const FIELD_COLUMNS = { name: "field_names", type: "field_types", value: "field_values", attrs: "field_attrs" };
const ARRAYS = new Map<string, Partial<Record<Column, string>>>([
  ["fields", FIELD_COLUMNS],
  ["decls", { name: "decl_names" }],
  ["params", { type: "param_types", attrs: "param_attrs" }],
]);

/** Returns the expressions of a file that gave an array of structs before 0.17, in source order. */
export function oldListsIn(unit: Unit): OldList[] {
  const lists = [...findLists(unit).flatMap((found) => listAt(found) ?? []), ...listsWithSameSpelling(unit)];
  return [...new Map(lists.map((list) => [list.node, list])).values()].sort((a, b) => a.node.first - b.node.first);
}

const infoOf = (kinds: string): Record<string, string> => ({ info: kinds.replace(/\w+/g, `${TYPE}.$&`) });

const findLists = searchFor(
  { match: "std.meta.fields($T)" },
  { match: "$info.fields", types: infoOf("Struct | Union | Enum") },
  { match: "$info.decls", types: infoOf("Struct | Union | Enum | Opaque") },
  { match: "$info.params", types: infoOf("Fn") },
  ...[...ARRAYS.keys()].map((list) => ({ match: `$info.${list}`, when: isGenericInfo })),
);

/**
 * Tells whether the `info` of a match such as `info.fields` comes from `@typeInfo`, although its type is not known. For
 * an `anytype` parameter, that is decided by what the callers pass.
 */
function isGenericInfo({ unit, holes: { info } }: Found): boolean {
  if (isKnown(unit.typeOf(info))) return false;
  if (isPickedFromTypeInfo(unit.file, info)) return true;
  const known = optionsOf(typeAtCallsInFile(unit, info)).filter(isKnown);
  return known.length > 0 && known.every((type) => type.kind === "library" && type.path.startsWith(`${TYPE}.`));
}

/**
 * Tells whether `name` holds a payload of `@typeInfo` whose kind (struct, union …) is not fixed, as it does after
 * `switch (@typeInfo(T)) { inline else => |name| … }` or `const name = @field(@typeInfo(T), tag);`.
 */
function isPickedFromTypeInfo(file: SourceFile, name: Node): boolean {
  const { tokens, references, nodeIndex } = file;
  const holder = references.namedBy(name)?.node;
  const source =
    holder?.kind === Kind.Prong ? nodeIndex.parentOf(holder) : holder?.kind === Kind.VarDecl ? holder.value : name;
  if (source?.kind === Kind.BuiltinCall)
    return isBuiltin(tokens, source, "@field") && isBuiltin(tokens, source.args[0], "@typeInfo");
  if (source?.kind !== Kind.Switch || !isBuiltin(tokens, source.condition, "@typeInfo")) return false;
  const givesCapture = ({ branch: { payload, body } }: Prong): boolean =>
    codeOf(file, body) === (payload && tokens.slice(payload.captures[0].name));
  return holder?.kind === Kind.Prong || source.prongs.some(givesCapture);
}

function listAt({ unit, node, mentions }: PatternMatch): OldList | undefined {
  const { file } = unit;
  const [member, owner] = [file.tokens.name(node.last), mentions[0]?.owner.replace(/^.*\./, "") || "Type"];
  if (node.kind === Kind.Call) return metaFields(unit, node);
  const arrays = ARRAYS.get(member);
  if (!arrays || node.kind !== Kind.Field) return undefined;
  const arrayOf = (column: Column | undefined): string => (column && arrays[column]) ?? Object.values(arrays)[0];
  const origin: Origin = {
    copy: (column) => `${codeOf(file, node.object)}.${arrayOf(column)}`,
    edit: (column) => replaceRun(file, { first: node.last, last: node.last }, arrayOf(column)),
  };
  return {
    node,
    what: `${owner}.${member}`,
    columns: Object.keys(arrays) as Column[],
    origin: () => origin,
  };
}

const TAGS: Readonly<Partial<Record<Tag, string>>> = {
  [Tag.Struct]: "struct",
  [Tag.Enum]: "enum",
  [Tag.Union]: "union",
};

export function metaFields(unit: Unit, call: Call): OldList | undefined {
  const { file } = unit;
  if (call.args.length !== 1) return undefined;
  const type = codeOf(file, call.args[0]);
  // An error set has `error_names` where a container has `field_names`. If the type may be either, no single expression
  // can replace the call.
  const isOfAnyKind = isGivenErrorSet(unit, call.args[0]) && !tagOfProng(file, call, type);
  const keyword = namedContainer(unit.typeOf(call.args[0]))?.node.keyword;
  const origin = (wanted: readonly Column[]): Origin => {
    const tag =
      (keyword && TAGS[keyword]) ?? tagOfProng(file, call, type) ?? (wanted.includes("value") ? "enum" : undefined);
    const copy = (column: Column = "name"): string => {
      if (tag === "error_set" || denoted(unit.typeOf(call.args[0])).kind === "errorSet")
        return `@typeInfo(${type}).error_set.error_names.?`;
      if (tag) return `@typeInfo(${type}).@"${tag}".${FIELD_COLUMNS[column]}`;
      return `@field(@typeInfo(${type}), @tagName(@typeInfo(${type}))).${FIELD_COLUMNS[column]}`;
    };
    return { copy, edit: (column) => replaceRun(file, call, copy(column)) };
  };
  return {
    node: call,
    what: "meta.fields",
    columns: isOfAnyKind ? [] : (Object.keys(FIELD_COLUMNS) as Column[]),
    origin,
  };
}

/**
 * Tells whether `type` depends on a parameter of generic code, and some call in the project makes `type` an error set.
 */
function isGivenErrorSet(unit: Unit, type: Node): boolean {
  return !isKnown(denoted(unit.typeOf(type))) && typesNamedBy(unit, type).some(({ kind }) => kind === "errorSet");
}

/** If `node` is in a prong of `switch (@typeInfo(type))` that has a single item, returns that tag, such as "struct". */
function tagOfProng(file: SourceFile, node: Node, type: string): string | undefined {
  for (const prong of file.nodeIndex.allEnclosing(node, Kind.Prong)) {
    const choice = file.nodeIndex.parentOf(prong);
    const isOfType = choice?.kind === Kind.Switch && codeOf(file, choice.condition) === `@typeInfo(${type})`;
    if (isOfType && prong.items.length === 1) return file.tokens.name(prong.items[0].last);
  }
  return undefined;
}

/**
 * Finds the lists whose expression still compiles in 0.17 but gives something else: `std.meta.declarations(T)`, and the
 * `error_set` payload of `@typeInfo`.
 */
function listsWithSameSpelling(unit: Unit): OldList[] {
  const { file } = unit;
  const lists: OldList[] = [];
  const hasSets = file.tokens.occurrences.has("error_set");
  if (!hasSets && !file.tokens.occurrences.has("declarations")) return [];
  walk(file.tree.root, (node) => {
    const mayList = node.kind === Kind.Call && file.tokens.spells(node.callee.last, "declarations");
    if (mayList && namedPath(unit.typeOf(node.callee)) === "std.meta.declarations") {
      const origin = { copy: () => codeOf(file, node), edit: () => [] };
      const isUnchanged = !isNameRead(unit, node, new Set());
      lists.push({ node, what: "meta.declarations", columns: ["name"], isUnchanged, origin: () => origin });
    }
    const optional = hasSets ? unwrappedBy(node) : undefined;
    if (optional && libraryTypeOf(unit, optional) === `${TYPE}.ErrorSet`) {
      const origin = {
        copy: () => `${codeOf(file, optional)}.error_names`,
        edit: () => [insertAfter(file, optional.last, ".error_names")],
      };
      lists.push({ node: optional, what: "Type.ErrorSet", columns: ["name"], origin: () => origin });
    }
  });
  return lists;
}

/**
 * Tells whether some code reads `.name` from `value`, which is the result of `std.meta.declarations` or an element of
 * that result. Such code predates 0.17, where the elements are plain strings. The value is followed through loops,
 * constants and calls, into other files too.
 */
function isNameRead(unit: Unit, value: Node, seen: Set<Node>): boolean {
  const parent = unit.file.nodeIndex.parentOf(value);
  if (!parent || seen.has(value)) return false;
  seen.add(value);
  const isReadFrom = (home: Unit, name = NO_TOKEN): boolean => {
    const { references, nodeIndex } = home.file;
    const binding = name === NO_TOKEN ? undefined : references.bindingAt(name);
    return (binding ? references.mentionsOf(binding) : []).some((token) =>
      isNameRead(home, nodeIndex.nodeAt(token), seen),
    );
  };
  switch (parent.kind) {
    case Kind.Field:
      return unit.file.tokens.spells(parent.last, "name");
    case Kind.VarDecl:
      return isReadFrom(unit, parent.name);
    case Kind.For:
      return isReadFrom(unit, parent.branch.payload?.captures[parent.inputs.indexOf(value)]?.name);
    case Kind.Call: {
      const callee = typeOfCallee(unit.frame, parent.callee);
      const index = parent.args.indexOf(value) + receiverCount(unit.frame, parent.callee);
      return callee.kind === "function" && isReadFrom(callee.frame.unit, callee.node.params[index]?.name);
    }
    default:
      return [Kind.Group, Kind.Prefix, Kind.Index, Kind.Slice].includes(parent.kind) && isNameRead(unit, parent, seen);
  }
}

function unwrappedBy(node: Node): Node | undefined {
  if (node.kind === Kind.Unwrap) return node.object;
  if (node.kind === Kind.If && node.branch.payload) return node.condition;
  return isOrelse(node) ? node.left : undefined;
}
