// Finds the members of the standard library that keep their names from one release to the next while their types
// change. The results are in the format of rewrites/upgrade/matching/tables.ts.
import { Tag } from "../../lexer/tags.ts";
import { constantValue } from "../../src/project/types/declarations.ts";
import { candidatesFor } from "../../src/project/types/resolve.ts";
import { typeNamedBy } from "../../src/project/types/type-of.ts";
import { resultOf } from "../../src/project/types/type-of-calls.ts";
import { Kind } from "../../src/syntax/ast.ts";
import { typeCode } from "./signatures.js";

/**
 * These are left out. Hand-written rules migrate the structs of `@typeInfo`, and `std.os` and `std.c` differ by system.
 */
const LEFT_OUT = /^std\.(?:lang\.Type\.|(?:os|c)\b)/;

/**
 * Compares a container in two releases. Returns the members whose type changed (`retyped`), the enum or union `tags`
 * that were added or removed, and the `errors` that each function gained or lost.
 */
export function typeChanges(before, after, { older, newer, changes }, names) {
  const retyped = {};
  const errors = {};
  for (const member of LEFT_OUT.test(names.get(before)) ? [] : before.members.values()) {
    const successor = after.members.get(member.name);
    const change = changes.get(member);
    const staysAlike =
      successor &&
      !member.inner &&
      !successor.inner &&
      !member.fn === !successor.fn &&
      (!change?.advice || change.needsKnownStart);
    if (!staysAlike || !(member.fn || (member.isField && successor.isField && !before.isEnum))) continue;
    const found = partsOf(member, successor, change?.io).flatMap(({ types: [was, now], ...place }) => {
      const codes = { was: typeCode(was, older, names), now: typeCode(now, newer, names) };
      return differ(codes) ? { ...place, ...codes } : [];
    });
    if (found.length > 0) retyped[member.name] = found;
    const sets = member.fn && [member, successor].map(errorsOf);
    const difference = sets?.every(Boolean) && differenceOf(...sets);
    if (difference) errors[member.name] = difference;
  }
  const tags = before.isTagged && after.isTagged ? differenceOf(tagsOf(before), tagsOf(after)) : undefined;
  const unlessEmpty = (record) => (Object.keys(record).length > 0 ? record : undefined);
  return { retyped: unlessEmpty(retyped), errors: unlessEmpty(errors), tags };
}

/**
 * Pairs the old and new type of a field, or of a function's result and each parameter. `io` is the position of a newly
 * added `Io` parameter, if any.
 */
function partsOf(member, successor, io) {
  if (!member.fn) return [{ types: [member.type, successor.type] }];
  const arity = successor.fn.fn.params.length;
  const typeAt = ({ fn: { frame, fn } }, index) => typeNamedBy(frame, fn.params[index]?.type);
  const params = member.fn.fn.params.map((_, index) => {
    const parameter = index + (index >= io ? 1 : 0);
    return { arity, parameter, types: [typeAt(member, index), typeAt(successor, parameter)] };
  });
  return [{ arity, types: [resultOf(member.fn), resultOf(successor.fn)] }, ...params];
}

/**
 * Tells whether two types differ enough to break code. They are in the notation of src/project/types/library.ts, where
 * `[` is a slice, `]` an array, `?` an optional and `!` an error union, and both `#1` and `$1` stand for a type that
 * the caller chooses. All integer types count as one, and so do an array and a slice, since those mostly coerce. If
 * either type has a part that the caller chooses, only their leading `?` and `!` are compared.
 */
function differ({ was, now }) {
  if (!was || !now) return false;
  const isGeneric = /[#$]/.test(was + now);
  const shape = (code) =>
    isGeneric
      ? /^[?!]*/.exec(code)[0]
      : code.replace(/\*?\]/g, "[").replace(/\b(?:[iu](?:\d+|size)|c_\w+|comptime_int)$/, "int");
  return shape(was) !== shape(now);
}

const tagsOf = ({ members }) =>
  [...members.values()].flatMap(({ name, isField }) => (isField && !name.includes(" ") ? name : []));

function differenceOf(before, after) {
  const only = (some, others) => [...new Set(some)].filter((name) => !others.includes(name)).join(" ") || undefined;
  const [gained, lost] = [only(after, before), only(before, after)];
  return (gained ?? lost) && { gained, lost };
}

/** The errors that a function may return. Undefined if it declares no error set, or one that cannot be resolved. */
function errorsOf({ fn: { frame, fn } }) {
  const { returnType } = fn;
  return returnType.kind === Kind.Binary && returnType.operator === Tag.Bang
    ? errorsIn(frame, returnType.left)
    : undefined;
}

function errorsIn(frame, node) {
  const { tokens } = frame.unit.file;
  if (node.kind === Kind.Group) return errorsIn(frame, node.operand);
  if (node.kind === Kind.ErrorSet) {
    const inside = Array.from({ length: node.last - node.first }, (_, offset) => node.first + offset);
    return inside.filter((token) => tokens.tags[token] === Tag.Identifier).map((token) => tokens.name(token));
  }
  if (node.kind === Kind.Binary) {
    const sides = [node.left, node.right].map((side) => errorsIn(frame, side));
    return sides.every(Boolean) ? sides.flat() : undefined;
  }
  const [declaration, ...others] = candidatesFor(frame, node);
  const value = declaration && others.length === 0 ? constantValue(declaration) : undefined;
  return value && errorsIn(declaration.frame, value);
}
