// Zig 0.17 removes structs such as `StructField` and `Fn.Param`, called records here, and `@typeInfo` gives parallel
// arrays instead. Where code stores records or passes them around, this file adds a similar struct to the user's
// project, with functions that build its values from those arrays. An old array of records, such as `info.fields`, is
// called a list.

import { Tag } from "../../../lexer/tags.js";
import { groupBy, remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import { importNameFor } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isBuiltin } from "../../../src/syntax/queries.js";
import { type ChangeSet, type Finding, fixAcross } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { moduleRoots } from "../matching/file-reach.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { helperIn } from "../matching/helpers.js";
import { callsNamed } from "../matching/library-calls.js";
import { splitLists } from "./split-lists.js";

/** A struct to add to the user's project, in place of types of `std` such as `StructField`. */
interface OwnRecord {
  readonly template: string;
  /** Finds the mentions of the `std` types that this struct replaces. */
  readonly findTypes: ReturnType<typeof searchFor>;
  /** Matches the names of the old arrays that this struct can rebuild, such as "Struct.fields" (see `OldList.what`). */
  readonly lists: RegExp;
}

const FIELD_INFO = `/// One field of a struct, union or enum, or one error of a set, made from the arrays of \`@typeInfo\`.
const $FieldInfo = struct {
    name: [:0]const u8,
    type: type = void,
    value: comptime_int = 0,
    default_value_ptr: ?*const anyopaque = null,
    is_comptime: bool = false,
    alignment: ?usize = null,

    pub inline fn of(comptime $Container: type) []const $FieldInfo {
        return switch (@typeInfo($Container)) {
            inline .@"struct", .@"union", .@"enum" => |$info| $FieldInfo.listOf($info),
            .error_set => |$errors| $FieldInfo.listOf(.{ .field_names = $errors.error_names.? }),
            else => @compileError(@typeName($Container) ++ " has no fields"),
        };
    }

    pub inline fn listOf(comptime $info: anytype) []const $FieldInfo {
        comptime {
            @setEvalBranchQuota(100_000);
            var $list: [$info.field_names.len]$FieldInfo = undefined;
            for (&$list, $info.field_names, 0..) |*$field, $field_name, $index| {
                if (!@hasField(@TypeOf($info), "field_types")) {
                    $field.* = .{ .name = $field_name };
                    if (@hasField(@TypeOf($info), "field_values")) $field.value = $info.field_values[$index];
                    continue;
                }
                const $attrs = $info.field_attrs[$index];
                $field.* = .{ .name = $field_name, .type = $info.field_types[$index], .alignment = $attrs.@"align" };
                if (@hasField(@TypeOf($attrs), "default_value_ptr")) {
                    $field.default_value_ptr = $attrs.default_value_ptr;
                    $field.is_comptime = $attrs.@"comptime";
                }
            }
            const $finished = $list;
            return &$finished;
        }
    }

    pub inline fn defaultValue(comptime $field: $FieldInfo) ?$field.type {
        const $pointer: *const $field.type = @ptrCast(@alignCast($field.default_value_ptr orelse return null));
        return $pointer.*;
    }
};`;

const PARAM_INFO = `/// One parameter of a function, put together from the parallel arrays of \`@typeInfo\`.
const $ParamInfo = struct {
    is_generic: bool,
    is_noalias: bool,
    type: ?type,

    pub inline fn listOf(comptime $info: anytype) []const $ParamInfo {
        comptime {
            var $list: [$info.param_types.len]$ParamInfo = undefined;
            for (&$list, $info.param_types, $info.param_attrs) |*$param, $param_type, $attrs| {
                $param.* = .{ .is_generic = $param_type == null, .is_noalias = $attrs.@"noalias", .type = $param_type };
            }
            const $finished = $list;
            return &$finished;
        }
    }
};`;

const DECL_INFO = `/// One public declaration of a container, made from the names that \`@typeInfo\` gives.
const $DeclInfo = struct {
    name: [:0]const u8,

    pub inline fn listOf(comptime $info: anytype) []const $DeclInfo {
        comptime {
            @setEvalBranchQuota(100_000);
            var $list: [$info.decl_names.len]$DeclInfo = undefined;
            for (&$list, $info.decl_names) |*$decl, $decl_name| $decl.* = .{ .name = $decl_name };
            const $finished = $list;
            return &$finished;
        }
    }
};`;

// `std.meta.declarations` still builds in 0.17, but gives plain strings. If a parameter's type `Type.Declaration`
// became the added `DeclInfo`, those strings could not be passed to it. So in a project that calls `declarations`,
// `Type.Declaration` is left for the user to replace.
const findDeclarationTypes = searchFor({
  match: "std.builtin.Type.Declaration",
  when: ({ unit }) => projectAround(unit).units.every(({ file }) => callsNamed(file, "declarations").length === 0),
});

const findTypes = (...names: string[]): OwnRecord["findTypes"] =>
  searchFor(...names.map((name) => ({ match: `std.builtin.Type.${name}` })));

const RECORDS: readonly OwnRecord[] = [
  { template: FIELD_INFO, findTypes: findTypes("StructField", "UnionField", "EnumField"), lists: /\.fields$/ },
  { template: PARAM_INFO, findTypes: findTypes("Fn.Param"), lists: /\.params$/ },
  { template: DECL_INFO, findTypes: findDeclarationTypes, lists: /\.decls$/ },
];

const MAY_HAVE_RECORDS = /\.(?:fields|params|decls|Declaration|StructField|UnionField|EnumField|Param)\b/;

/**
 * The places in one file that need the added struct: mentions of the old `types`, and `lists` such as `info.fields`.
 */
interface RecordNeed {
  readonly unit: Unit;
  readonly types: readonly Node[];
  readonly lists: readonly Node[];
}

export function ownRecordFindings(unit: Unit): Finding[] {
  if (!MAY_HAVE_RECORDS.test(unit.file.text) || isStillChanging(unit)) return [];
  return RECORDS.flatMap((record, index) => {
    const { types, lists } = needOf(unit, record);
    const changeSet = types.length + lists.length > 0 ? changeSetsOf(projectAround(unit))[index].get(unit) : undefined;
    if (!changeSet) return [];
    const fix = fixAcross(unit, "Add a record type that is filled from the arrays", changeSet);
    const message =
      "the records of '@typeInfo' are gone in 0.17: these are kept as values, so they need a type of the project's own";
    return [...types, ...lists].map((node) => ({ ...changed(unit.file, node, message), fix }));
  });
}

/**
 * Tells whether the file still has calls of `@Type`, or lists such as `info.fields` that `splitLists` can rewrite to
 * parallel arrays. Fixing those may make the added struct needless.
 */
function isStillChanging(unit: Unit): boolean {
  const { tokens, nodeIndex } = unit.file;
  return splitLists(unit).splits.length > 0 || builtinCalls(tokens, nodeIndex, "@Type").length > 0;
}

function needOf(unit: Unit, record: OwnRecord): RecordNeed {
  const { tokens, nodeIndex, references } = unit.file;
  const isInUse = (type: Node): boolean => {
    const parent = nodeIndex.parentOf(type);
    const isPrivateAlias =
      parent?.kind === Kind.VarDecl && parent.value === type && tokens.tags[parent.first] !== Tag.Pub;
    return isPrivateAlias ? references.bindingAt(parent.name)?.uses !== 0 : !tokens.spells(type.last + 2, "Attributes");
  };
  const isReadOnly = (list: Node): boolean => tokens.tags[list.last + 1] !== Tag.Equal;
  return {
    unit,
    types: record.findTypes(unit).flatMap(({ node }) => (node.kind === Kind.Field && isInUse(node) ? node : [])),
    lists: splitLists(unit).unsplit.flatMap(({ node, what }) =>
      record.lists.test(what) && isReadOnly(node) ? node : [],
    ),
  };
}

/**
 * Returns, for each of `RECORDS`, a map from each file that needs the struct to its changes. Files that will share one
 * declaration of the struct share one `ChangeSet`, which is applied as a whole, so that they are all rewritten
 * together.
 */
const changeSetsOf = remembered((project: WholeProject): ReadonlyMap<Unit, ChangeSet>[] => {
  const modules = modulesOf(project);
  const units = project.units.filter(({ file }) => MAY_HAVE_RECORDS.test(file.text));
  // A file gets no changes yet if another file of its module still has lists to be rewritten to parallel arrays, since
  // that other file may turn out to need the same struct. Both are handled when the rewritten project is checked again.
  const waiting = new Set(units.filter((unit) => splitLists(unit).splits.length > 0).flatMap(modules));
  const settled = units.filter((unit) => !isStillChanging(unit) && !modules(unit).some((one) => waiting.has(one)));
  return RECORDS.map((record) => {
    const needs = settled
      .map((unit) => needOf(unit, record))
      .filter(({ types, lists }) => types.length + lists.length > 0);
    const byHome = groupByHome(needs, modules);
    const changeSets = new Map<Unit, ChangeSet>();
    for (const [home, users] of byHome) {
      const template = users.length > 1 ? record.template.replace("\nconst", "\npub const") : record.template;
      const { name, edits } = helperIn(home.file, template);
      const changes = new ChangeSetBuilder();
      changes.add(home, splices(edits));
      for (const { unit, types, lists } of users) {
        const type = unit === home ? name : `${spellImport(unit, home)}.${name}`;
        changes.add(unit, splices(lists.flatMap((list) => gathered(unit, list, type))));
        for (const node of types) {
          const loose = byHome.size > 1 ? typeOfPublicParameter(unit, node) : undefined;
          changes.add(unit, splices(replaceRun(unit.file, loose ?? node, loose ? "anytype" : type)));
        }
        changeSets.set(unit, changes);
      }
    }
    return changeSets;
  });
});

/** Gives the modules that hold a file, each as the paths of its files. */
type ModulesOf = (unit: Unit) => ReadonlySet<string>[];

function modulesOf(project: WholeProject): ModulesOf {
  const modules = moduleRoots(project).map(({ reached }) => reached);
  return remembered(({ path }: Unit) => modules.filter((files) => files.has(path)));
}

/**
 * Groups `needs` by the file that is to declare the struct. Zig does not let a file belong to two modules, so a file
 * may import the struct only from a file that is already in all the same modules.
 */
function groupByHome(needs: readonly RecordNeed[], modules: ModulesOf): Map<Unit, RecordNeed[]> {
  const sorted = needs.toSorted(
    (a, b) => modules(b.unit).length - modules(a.unit).length || b.types.length - a.types.length,
  );
  const mayImport = (user: Unit, home: Unit): boolean =>
    modules(user).length > 0 && modules(user).every((files) => files.has(home.path));
  return groupBy(sorted, ({ unit }) => sorted.find((home) => mayImport(unit, home.unit))?.unit ?? unit);
}

function spellImport(unit: Unit, imported: Unit): string {
  const { tokens, tree } = unit.file;
  for (const member of tree.root.members)
    if (member.kind === Kind.VarDecl && member.value && unit.importedPath(member.value) === imported.path)
      return tokens.slice(member.name);
  return `@import("${importNameFor(unit.path, imported.path)}")`;
}

/**
 * If `type` is the last part of a parameter's type in a `pub` function, as `StructField` is in `[]const StructField`,
 * returns the parameter's whole type. When several modules each get their own copy of the added struct, that whole type
 * has to become `anytype`, since a caller in another module passes values of a different copy.
 */
function typeOfPublicParameter({ file: { tokens, nodeIndex } }: Unit, type: Node): Node | undefined {
  const param = nodeIndex.enclosing(type, Kind.Param);
  const fn = param && nodeIndex.parentOf(param);
  return fn && tokens.tags[fn.first] === Tag.Pub && param.type?.last === type.last ? param.type : undefined;
}

/**
 * Rewrites a list to use the added struct `type`: `meta.fields(T)` becomes `FieldInfo.of(T)`, and `info.fields` becomes
 * `FieldInfo.listOf(info)`.
 */
function gathered({ file }: Unit, list: Node, type: string): Edit[] {
  if (list.kind === Kind.Call) return replaceRun(file, list.callee, `${type}.of`);
  if (list.kind !== Kind.Field) return [];
  const info =
    list.object.kind === Kind.Field && file.tokens.spells(list.last, "fields") ? list.object.object : undefined;
  if (info && isBuiltin(file.tokens, info, "@typeInfo"))
    return [
      ...replaceRun(file, { first: info.first, last: info.first }, `${type}.of`),
      ...replaceRun(file, { first: info.last + 1, last: list.last }, "", "before"),
    ];
  return [
    insertBefore(file, list.first, `${type}.listOf(`),
    ...replaceRun(file, { first: list.last - 1, last: list.last }, ")", "before"),
  ];
}
