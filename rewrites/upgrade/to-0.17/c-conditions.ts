// Translates a Zig condition about the target, such as `builtin.os.tag == .windows`, into a condition for `#if` in C.

import { Tag } from "../../../lexer/tags.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { importedName, isDotLiteral, ungrouped } from "../../../src/syntax/queries.js";

/** The macros that C compilers define for common operating systems and processors, by property and value. */
const MACROS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "os.tag": {
    windows: "_WIN32",
    linux: "__linux__",
    macos: "__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__",
    freebsd: "__FreeBSD__",
    netbsd: "__NetBSD__",
    openbsd: "__OpenBSD__",
    dragonfly: "__DragonFly__",
    wasi: "__wasi__",
    emscripten: "__EMSCRIPTEN__",
  },
  "cpu.arch": { x86_64: "__x86_64__", x86: "__i386__", wasm32: "__wasm32__" },
};

const OPERATORS: Partial<Record<Tag, string>> = { [Tag.And]: "&&", [Tag.Or]: "||" };

/**
 * Limits how deeply operands and constants are followed, so that constants that name each other cause no endless loop.
 */
const MAX_DEPTH = 8;

/**
 * Returns the C for the condition `written`, such as `defined(_WIN32)`. Returns undefined if the condition tests
 * anything but the target's operating system or processor, or tests for one that `MACROS` lacks.
 */
export function conditionInC(unit: Unit, written: Node, depth = 0): string | undefined {
  const node = ungrouped(written);
  const inner = (operand: Node, home = unit): string | undefined =>
    depth < MAX_DEPTH ? conditionInC(home, operand, depth + 1) : undefined;
  if (node.kind === Kind.Prefix) {
    const operand = inner(node.operand);
    return node.operator === Tag.Comptime ? operand : node.operator === Tag.Bang ? operand && `!${operand}` : undefined;
  }
  if (node.kind === Kind.Call)
    return propertyAt(unit, node.callee) === "os.tag.isDarwin" ? "defined(__APPLE__)" : undefined;
  if (node.kind !== Kind.Binary) {
    const [home, value] = behindName(unit, node) ?? [];
    return value && inner(value, home);
  }
  if (node.operator === Tag.EqualEqual || node.operator === Tag.BangEqual) {
    const test = hasValue(unit, node.left, node.right);
    return test && (node.operator === Tag.BangEqual ? `!${test}` : test);
  }
  const [operator, left, right] = [OPERATORS[node.operator], inner(node.left), inner(node.right)];
  return operator && left && right && `(${left} ${operator} ${right})`;
}

/**
 * Returns the C condition for `property == value`: `defined(__linux__)` for `builtin.os.tag` and `.linux`. Returns
 * undefined if `MACROS` has no macro for them.
 */
export function hasValue(unit: Unit, property: Node, value: Node): string | undefined {
  const { tokens } = unit.file;
  const macros = isDotLiteral(tokens, value) ? MACROS[propertyAt(unit, property) ?? ""] : undefined;
  const name = tokens.name(value.last);
  return macros && Object.hasOwn(macros, name) ? `defined(${macros[name]})` : undefined;
}

/**
 * Returns which property of the build target `node` names: `os.tag` for both `builtin.os.tag` and
 * `builtin.target.os.tag`. The result is empty for `builtin` and `builtin.target` themselves.
 */
function propertyAt(unit: Unit, node: Node, depth = 0): string | undefined {
  if (importedName(unit.file.tokens, node) === "builtin") return "";
  const [home, value] = depth < MAX_DEPTH ? (behindName(unit, node) ?? []) : [];
  if (home && value) return propertyAt(home, value, depth + 1);
  if (node.kind !== Kind.Field) return undefined;
  const [owner, name] = [propertyAt(unit, node.object, depth), unit.file.tokens.name(node.last)];
  return owner === undefined ? undefined : owner ? `${owner}.${name}` : name === "target" ? "" : name;
}

function behindName(unit: Unit, node: Node): readonly [Unit, Node] | undefined {
  const declaration = node.kind === Kind.Identifier || node.kind === Kind.Field ? unit.resolve(node) : undefined;
  const value = declaration && constantValue(declaration);
  return value && [declaration.frame.unit, value];
}
