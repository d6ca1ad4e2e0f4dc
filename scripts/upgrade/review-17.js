const TYPE = "std.builtin.Type";

const lettersOf = (name) => name.replace(/\W/g, "").toLowerCase();

export default {
  pairs: {
    "std.gpu": "std.spirv",
    "std.DynamicBitSet": "std.bit_set.DynamicManaged",
    [`${TYPE}.StructField.Attributes`]: "std.lang.Type.Struct.FieldAttributes",
    [`${TYPE}.UnionField.Attributes`]: "std.lang.Type.Union.FieldAttributes",
    [`${TYPE}.Fn.Param.Attributes`]: "std.lang.Type.Fn.ParamAttributes",
  },

  rewritten({ path, name }, owner) {
    if (/^std\.elf\.PT_(?!NUM)/.test(path)) return `@backingInt(std.elf.PT.${name.slice("PT_".length)})`;
    const checksums = path.startsWith("std.hash.crc.") ? [...owner.members.keys()] : [];
    const inCatalogue = checksums.find((other) => lettersOf(other) === lettersOf(name));
    return inCatalogue && `std.hash.crc.@"${inCatalogue}"`;
  },

  defaults: { pointer_stability: ".{}" },
};
