// Reads the parts of what `@Type` was given: the description of a type, or the record of one field or parameter, such
// as a `StructField`.

import type { Run } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import { indented, movedCode } from "../matching/new-code.js";
import { isPrimary } from "../matching/precedence.js";
import { isNaturalAlignment } from "../to-0.15/zero-alignments.js";

/** The kind of a record, by its name in `std.builtin.Type`. */
export type RecordKind = "StructField" | "UnionField" | "EnumField" | "Fn.Param";

/** A column is one of the parallel lists that the new builtins take in place of a list of records. */
export type ColumnName = "names" | "types" | "values" | "attrs";

/**
 * Wraps an expression that describes a type or a field, and gives the code for each of its members, called parts here.
 * The part `bits` of `.{ .bits = 8 }` is `8`, and the part `bits` of any other expression `info` is `info.bits`.
 */
export class Description {
  /** Becomes true when the code for a requested part cannot be produced. The caller must then give up the rewrite. */
  isIncomplete = false;
  private readonly read = new Set<Node>();

  /** `source` is the expression that gives the description, or the code for it as text. */
  constructor(
    readonly unit: Unit,
    private readonly source: Node | string,
  ) {}

  /**
   * Returns the expression for a part, if the description is an initializer that sets it. The older names `sentinel`
   * and `default_value` are accepted for `sentinel_ptr` and `default_value_ptr`.
   */
  nodeOf(name: string): Node | undefined {
    const { source } = this;
    const { tokens } = this.unit.file;
    if (typeof source === "string") return undefined;
    return fieldOf(tokens, source, name) ?? fieldOf(tokens, source, name.replace(/_ptr$/, ""));
  }

  /** The code for a part. `otherwise` is its default value, if it has one. */
  part(name: string, otherwise?: string): string {
    const { source, unit } = this;
    if (typeof source === "string") return `${source}.${name}`;
    if (source.kind !== Kind.Init) {
      this.isIncomplete ||= !isPrimary(source);
      return `${movedCode(unit.file, source)}.${name}`;
    }
    const node = this.nodeOf(name);
    if (node) this.read.add(node);
    else this.isIncomplete ||= otherwise === undefined;
    return node ? movedCode(unit.file, node) : (otherwise ?? "");
  }

  /** Like `part`, but in parentheses where an operator before or after it would need them. */
  operand(name: string): string {
    const node = this.nodeOf(name);
    const isBare = !node || isPrimary(node) || [Kind.PointerType, Kind.ArrayType, Kind.Prefix].includes(node.kind);
    return isBare ? this.part(name) : `(${this.part(name)})`;
  }

  /**
   * Returns the code for a part that `@Type` took as a `?type` and the new builtin takes as a `type`, adding `.?` if
   * needed.
   */
  unwrapped(name: string): string {
    const node = this.nodeOf(name);
    const type = node && this.unit.typeOf(node);
    if (!type || type.kind === "optional") return `${this.operand(name)}.?`;
    return type.kind === "type" ? this.part(name) : `@as(?type, ${this.part(name)}).?`;
  }

  /**
   * Returns the code for the `alignment` part. It is the code `null`, meaning the natural alignment, if the old code
   * gave 0, `@alignOf(T)` or `if (@sizeOf(T) > 0) @alignOf(T) else 0`, where `T` is the part called `typeName`.
   */
  alignmentFor(typeName: string): string {
    const node = this.nodeOf("alignment");
    const code = node && movedCode(this.unit.file, node);
    const type = this.part(typeName);
    return code !== undefined && isNaturalAlignment(code, type) ? "null" : this.part("alignment");
  }

  /** Returns the code that this field or parameter contributes to one column, such as its name for "names". */
  elementOf(kind: RecordKind, column: ColumnName): string {
    if (column === "names") return this.part("name");
    if (column === "values") return this.part("value");
    if (column === "types") return kind === "Fn.Param" ? this.unwrapped("type") : this.part("type");
    if (kind === "Fn.Param") return initializer([['@"noalias"', this.part("is_noalias"), "false"]]);
    const alignment = ['@"align"', this.alignmentFor("type"), "null"] as const;
    if (kind === "UnionField") return initializer([alignment]);
    return initializer([
      ['@"comptime"', this.part("is_comptime"), "false"],
      alignment,
      ["default_value_ptr", this.part("default_value_ptr"), "null"],
    ]);
  }

  /** Returns the values in the initializer that `part` was never asked for, and that the new code therefore drops. */
  unread(): Run[] {
    const { source } = this;
    return typeof source !== "string" && source.kind === Kind.Init
      ? source.elements.filter((one) => !this.read.has(one))
      : [];
  }
}

const LONGEST_ON_ONE_LINE = 70;

/** An initializer with those of `fields` whose value is not the default. */
export function initializer(fields: readonly (readonly [name: string, value: string, byDefault: string])[]): string {
  const given = fields.flatMap(([name, value, byDefault]) => (value === byDefault ? [] : `.${name} = ${value}`));
  const line = given.join(", ");
  if (line.length <= LONGEST_ON_ONE_LINE && !line.includes("\n")) return line ? `.{ ${line} }` : ".{}";
  return `.{\n${indented(given.join(",\n"))},\n}`;
}
