// Finds the members of the standard library that keep their names from one release to the next while their types
// change. The results are in the format of rewrites/upgrade/matching/tables.ts.
import { Tag } from "../../lexer/tags.ts";
import { hasAllValuesOf, isResized } from "../../rewrites/upgrade/matching/integer-types.ts";
import { coreOf, wrappersOf } from "../../rewrites/upgrade/matching/type-evidence.ts";
import { constantValue } from "../../src/project/types/declarations.ts";
import { candidatesFor } from "../../src/project/types/resolve.ts";
import { typeNamedBy } from "../../src/project/types/type-of.ts";
import { resultOf } from "../../src/project/types/type-of-calls.ts";
import { Kind } from "../../src/syntax/ast.ts";
import { typeCode } from "./signatures.js";

/**
 * These are left out. Hand-written rules migrate the structs of `@typeInfo`. `std.os` and `std.c` differ by system, and
 * linux.js compares them for one.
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
    if (!successor || (change?.advice && !change.needsKnownStart)) continue;
    const found = retypingsOf(member, successor, { older, newer, io: change?.io }, names);
    if (found.length > 0) retyped[member.name] = found;
    const sets = [member, successor].map((one) => one.fn && !one.inner && errorsOf(one));
    const difference = sets.every(Boolean) && differenceOf(...sets);
    if (difference) errors[member.name] = difference;
  }
  const tags = before.isTagged && after.isTagged ? differenceOf(tagsOf(before), tagsOf(after)) : undefined;
  const unlessEmpty = (record) => (Object.keys(record).length > 0 ? record : undefined);
  return { retyped: unlessEmpty(retyped), errors: unlessEmpty(errors), tags };
}

/**
 * Returns the changes of type between a member and its `successor` of the same name. `io` is the position of a newly
 * added `Io` parameter, if any. Only functions and fields are compared, and a constant that became the tag of an enum.
 */
export function retypingsOf(member, successor, { older, newer, io }, names) {
  if (member.inner || successor.inner || !member.fn !== !successor.fn) return [];
  if (!member.fn && !member.isField && successor.isField && successor.owner.isEnum && !member.owner.isEnum)
    return [{ isConstant: true, was: "comptime_int", now: names.get(successor.owner).slice("std".length) }];
  if (!member.fn && !(member.isField && successor.isField && !member.owner.isEnum)) return [];
  return partsOf(member, successor, io).flatMap(({ types: [was, now], ...place }) => {
    const codes = { was: typeCode(was, older, names), now: typeCode(now, newer, names) };
    return differ(codes, place) ? { ...place, ...codes } : [];
  });
}

/** Whether a change of type is to a parameter, in more than its width, so that an argument shows a call to be old. */
export const showsOldCalls = (change) => "parameter" in change && !isResized(change);

/** Pairs the old and new type of a field, or of a function's result and each parameter. */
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
 * the caller chooses. An array and a slice count as one, since those mostly coerce. Two integer types differ if a
 * parameter loses values, a result gains values, or a field does either, but never if one is `comptime_int`. If either
 * type has a part that the caller chooses, only their leading `?` and `!` are compared.
 */
function differ({ was, now }, { arity, parameter }) {
  if (!was || !now) return false;
  if (isResized({ was, now })) {
    if (/comptime/.test(was + now)) return false;
    const [grows, shrinks] = [!hasAllValuesOf(coreOf(was), coreOf(now)), !hasAllValuesOf(coreOf(now), coreOf(was))];
    return arity === undefined ? grows || shrinks : parameter === undefined ? grows : shrinks;
  }
  const isGeneric = /[#$]/.test(was + now);
  const shape = (code) => (isGeneric ? wrappersOf(code) : code.replace(/\*?\]/g, "["));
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
