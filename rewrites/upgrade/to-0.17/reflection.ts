import { forEachName, type Row } from "../matching/row.js";

const TYPE = "std.builtin.Type";
const POINTER = { info: `${TYPE}.Pointer` };
const FUNCTION = { info: `${TYPE}.Fn` };

/**
 * Returns the migrations for the functions that make types, and for the members of `@typeInfo` that are not arrays. The
 * rule `type-info` ports the arrays, such as `fields`.
 */
export function reflectionRows(): Row[] {
  return [
    { match: "std.meta.Int($signedness, $bits)", write: "@Int($signedness, $bits)" },
    { match: "@Int(.signed, 0)", write: "@Int(.unsigned, 0)" },
    { match: "std.meta.Tuple($types)", write: "@Tuple($types)" },
    { match: `${TYPE}.StructField.Attributes`, write: "std.lang.Type.Struct.FieldAttributes" },
    { match: `${TYPE}.UnionField.Attributes`, write: "std.lang.Type.Union.FieldAttributes" },
    { match: `${TYPE}.Fn.Param.Attributes`, write: "std.lang.Type.Fn.ParamAttributes" },
    ...forEachName("const volatile allowzero", (name) => ({
      match: `$info.is_${name}`,
      types: POINTER,
      write: `$info.attrs.@"${name}"`,
    })),
    { match: "$info.alignment", types: POINTER, write: '$info.attrs.@"align"' },
    {
      match: "$info.address_space",
      types: POINTER,
      when: ({ unit, node }) => unit.file.tokens.spells(node.first - 2, '@"addrspace"'),
      write: '$info.attrs.@"addrspace"',
    },
    { match: "$info.address_space", types: POINTER, write: '$info.attrs.@"addrspace" orelse .generic' },
    { match: "$info.calling_convention", types: FUNCTION, write: '$info.attrs.@"callconv"' },
    { match: "$info.is_var_args", types: FUNCTION, write: "$info.attrs.varargs" },
    ...forEachName("== !=", (operator) => ({
      match: `$info.error_set ${operator} null`,
      types: { info: TYPE },
      write: `$info.error_set.error_names ${operator} null`,
    })),
    { match: "$info.is_exhaustive", types: { info: `${TYPE}.Enum` }, write: "$info.mode == .exhaustive" },
  ];
}
