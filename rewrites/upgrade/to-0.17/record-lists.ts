// Before 0.17, `@typeInfo` gave lists of structs (records), such as `fields`. Now it gives parallel arrays (columns),
// such as `field_names` and `field_types`. This file follows an old list through the code, finds which members of its
// records are read, and makes the edits that read the matching columns instead.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { insertAfter, insertItems, replaceRun } from "../../../src/fixups/splices.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { wordsFor } from "../../../src/project/uses/member-words.js";
import { type Binding, BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import {
  type Binary,
  type Call,
  type Field,
  type For,
  Kind,
  type Node,
  type Param,
  type VarDecl,
} from "../../../src/syntax/ast.js";
import { isDiscard, statementEnd } from "../../../src/syntax/queries.js";
import { freeName } from "../matching/free-names.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";

/** One of the parallel arrays that `@typeInfo` has had since 0.17, in place of one array of records. */
export type Column = "name" | "type" | "value" | "attrs";

/** A record is one element of a list of the old kind, such as a `StructField`. */
export type ListOrRecord = "list" | "record";

/**
 * Two ways to rewrite one expression that gives an old list or record, so that it gives one column instead. For
 * `info.fields` and the column "name", the new code is `info.field_names`.
 */
export interface Origin {
  /**
   * Returns the code that gives `column`. It is passed undefined if any column will do, as when only `.len` is read.
   */
  copy(column: Column | undefined): string;
  /** Returns the edits that replace the expression with the code that `copy` gives. */
  edit(column: Column | undefined): Edit[];
}

/**
 * The result of following a list or record to all its uses. Call `edits` only after all uses have been followed, since
 * the new names depend on which columns are read anywhere.
 */
export interface Flow {
  /** The columns that are read. */
  readonly columns: readonly Column[];
  /** The call arguments through which the value is passed on, and the lists that are appended to it with `++`. */
  readonly reached?: readonly Node[];
  edits(): Edit[];
}

/**
 * Maps each member of an old record to its column, and to the code that reads the member from an element of that
 * column. For example, `field.is_comptime` becomes `field_attrs.@"comptime"`.
 */
export const MEMBERS: ReadonlyMap<string, readonly [Column, string]> = new Map([
  ["name", ["name", ""]],
  ["type", ["type", ""]],
  ["value", ["value", ""]],
  ["default_value_ptr", ["attrs", ".default_value_ptr"]],
  ["is_comptime", ["attrs", '.@"comptime"']],
  ["is_noalias", ["attrs", '.@"noalias"']],
  ["alignment", ["attrs", '.@"align"']],
]);

const PLURALS: Readonly<Record<Column, string>> = { name: "names", type: "types", value: "values", attrs: "attrs" };

const TYPES: Readonly<Record<Exclude<Column, "attrs">, string>> = {
  name: "[:0]const u8",
  type: "type",
  value: "comptime_int",
};

const ATTRIBUTES: Readonly<Record<string, string>> = {
  "std.lang.Type.StructField": "std.lang.Type.Struct.FieldAttributes",
  "std.lang.Type.UnionField": "std.lang.Type.Union.FieldAttributes",
};

/** The `Origin` of a parameter. It makes no edit, since the argument is rewritten at each call. */
const FROM_CALLER: Origin = { copy: () => "", edit: () => [] };

const RECORD = /^std\.lang\.Type\.(?:StructField|UnionField|EnumField|Declaration|Error)$/;

export class ColumnTracer {
  private readonly file: SourceFile;
  /**
   * The variables, parameters and captures that edits already made by this tracer will rename. An expression that
   * mentions one of them is not rewritten until the edited file is checked again, since a copy of the expression's text
   * would have the old name.
   */
  private readonly renamed = new Set<Binding | undefined>();
  /** Caches the result of following each parameter. Undefined means that the parameter cannot be split into columns. */
  readonly parameters = new Map<Param, Flow | undefined>();

  /** `originOf` returns the `Origin` of a node that is an old list. The parameters in `fixed` are left as they are. */
  constructor(
    private readonly unit: Unit,
    private readonly originOf: (node: Node) => Origin | undefined,
    fixed: Iterable<Param>,
  ) {
    this.file = unit.file;
    for (const param of fixed) this.parameters.set(param, undefined);
  }

  /**
   * Follows the value of `node` to all its uses. It returns nothing if the value goes where it cannot be followed, such
   * as into a `var` or another file.
   */
  follow(node: Node, shape: ListOrRecord, origin: Origin): Flow | undefined {
    const { tokens, nodeIndex, references } = this.file;
    for (let token = node.first; this.renamed.size > 0 && token <= node.last; token++)
      if (this.renamed.has(references.bindingAt(token))) return undefined;
    const parent = nodeIndex.parentOf(node);
    const isList = shape === "list";
    const outward = (outer: Node, outerShape: ListOrRecord): Flow | undefined =>
      this.follow(outer, outerShape, this.within(outer, node, origin));
    switch (parent?.kind) {
      case Kind.Group:
        return outward(parent, shape);
      case Kind.Prefix:
        return parent.operator === Tag.Comptime ? outward(parent, shape) : undefined;
      case Kind.Slice:
      case Kind.Index:
        return isList && parent.object === node
          ? outward(parent, parent.kind === Kind.Slice ? "list" : "record")
          : undefined;
      case Kind.Binary:
        if (parent.left !== node) return undefined;
        return parent.operator === Tag.Orelse ? outward(parent, shape) : this.followJoin(parent, origin);
      case Kind.Field:
        if (!isList) return this.followMember(parent, origin);
        return tokens.spells(parent.last, "len") ? { columns: [], edits: () => origin.edit(undefined) } : undefined;
      case Kind.Assign:
        return isDiscard(tokens, parent) ? { columns: [], edits: () => origin.edit(undefined) } : undefined;
      case Kind.For:
        return isList && parent.inputs.includes(node) ? this.followLoop(parent, node, origin) : undefined;
      case Kind.Call:
        return this.followArgument(parent, node, shape, origin);
      case Kind.VarDecl:
        return this.followConstant(parent, shape, origin);
      default:
        return undefined;
    }
  }

  /** Follows all the mentions of a name. `nameOf` gives the name that each column will have. */
  followName(binding: Binding, shape: ListOrRecord, nameOf: (column: Column | undefined) => string): Flow | undefined {
    const flows: Flow[] = [];
    for (const token of this.file.references.mentionsOf(binding)) {
      const node = this.file.nodeIndex.nodeAt(token);
      const edit = (column: Column | undefined): Edit[] =>
        nameOf(column) === codeOf(this.file, node) ? [] : replaceRun(this.file, node, nameOf(column));
      const flow = this.follow(node, shape, { copy: nameOf, edit });
      if (!flow) return undefined;
      flows.push(flow);
    }
    const columns = (Object.keys(PLURALS) as Column[]).filter((column) =>
      flows.some((flow) => flow.columns.includes(column)),
    );
    const reached = flows.flatMap((flow) => flow.reached ?? []);
    return { columns, reached, edits: () => flows.flatMap((flow) => flow.edits()) };
  }

  private within(outer: Node, inner: Node, origin: Origin): Origin {
    const { text, tokens } = this.file;
    const before = text.slice(tokens.starts[outer.first], tokens.starts[inner.first]);
    const after = text.slice(tokens.ends[inner.last], tokens.ends[outer.last]);
    return { copy: (column) => before + origin.copy(column) + after, edit: origin.edit };
  }

  private followJoin(join: Binary, left: Origin): Flow | undefined {
    const right = join.operator === Tag.PlusPlus ? this.originOf(join.right) : undefined;
    if (!right) return undefined;
    const flow = this.follow(join, "list", {
      copy: (column) => `${left.copy(column)} ++ ${right.copy(column)}`,
      edit: (column) => [...left.edit(column), ...right.edit(column)],
    });
    return flow && { ...flow, reached: [...(flow.reached ?? []), join.right] };
  }

  private followMember(field: Field, origin: Origin): Flow | undefined {
    const { file } = this;
    const name = file.tokens.name(field.last);
    if (name === "defaultValue" && file.tokens.tags[field.last + 1] === Tag.LParen)
      return {
        columns: ["type", "attrs"],
        edits: () => [...origin.edit("attrs"), insertAfter(file, field.last + 1, origin.copy("type"))],
      };
    const [column, rest] = MEMBERS.get(name) ?? [];
    if (!column) return undefined;
    const member = { first: field.last - 1, last: field.last };
    return {
      columns: [column],
      edits: () => [...origin.edit(column), ...replaceRun(file, member, rest ?? "", "before")],
    };
  }

  private followLoop(loop: For, input: Node, origin: Origin): Flow | undefined {
    const { file } = this;
    const index = loop.inputs.indexOf(input);
    const capture = loop.branch.payload?.captures[index];
    if (!capture || capture.byPointer) return undefined;
    const binding = file.references.bindingAt(capture.name);
    if (!binding) return { columns: [], edits: () => origin.edit(undefined) };
    return this.split(binding, "record", origin, ([first, ...others], nameOf) => [
      ...replaceRun(file, { first: capture.name, last: capture.name }, [first, ...others].map(nameOf).join(", ")),
      ...(others.length > 0 ? [insertItems(file, loop.inputs, index + 1, others.map(origin.copy))] : []),
    ]);
  }

  /**
   * Follows `argument` into a private function of this file, whose parameter becomes one parameter for each column.
   * Whoever applies the edits must check that all the other calls of that function are rewritten too.
   */
  private followArgument(call: Call, argument: Node, shape: ListOrRecord, origin: Origin): Flow | undefined {
    const { file, unit } = this;
    const callee = unit.typeOf(call.callee);
    // This function of `std` took an enum's fields, and takes their values now.
    if (namedPath(callee) === "std.enums.valuesFromFields")
      return { columns: ["value"], edits: () => origin.edit("value") };
    if (callee.kind !== "function" || callee.frame.unit !== unit || file.tokens.tags[callee.node.first] === Tag.Pub)
      return undefined;
    const { params } = callee.node;
    const index = call.args.indexOf(argument);
    const flow = index < 0 ? undefined : this.followParameter(params, index + params.length - call.args.length, shape);
    if (!flow) return undefined;
    const [first, ...others] = flow.columns;
    const added = (): Edit[] =>
      others.length > 0 ? [insertItems(file, call.args, index + 1, others.map(origin.copy))] : [];
    const reached = [argument, ...(flow.reached ?? [])];
    return { columns: flow.columns, reached, edits: () => [...origin.edit(first), ...added(), ...flow.edits()] };
  }

  private followParameter(params: readonly Param[], index: number, shape: ListOrRecord): Flow | undefined {
    const { file, parameters } = this;
    const param: Param | undefined = params[index];
    const binding = param && file.references.bindingAt(param.name);
    if (!param || !binding || parameters.has(param)) return parameters.get(param);
    const type = this.unit.typeOf(binding);
    const record = shape === "list" && type.kind === "slice" ? type.child : type;
    if (record.kind !== "library" || !RECORD.test(record.path)) return undefined;
    // While the parameter is being followed it counts as unsplittable, which ends the search in a recursive function.
    parameters.set(param, undefined);
    const typeOf = (column: Column = "name"): string => {
      const element = column === "attrs" ? spellAt(this.unit, param, ATTRIBUTES[record.path]) : TYPES[column];
      return shape === "list" ? `[]const ${element}` : element;
    };
    const flow = this.split(binding, shape, FROM_CALLER, (columns, nameOf) => {
      const [first, ...others] = columns.map((column) => `comptime ${nameOf(column)}: ${typeOf(column)}`);
      return [
        ...replaceRun(file, param, first),
        ...(others.length > 0 ? [insertItems(file, params, index + 1, others)] : []),
      ];
    });
    parameters.set(param, flow);
    return flow;
  }

  private followConstant(declaration: VarDecl, shape: ListOrRecord, origin: Origin): Flow | undefined {
    const { file } = this;
    const { tokens } = file;
    const binding = file.references.bindingAt(declaration.name);
    if (!binding || declaration.type || tokens.tags[declaration.first] !== Tag.Const) return undefined;
    // A constant that is also used as `Owner.list` is left alone, since `followName` would not find and rewrite such
    // uses.
    if (binding.kind === BindingKind.Declaration && wordsFor(file, binding).length > 0) return undefined;
    const layout = layoutOf(file);
    const end = statementEnd(tokens, declaration);
    const at = tokens.endWithComment(end);
    const lineBreak = layout.newlineAt(end) + layout.indentAt(declaration.first);
    return this.split(binding, shape, origin, ([first, ...others], nameOf) => [
      ...replaceRun(file, { first: declaration.name, last: declaration.name }, nameOf(first)),
      {
        start: at,
        end: at,
        text: others.map((column) => `${lineBreak}const ${nameOf(column)} = ${origin.copy(column)};`).join(""),
      },
    ]);
  }

  /**
   * Replaces the name `binding` with one name for each column that is read from it: `field` becomes `field_name` and
   * `field_type`. A list that is not a parameter keeps its name for the first column. `declare` makes the edits that
   * declare the new names.
   */
  private split(
    binding: Binding,
    shape: ListOrRecord,
    origin: Origin,
    declare: (columns: readonly (Column | undefined)[], nameOf: (column: Column | undefined) => string) => Edit[],
  ): Flow | undefined {
    const { file } = this;
    const isList = shape === "list";
    const own = file.tokens.name(binding.name);
    const names = new Map<Column | undefined, string>();
    const nameOf = (column: Column | undefined): string => {
      const first: Column | undefined = flow?.columns[0];
      const wanted = column ?? first;
      const keepsName = isList && wanted === first && binding.kind !== BindingKind.Parameter;
      if (wanted) this.renamed.add(binding);
      if (!wanted || keepsName) return file.tokens.slice(binding.name);
      const wishes = isList
        ? [own.replace(/s$/, ""), own].map((stem) => `${stem}_${PLURALS[wanted]}`)
        : [`${own}_${wanted}`, ...(wanted === "attrs" ? [wanted] : [])];
      const scope =
        binding.kind === BindingKind.Declaration ? binding.scope : { first: binding.name, last: binding.scope.last };
      if (!names.has(wanted)) names.set(wanted, freeName(file, scope, ...wishes));
      return names.get(wanted) as string;
    };
    const flow = this.followName(binding, shape, nameOf);
    if (!flow) return undefined;
    const columns = flow.columns.length > 0 ? flow.columns : [undefined];
    return {
      ...flow,
      edits: () => [...origin.edit(columns[0]), ...declare(columns, nameOf), ...flow.edits()],
    };
  }
}
