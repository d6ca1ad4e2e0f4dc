import { Tag } from "../../lexer/tags.js";
import type { Tokens } from "../../lexer/tokens.js";
import { remembered } from "../base/collections.js";
import { type BuiltinCall, type Container, Kind, type Node } from "../syntax/ast.js";
import { isBuiltin } from "../syntax/queries.js";
import { walk } from "../syntax/walk.js";

/** The builtins that have no side effects. Any other, even one that a later Zig adds, is assumed to have some. */
const PURE_BUILTINS = new Set(
  `abs addWithOverflow addrSpaceCast alignCast alignOf as backingInt bitCast bitOffsetOf bitReverse bitSizeOf byteSwap
   ceil clz constCast cos ctz divCeil divExact divFloor divTrunc embedFile Enum enumFromInt EnumLiteral errorCast
   errorFromInt errorName exp exp2 field fieldParentPtr FieldType floatCast floatFromInt floor Fn fromBackingInt hasDecl
   hasField import inComptime Int intCast intFromBool intFromEnum intFromError intFromFloat intFromPtr log log10 log2
   max min mod mulAdd mulWithOverflow offsetOf Pointer popCount ptrCast ptrFromInt reduce rem round select shlExact
   shlWithOverflow shrExact shuffle sin sizeOf splat sqrt src Struct subWithOverflow tagName tan This trunc truncate
   Tuple Type typeInfo typeName TypeOf Union unionInit Vector volatileCast`.split(/\s+/),
);

/**
 * Tells whether an expression is a `volatile` pointer, or returns undefined if that is unknown. In that case the
 * expression is assumed to be volatile if the file has a `volatile` pointer type anywhere.
 */
type Volatility = (pointer: Node) => boolean | undefined;

const EFFECTFUL_PREFIXES: ReadonlySet<Tag> = new Set([Tag.Try, Tag.Resume, Tag.Suspend, Tag.Await, Tag.Async]);

/**
 * Tells whether evaluating `root` may have side effects. A dereference counts as one, because the pointer may be
 * volatile. So do a function call, an assignment, a jump, `try`, `while`, `catch`, and the `else |err|` of an `if`. A
 * safety check that could fail, such as for overflow, does not count. The arguments of `@TypeOf`, the `T` of `T{…}` and
 * the nodes in `inert`, with everything inside them, are assumed to have no effects.
 */
export function mayHaveEffects(
  tokens: Tokens,
  root: Node,
  isVolatile: Volatility = () => undefined,
  inert: readonly Node[] = [],
): boolean {
  let found = false;
  const skipped = new Set(inert);
  walk(root, (node) => {
    if (skipped.has(node)) return false;
    found ||= isEffect(tokens, node, isVolatile);
    const isUnevaluated = node.kind === Kind.Container || isBuiltin(tokens, node, "@TypeOf");
    // The `List(u8)` of `List(u8){}` is a call, but one that runs at compile time.
    if (node.kind === Kind.Init && node.type) skipped.add(node.type);
    return !found && !isUnevaluated;
  });
  return found;
}

function isEffect(tokens: Tokens, node: Node, isVolatile: Volatility): boolean {
  switch (node.kind) {
    case Kind.Call:
    case Kind.Assign:
    case Kind.Destructure:
    case Kind.Deref:
    case Kind.Jump:
    case Kind.Unreachable:
    case Kind.While:
    case Kind.Asm:
    case Kind.Catch:
      return true;
    case Kind.If:
      return node.otherwise?.payload !== undefined;
    // `p.field`, `p[i]` and `for (p)` can all read through a volatile pointer without a `.*`.
    case Kind.Field:
    case Kind.Index:
      return isVolatile(node.object) ?? hasVolatilePointers(tokens);
    case Kind.For:
      return node.inputs.some((input) => isVolatile(input) ?? hasVolatilePointers(tokens));
    // `++` and `**` read the arrays that their operands point to.
    case Kind.Binary:
      return (
        (node.operator === Tag.PlusPlus || node.operator === Tag.StarStar) &&
        [node.left, node.right].some((operand) => isVolatile(operand) === true && hasVolatilePointers(tokens))
      );
    case Kind.Container:
      return hasEagerMembers(tokens, node);
    case Kind.Prefix:
      return EFFECTFUL_PREFIXES.has(node.operator);
    case Kind.BuiltinCall:
      if (!isBuiltin(tokens, node, "@field") || node.args.length === 0) return !isPureBuiltin(tokens, node);
      return isVolatile(node.args[0]) ?? hasVolatilePointers(tokens);
    default:
      return false;
  }
}

export function isPureBuiltin(tokens: Tokens, { first }: BuiltinCall): boolean {
  return PURE_BUILTINS.has(tokens.slice(first).slice(1));
}

export const hasVolatilePointers = remembered(({ tags }: Tokens) =>
  tags.some((tag, token) => tag === Tag.Volatile && tags[token - 1] !== Tag.Asm),
);

/**
 * Tells whether a container has a `comptime` block, a `usingnamespace` or an `export`. Zig analyses those as soon as
 * the container is referenced, so even an unused reference to it has an effect.
 */
export function hasEagerMembers({ tags }: Tokens, container: Container): boolean {
  return container.members.some(
    ({ kind, first }) => kind === Kind.Prefix || tags[tags[first] === Tag.Pub ? first + 1 : first] === Tag.Export,
  );
}
