// Encodes the types of the standard library's members as a table. src/project/types/library.ts explains the notation.
import { typeNamedBy } from "../../src/project/types/type-of.ts";
import { resultOf } from "../../src/project/types/type-of-calls.ts";
import { denoted } from "../../src/project/types/types.ts";

const PREFIXES = { pointer: "*", optional: "?", errorUnion: "!", slice: "[", array: "]" };

/**
 * The parts of the library whose members get no types, since they are large and seldom change. Their aliases of
 * containers are still recorded, so that paths through them can be resolved.
 */
const LEFT_OUT =
  /^std\.(?:os|c|crypto|coff|elf|macho|pdb|dwarf|wasm|spirv|zig\.(?:Zir|llvm|AstGen|system|c_\w+)|Target\.[a-z]\w*|debug\.(?:Dwarf|Pdb|SelfInfo|cpu_context)|Io\.(?:Uring|Dispatch|Kqueue|Evented)|Build\.(?:Configuration|abi))(?:\.|$)/;

/** The entries for `@import("builtin")`. They are written by hand, because the compiler generates that module. */
const BUILTIN =
  "mode:.lang.Optimize optimize:.lang.Optimize target:.Target os:.Target.Os cpu:.Target.Cpu abi:.Target.Abi " +
  "zig_backend:.lang.CompilerBackend";

/**
 * Returns the table of the types of all members. `surfaces` holds each release's API, newest first, and the newest type
 * of a member is kept. `names` maps each container to its path in the table.
 */
export function describeMembers(surfaces, names) {
  const entries = new Map();
  for (const surface of surfaces) {
    for (const owner of surface.owners.values()) {
      const name = names.get(owner);
      const known = entries.get(name) ?? new Map();
      entries.set(name, known);
      if (owner.home?.isGeneric) known.set("()", "()");
      for (const member of owner.members.values()) {
        const [key, code] = (/^\w+$/.test(member.name) && describe(member, surface, names)) || [];
        if (key && !known.has(key)) known.set(key, code);
      }
    }
  }
  const lines = [...entries].map(([name, known]) => [name, [...known.values()].filter(Boolean).join(" ")]);
  return { ...Object.fromEntries(lines.filter(([, line]) => line)), builtin: BUILTIN };
}

/**
 * Encodes a type for the table, writing the container at the path `own` as `@`. Returns undefined if the type is
 * unknown or cannot be encoded.
 */
export function typeCode(type, surface, names, own) {
  if (type.kind === "container") return pathCode(names.get(surface.owners.get(type.node)), own);
  if (type.kind === "either")
    return type.options.every(({ kind }) => kind === "container")
      ? typeCode(type.options[0], surface, names, own)
      : undefined;
  if (type.kind === "primitive") return /^(?:literal|null|type)$/.test(type.name) ? undefined : type.name;
  const child = PREFIXES[type.kind] && typeCode(type.child, surface, names, own);
  return child && PREFIXES[type.kind] + child;
}

const pathCode = (path, own) => path && (path === own ? "@" : path.slice("std".length));

/**
 * Returns `[key, entry]` for a member, or a falsy value if there is nothing to record. Of the entries that share a key,
 * only that of the newest release is kept.
 */
function describe(member, surface, names) {
  const { owner, name, fn, type, isField, inner } = member;
  const own = names.get(owner);
  const encode = (some) => typeCode(some, surface, names, own) ?? "";
  if (inner) {
    const isHome = names.get(inner) === `${own}.${name}`;
    if (!isHome) return [`${name}=`, `${name}=${pathCode(names.get(inner), own)}${argumentsOf(member, encode)}`];
    // The parameters of a generic function tell the type of its options, as in `DebugAllocator(.{ … })`.
    const params = fn && !LEFT_OUT.test(own) ? parameterCodes(fn, encode) : [];
    return [`${name}=`, params.some((code) => code.startsWith(".")) ? `${name}(,${params.join(",")}` : ""];
  }
  if (LEFT_OUT.test(own) || (isField && owner.isEnum)) return undefined;
  if (!fn) return encode(type) && [`${name}:`, `${name}:${encode(type)}`];
  const params = parameterCodes(fn, encode);
  const result = encode(resultOf(fn));
  return (result || params.some(Boolean)) && [`${name}(${params.length}`, `${name}(${[result, ...params].join(",")}`];
}

/**
 * Encodes the types of a function's parameters. A type is needed only to resolve a literal such as `.{}` or `.name`. So
 * it is left out where no such literal is expected: for primitives, pointers, the receiver, `Allocator` and `Io`.
 */
function parameterCodes({ frame, fn }, encode) {
  return fn.params
    .map((param) => encode(typeNamedBy(frame, param.type)))
    .map((code, at) => (/^[^.@#$]*$|^\*|\.(?:Allocator|Io)$/.test(code) || (at === 0 && code === "@") ? "" : code));
}

/**
 * Encodes the type arguments that an alias passes to a generic container, such as the `u8` of `const Bytes = List(u8)`.
 * Returns "" if the container is not generic, or if the alias is itself generic and only passes its own arguments on
 * unchanged.
 */
function argumentsOf({ namespace, inner, isGeneric }, encode) {
  const [given, own] = [namespace, inner.namespace].map(({ frame: { call } }) =>
    (call?.fn.params ?? []).map((_, index) => encode(denoted(call.argument(index)))),
  );
  const codes = [];
  for (const [index, code] of own.entries()) if (/^#\d$/.test(code)) codes[code[1]] = given[index];
  const isSame = codes.every((code, index) => code === `#${index}`);
  return isSame ? "" : `${isGeneric ? "<" : ">"}${codes.join(",")}`;
}
