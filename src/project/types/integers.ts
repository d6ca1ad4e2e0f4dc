// Reads the values and ranges of integers off the source, without running any code.

import { Tag } from "../../../lexer/tags.js";
import { mayChange } from "../../semantic/mutation.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { isBuiltin, ungrouped } from "../../syntax/queries.js";
import type { Unit } from "./project.js";
import type { Type } from "./types.js";

const MAX_STEPS = 50;

const OPERATIONS: Partial<Record<Tag, (a: bigint, b: bigint) => bigint>> = {
  [Tag.Plus]: (a, b) => a + b,
  [Tag.Minus]: (a, b) => a - b,
  [Tag.Star]: (a, b) => a * b,
};

/** The value of an integer expression made of literals, `+`, `-`, `*` and names that never change. */
export function integerValue(unit: Unit, root: Node): bigint | undefined {
  const { file } = unit;
  const { tokens, references } = file;
  let steps = 0;
  const evaluate = (grouped: Node): bigint | undefined => {
    const node = ungrouped(grouped);
    if (++steps > MAX_STEPS) return undefined;
    switch (node.kind) {
      case Kind.Literal: {
        const text = tokens.slice(node.first).replaceAll("_", "");
        // This matches a character literal such as `'a'`: one printable ASCII character other than a backslash.
        if (/^'[ -[\]-~]'$/.test(text)) return BigInt(text.charCodeAt(1));
        return /^(?:\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(text) ? BigInt(text) : undefined;
      }
      case Kind.Identifier: {
        const binding = references.bindingAt(node.first);
        const value = binding?.node.kind === Kind.VarDecl && !mayChange(file, binding) ? binding.node.value : undefined;
        return value && evaluate(value);
      }
      case Kind.Prefix: {
        const operand = node.operator === Tag.Minus ? evaluate(node.operand) : undefined;
        return operand === undefined ? undefined : -operand;
      }
      case Kind.BuiltinCall:
        return isBuiltin(tokens, node, "@as") && node.args.length === 2 ? evaluate(node.args[1]) : undefined;
      case Kind.Binary: {
        const [left, right] = [evaluate(node.left), evaluate(node.right)];
        return left === undefined || right === undefined ? undefined : OPERATIONS[node.operator]?.(left, right);
      }
      default:
        return undefined;
    }
  };
  return evaluate(root);
}

/**
 * The least and the greatest value of an integer type. `usize` and `isize` count as 32 bits wide, so every value in
 * their range also fits on a 64-bit target.
 */
export function rangeOf(type: Type): { readonly least: bigint; readonly most: bigint } | undefined {
  const match = type.kind === "primitive" ? /^([iu])(\d{1,5}|size)$/.exec(type.name) : null;
  if (!match) return undefined;
  const bits = match[2] === "size" ? 32n : BigInt(match[2]);
  const half = 1n << (bits - 1n);
  return match[1] === "u" ? { least: 0n, most: (1n << bits) - 1n } : { least: -half, most: half - 1n };
}
