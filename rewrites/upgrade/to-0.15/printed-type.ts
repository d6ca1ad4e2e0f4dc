// Works out the type of a value that is printed with a format string. Integers and floats print differently, and
// `Unit.typeOf` does not tell them apart for literals and builtins, so this file looks closer at those.

import { Tag } from "../../../lexer/tags.js";
import { constantValue, membersOf } from "../../../src/project/types/declarations.js";
import { type LibraryType, namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import {
  BOOL,
  behindPointer,
  isKnown,
  LITERAL,
  type Namespace,
  primitive,
  type Type,
  UNKNOWN,
} from "../../../src/project/types/types.js";
import { resultsOf } from "../../../src/semantic/results.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { ungrouped } from "../../../src/syntax/queries.js";
import { derived } from "../matching/derived.js";

const INTEGER = primitive("comptime_int");
const FLOAT = primitive("comptime_float");
const SEMANTIC_VERSION: Type = { kind: "library", path: "std.SemanticVersion" };
const FORMATTER: Type = { kind: "library", path: "std.fmt.Alt" };

/**
 * Each pattern matches the paths of some constants or functions of `std` or `builtin`. It is paired with a type that
 * prints as those constants or the results of those functions do. For example, `INTEGER` stands for any integer type.
 */
const LIBRARY_VALUES: readonly (readonly [path: RegExp, type: Type])[] = [
  [/^std\.math\.(?:pi|e|tau|phi|sqrt2|inf|nan|float(?:Max|Min|Eps))$/, FLOAT],
  [/^std\.(?:math\.(?:maxInt|minInt)|time\.\w+_per_\w+|time\.\w*[tT]imestamp|mem\.(?:count|len))$/, INTEGER],
  [/^std\.mem\.(?:eql|startsWith|endsWith)$/, BOOL],
  [/^builtin\.zig_version$/, SEMANTIC_VERSION],
  [/^std\.(?:zig\.fmt\w+|unicode\.fmtUtf\w+|json\.fmt|ascii\.hexEscape|.*\.path\.fmtJoin)$/, FORMATTER],
];

const INTEGER_BUILTIN = /^@(?:intFrom\w+|\w*(?:[sS]ize|align|[oO]ffset)Of|clz|ctz|popCount|byteSwap|bitReverse)$/;
const FLOAT_BUILTIN = /^@(?:sqrt|sin|cos|tan|exp2?|log(?:2|10)?|floor|ceil|round|trunc|mulAdd)$/;
const BUILTIN_LIKE_OPERANDS = /^@(?:min|max|abs|mod|rem|div(?:Trunc|Floor|Exact))$/;

/**
 * Matches the names of functions of `std` whose first argument is the type of their result, such as
 * `parseInt(u8, text, 10)`. Any other function with such a name is assumed to do the same.
 */
const RETURNS_NAMED_TYPE =
  /^(?:parseInt|parseUnsigned|parseFloat|int|float|readInt|pow|lossyCast|alignForward|alignBackward)$/;

const MATH_LIKE_OPERANDS =
  /^std\.math\.(?:lerp|clamp|degreesToRadians|radiansToDegrees|sqrt|cbrt|hypot|a?(?:sin|cos|tan)h?|atan2|exp2?|log(?:2|10)|floor|ceil|round|trunc)$/;

const INTEGER_FIELD = /^(?:len|bits|major|minor|patch)$/;

/** Limits how deep `printedType` follows operands and constants, since constants may refer to each other in a cycle. */
const MAX_DEPTH = 12;

export function printedType(unit: Unit, written: Node, depth = 0): Type {
  const node = ungrouped(written);
  const type = unit.typeOf(node);
  const path = namedPath(node.kind === Kind.Call ? unit.typeOf(node.callee) : type);
  const listed = path === undefined ? undefined : LIBRARY_VALUES.find(([pattern]) => pattern.test(path));
  if (listed) return listed[1];
  const isVague = type === LITERAL || !isKnown(type) || namedPath(type) !== undefined;
  if (!isVague) return type;
  return depth < MAX_DEPTH ? fromSource(unit, node, depth + 1) : UNKNOWN;
}

function fromSource(unit: Unit, node: Node, depth: number): Type {
  const { file } = unit;
  const { tokens } = file;
  const common = (operands: readonly Node[]): Type =>
    commonNumber(operands.map((operand) => printedType(unit, operand, depth)));
  switch (node.kind) {
    case Kind.Literal: {
      if (tokens.tags[node.first] === Tag.Dot) return LITERAL;
      return /^(?:0x.*[.pP]|[\d_]+[.eE])/.test(tokens.slice(node.first)) ? FLOAT : INTEGER;
    }
    case Kind.Prefix:
      return printedType(unit, node.operand, depth);
    case Kind.Binary:
      return common([node.left, node.right]);
    case Kind.If:
    case Kind.Switch:
    case Kind.Block:
      return common(resultsOf(file, node));
    case Kind.BuiltinCall: {
      const name = tokens.slice(node.first);
      if (BUILTIN_LIKE_OPERANDS.test(name)) return common(node.args);
      return INTEGER_BUILTIN.test(name) ? INTEGER : FLOAT_BUILTIN.test(name) ? FLOAT : UNKNOWN;
    }
    case Kind.Call: {
      if (MATH_LIKE_OPERANDS.test(namedPath(unit.typeOf(node.callee)) ?? "")) return common(node.args);
      const name = tokens.slice(node.callee.last);
      const named = node.args.length > 0 && RETURNS_NAMED_TYPE.test(name) ? unit.typeOf(node.args[0]) : UNKNOWN;
      return named.kind === "type" ? named.child : /^(?:count|capacity)$/.test(name) ? INTEGER : UNKNOWN;
    }
    case Kind.Identifier:
    case Kind.Field: {
      if (node.kind === Kind.Field && INTEGER_FIELD.test(tokens.slice(node.last))) return INTEGER;
      const declaration = unit.resolve(node);
      const value = declaration && constantValue(declaration);
      const isInferred = declaration?.node.kind === Kind.VarDecl && !declaration.node.type;
      return value && isInferred ? printedType(declaration.frame.unit, value, depth) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

/**
 * Returns the type of an arithmetic result whose operands have `types`. An integer literal alone does not make the
 * result an integer: `x * 2` is a float if `x` is one, so its type is unknown if the type of `x` is unknown.
 */
function commonNumber(types: readonly Type[]): Type {
  const typed = types.find(printsAsFloat) ?? types.find((type) => type !== INTEGER && printsAsInteger(type));
  return typed ?? (types.length > 0 && types.every(printsAsInteger) ? INTEGER : UNKNOWN);
}

export function printsAsFloat(type: Type): boolean {
  return type.kind === "primitive" && /^(?:f\d+|comptime_float|c_longdouble)$/.test(type.name);
}

export function printsAsInteger(type: Type): boolean {
  return (
    type.kind === "primitive" && !printsAsFloat(type) && /^(?:[iu](?:\d+|size)|comptime_int|c_\w+)$/.test(type.name)
  );
}

/** Whether some release gives the type of `std` a function `name` with `arity` parameters, the receiver included. */
export function hasLibraryMethod({ path }: LibraryType, name: string, arity: number): boolean {
  return derived().library.signature({ kind: "library", path: `${path}.${name}` }, arity, () => UNKNOWN) !== undefined;
}

/**
 * Tells which signature the `format` method of a type has: "old" for the four parameters of 0.14, and "new" for the two
 * of 0.15. It is "either" where the parameters are not looked at: for a type of `std` that had the method in 0.14, and
 * for `pub const format = other;`. Otherwise it is undefined, even for a type of `std` that got the method later.
 */
export function formatMethodOf(value: Type): "old" | "new" | "either" | undefined {
  const type = behindPointer(value);
  // `zon.parse.Diagnostics` is the new name of `Status`, which had the method in 0.14.
  const hadMethod = (one: LibraryType): boolean =>
    one.path === "std.zon.parse.Diagnostics" || hasLibraryMethod(one, "format", 4);
  if (type.kind === "library") return hadMethod(type) ? "either" : undefined;
  return type.kind === "container" ? ownFormatMethod(type) : undefined;
}

function ownFormatMethod(container: Namespace): "old" | "new" | "either" | undefined {
  const method = membersOf(container).declarations.get("format");
  // A private `format` method does not count, since `std` cannot see it.
  if (!method || container.frame.unit.file.tokens.tags[method.first] !== Tag.Pub) return undefined;
  if (method.kind !== Kind.Function) return "either";
  return method.params.length === 4 ? "old" : method.params.length === 2 ? "new" : undefined;
}
