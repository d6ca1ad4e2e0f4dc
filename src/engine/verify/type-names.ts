// Parses a type name from a compiler error, such as `*const array_list.Aligned(u8,null)`.

import type { Library } from "../../project/types/library.js";
import { isKnown, pointerTo, primitive, type Type, UNKNOWN } from "../../project/types/types.js";

const PRIMITIVE = /^(?:[iuf]\d+|[iu]size|bool|void|c_\w+)$/;
const POINTER = /^(\*|\[\*?c?(?::[^\]]*)?\])(?:(?:const|volatile|allowzero|align\([^)]*\)) )*(.*)$/s;

/**
 * Parses `name`. Returns `UNKNOWN` unless the type is built from primitives and types that `library` knows. Only the
 * arguments of a generic type may be unknown, such as a list's element type.
 */
export function typeSpelled(name: string, library: Library): Type {
  const around = (inner: string, wrap: (child: Type) => Type): Type => {
    const child = typeSpelled(inner, library);
    return isKnown(child) ? wrap(child) : UNKNOWN;
  };
  if (PRIMITIVE.test(name)) return primitive(name);
  if (name.startsWith("?")) return around(name.slice(1), (child) => ({ kind: "optional", child }));
  const [, pointer, pointee] = POINTER.exec(name) ?? [];
  if (pointer === "*") return around(pointee, pointerTo);
  const form = pointer?.startsWith("[*c") ? "c" : undefined;
  if (pointer) return around(pointee, (child) => ({ kind: "slice", child, form }));
  const element = /^\[\d+(?::[^\]]*)?\](.*)$/s.exec(name)?.[1];
  if (element) return around(element, (child) => ({ kind: "array", child }));
  const [, payload] = splitOutsideBrackets(name, "!");
  if (payload) return around(payload, (child) => ({ kind: "errorUnion", child }));
  const parts = splitOutsideBrackets(name, ".");
  const path = libraryPathOf(
    parts.map((part) => part.replace(/\(.*/s, "")),
    library,
  );
  const args = splitOutsideBrackets(
    /\((.*)\)/s.exec(parts.findLast((part) => part.endsWith(")")) ?? "")?.[1] ?? "",
    ",",
  );
  return path ? { kind: "library", path, typeArgument: (index) => typeSpelled(args[index] ?? "", library) } : UNKNOWN;
}

/**
 * Returns the public `std` path for a type name that the compiler printed. The compiler's name includes the declaring
 * file, which `std` may not export: its `json.dynamic.Value` is `std.json.Value`. So the name is also tried without
 * each of its middle parts in turn.
 */
export function libraryPathOf(names: readonly string[], library: Library): string | undefined {
  if (!names.every((name) => /^\w+$/.test(name))) return undefined;
  const spellings = [names, ...names.slice(1, -1).map((_, index) => names.toSpliced(index + 1, 1))];
  return spellings.map((one) => library.canonical(["std", ...one].join("."))).find((path) => library.describes(path));
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character)) depth--;
    if (character === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}
