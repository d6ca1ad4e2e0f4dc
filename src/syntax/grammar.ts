// The parser's tables, and its tests of what the coming tokens start.

import { spelledTags, Tag, tagSet } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";

/** The parser refuses code that nests deeper than this. The deepest file of Zig's own library nests about 40 levels. */
export const MAX_NESTING = 400;

/**
 * The placement says where an `if` or a loop stands, and so whether its branches are statements, expressions or types.
 */
export enum Placement {
  Statement,
  Expression,
  Type,
}

/** A payload is the `|a, *b|` of a construct. Its form says which captures it may hold. */
export enum PayloadForm {
  /** The `else` of a `for` has no payload. */
  None,
  /** `catch`, `errdefer` and `else` take one name. */
  Error,
  /** `if` and `while` take one name, which may have a `*`. */
  Value,
  /**
   * A switch prong takes a name, which may have a `*`, and optionally a second for the union's tag: `|*value, tag|`.
   */
  Prong,
  /** `for` takes any number of names, each of which may have a `*`. */
  For,
}

/** Tells a parse function whether to consume the optional last part of its construct. */
export enum Suffix {
  /** Stop before that part, which then belongs to the surrounding code or is an error. */
  Leave,
  /** A type takes an initializer, as in `T{ … }`. */
  TakeInit,
  /** A declaration takes its `= value`. */
  TakeValue,
  /** A function takes its body. */
  TakeBody,
}

/**
 * Says whether a statement may be a declaration or a `defer`. Zig allows those only directly inside a block, so
 * `if (c) const x = 1;` is an error.
 */
export enum Declarations {
  Refused,
  Allowed,
}

/** Each line holds the binary operators of one precedence, from the loosest binding to the tightest. */
const BINARY_LEVELS = [
  "or",
  "and",
  "== != < > <= >=",
  "& ^ | orelse catch",
  "<< <<| >>",
  "+ - ++ +% -% +| -|",
  "|| * / % ** *% *|",
];

/**
 * Names some precedences, which are positions in `BINARY_LEVELS` counted from 1. As a minimum precedence, `Any` admits
 * every operator and `None` admits no operator.
 */
export enum Level {
  Any = 1,
  Comparison = 3,
  None = 8,
}

/** This table gives each binary operator its precedence, from 1 for the loosest. Other tokens have 0. */
export const PRECEDENCE = new Uint8Array(Tag.Count);
BINARY_LEVELS.forEach((level, index) => {
  for (const tag of spelledTags(level)) PRECEDENCE[tag] = index + 1;
});

export const ASSIGNS = tagSet("= *= *%= *|= /= %= += +%= +|= -= -%= -|= <<= <<|= >>= &= ^= |=");

/** None of these tokens can continue an expression, so an operand that is followed by one is complete. */
export const ENDS_EXPRESSION = tagSet(", ) ; ] } = else");

/** These tokens start an expression that cannot be a type, or one such as `if` that is parsed differently in a type. */
export const STARTS_UNARY = tagSet(
  "! - -% ~ & try comptime nosuspend resume return break continue if inline while for { asm",
);

export const STARTS_PREFIXED_TYPE = tagSet("[ * ** ?");

/** This table gives each pointer qualifier a bit of its own, to detect repeats. Other tokens have 0. */
export const QUALIFIER_BITS = new Uint8Array(Tag.Count);
spelledTags("const volatile allowzero align addrspace").forEach((tag, index) => {
  QUALIFIER_BITS[tag] = 1 << index;
});

/** The modifiers of a declaration are listed in the order in which Zig requires them. */
export const VARIABLE_MODIFIERS: readonly Tag[] = spelledTags("align addrspace linksection");
export const FUNCTION_MODIFIERS: readonly Tag[] = [...VARIABLE_MODIFIERS, Tag.Callconv];

export function isContainerKeyword(tag: Tag): tag is Tag.Struct | Tag.Enum | Tag.Union | Tag.Opaque {
  return tag === Tag.Struct || tag === Tag.Enum || tag === Tag.Union || tag === Tag.Opaque;
}

/** Tells whether a block, with or without a label, starts at the token `at`. */
export function startsBlock(tags: Uint8Array, at: Token): boolean {
  return tags[tags[at + 1] === Tag.Colon && tags[at] === Tag.Identifier ? at + 2 : at] === Tag.LBrace;
}

/** Tells whether the `.name =` of a field initializer starts at the token `at`. */
export function startsFieldInit(tags: Uint8Array, at: Token): boolean {
  return tags[at] === Tag.Dot && tags[at + 1] === Tag.Identifier && tags[at + 2] === Tag.Equal;
}

/**
 * Returns the compiler's error, if any, for the text around a binary operator: `&&`, or white space on one side only.
 */
export function spacingFault(tokens: Tokens, operator: Token): string | undefined {
  const { text, tags, starts, ends } = tokens;
  const after = text.charCodeAt(ends[operator]);
  if (after === 0x26 && tags[operator] === Tag.Ampersand) return "ambiguous use of '&&'; use 'and' for logical AND";
  if (text.charCodeAt(starts[operator] - 1) <= 0x20 === after <= 0x20) return undefined;
  return `binary operator '${tokens.slice(operator)}' has whitespace on one side, but not the other`;
}
