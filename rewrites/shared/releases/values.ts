// The values that a check of the Zig release, such as `builtin.zig_version.minor < 15`, is evaluated with.

import { Tag } from "../../../lexer/tags.js";

/** A value that depends on the release in a way that cannot be worked out. */
export const UNSURE = "unsure" as const;

export interface Version {
  readonly kind: "version";
  /** The major, minor and patch numbers. */
  readonly numbers: readonly number[];
  readonly isPrerelease: boolean;
}

/** An enum's tag, a string, or a declaration of the standard library by its path, such as `std.fs.Dir`. */
export interface Named {
  readonly kind: "tag" | "string" | "library";
  readonly text: string;
}

/**
 * The result of evaluating an expression. `undefined` means that it is unknown, and that nothing showed it to depend on
 * the release.
 */
export type Value = boolean | number | null | Version | Named | typeof UNSURE | undefined;

/** The outcome of a condition. */
export type Truth = boolean | typeof UNSURE | undefined;

export function isVersion(value: Value): value is Version {
  return typeof value === "object" && value?.kind === "version";
}

export function textOf(value: Value, kind: Named["kind"]): string | undefined {
  return typeof value === "object" && value?.kind === kind ? value.text : undefined;
}

function isSameValue(a: Value, b: Value): boolean {
  return a === b || (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));
}

/**
 * The result of an operation that is not understood: `UNSURE` if an operand depends on the release, and otherwise
 * unknown.
 */
export function unknownFrom(operands: readonly Value[]): Value {
  return operands.some((operand) => operand === UNSURE || isVersion(operand)) ? UNSURE : undefined;
}

/** The value that all of `options` share, or `UNSURE` if they differ. */
export function eitherOf(options: readonly Value[]): Value {
  return options.every((option) => isSameValue(option, options[0])) ? options[0] : UNSURE;
}

function parseVersion(text: string | undefined): Version | undefined {
  const match = /^(\d+)\.(\d+)\.(\d+)(-)?/.exec(text ?? "");
  if (!match) return undefined;
  return { kind: "version", numbers: match.slice(1, 4).map(Number), isPrerelease: match[4] !== undefined };
}

/** The result is negative if `a` is older than `b`. A development build such as 0.15.0-dev is older than 0.15.0. */
function compareVersions(a: Version, b: Version): number {
  const differences = a.numbers.map((number, index) => number - b.numbers[index]);
  return differences.find((difference) => difference !== 0) ?? Number(b.isPrerelease) - Number(a.isPrerelease);
}

const ON_NUMBERS: Partial<Record<Tag, (a: number, b: number) => Value>> = {
  [Tag.Less]: (a, b) => a < b,
  [Tag.LessEqual]: (a, b) => a <= b,
  [Tag.Greater]: (a, b) => a > b,
  [Tag.GreaterEqual]: (a, b) => a >= b,
  [Tag.Plus]: (a, b) => a + b,
  [Tag.Minus]: (a, b) => a - b,
  [Tag.Star]: (a, b) => a * b,
};

export function applyOperator(operator: Tag, left: Value, right: Value): Value {
  if (operator === Tag.And || operator === Tag.Or) {
    const decisive = operator === Tag.Or;
    if (left === decisive || right === decisive) return decisive;
    return left === !decisive ? right : unknownFrom([left, right]);
  }
  if ([left, right].some((operand) => operand === undefined || operand === UNSURE)) return unknownFrom([left, right]);
  if (operator === Tag.EqualEqual || operator === Tag.BangEqual) {
    // For a declaration of `std` we know only the path and not the value, so a comparison with it has no known result.
    if ([left, right].some((operand) => textOf(operand, "library") !== undefined)) return undefined;
    return isSameValue(left, right) === (operator === Tag.EqualEqual);
  }
  if (operator === Tag.Orelse) return left ?? right;
  return typeof left === "number" && typeof right === "number" ? ON_NUMBERS[operator]?.(left, right) : undefined;
}

/** For each operator of `std.math.Order.compare`, the orders for which it gives true. */
const ORDERS: Readonly<Record<string, string>> = {
  lt: "lt",
  lte: "lt eq",
  eq: "eq",
  gte: "eq gt",
  gt: "gt",
  neq: "lt gt",
};

/** Evaluates a call of a `std` function that version checks use, such as `order`. A method's receiver is `args[0]`. */
export function applyLibraryFunction(name: string, args: readonly Value[]): Value {
  const [first, second, third] = args;
  const orderOf = (difference: number): Value => ({
    kind: "tag",
    text: difference < 0 ? "lt" : difference > 0 ? "gt" : "eq",
  });
  if (name === "order" && isVersion(first) && isVersion(second)) return orderOf(compareVersions(first, second));
  if (name === "order" && typeof first === "number" && typeof second === "number") return orderOf(first - second);
  if (name === "parse" && args.length === 1) return parseVersion(textOf(first, "string"));
  const [order, operator] = [textOf(first, "tag"), textOf(second, "tag")];
  if (name === "compare" && order && operator) return ORDERS[operator]?.split(" ").includes(order);
  const [text, part] = [textOf(second, "string"), textOf(third, "string")];
  if (text !== undefined && part !== undefined && (name === "eql" || name === "startsWith"))
    return name === "eql" ? text === part : text.startsWith(part);
  return args.some((arg) => parseVersion(textOf(arg, "string"))) ? UNSURE : unknownFrom(args);
}
