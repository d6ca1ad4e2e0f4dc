// Makes rows for a field, a constant, a parameter or a result of the standard library that keeps its name but changes
// its type. A row is one migration written as data: a pattern of old code, and the new code or advice for it. In a
// pattern, `$x` stands for any expression.

import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { mainToken } from "../../../src/syntax/queries.js";
import { hasAllValuesOf, isInteger, isResized } from "../matching/integer-types.js";
import { holesFor, quotePath } from "../matching/pattern.js";
import type { Found, Row } from "../matching/row.js";
import type { TypeChange } from "../matching/tables.js";
import {
  ageOfUse,
  coreOf,
  isNewUse,
  isNewValue,
  isOldValue,
  spelledType,
  typeCodeOf,
  wrappersOf,
} from "../matching/type-evidence.js";

/**
 * The types that replaced plain integers in the standard library. `make` is the code that converts the integer `$x` to
 * the type. `read`, if it is given, is the code that gets the integer back from the value `$x`.
 */
const WRAPPED_INTEGERS: Readonly<Record<string, { readonly make?: string; readonly read?: string }>> = {
  ".mem.Alignment": { make: ".fromByteUnits($x)" },
  ".Io.Duration": { make: ".fromNanoseconds($x)", read: "$x.nanoseconds" },
  ".Io.Timestamp": { make: ".fromNanoseconds(@intCast($x))", read: "$x.nanoseconds" },
  // A time that the system does not report is now null. It used to be 0.
  "?.Io.Timestamp": { read: "($x orelse std.Io.Timestamp.zero).nanoseconds" },
};

/**
 * Returns the rows for one change of type. They match code that was evidently written for the old type. Some also match
 * code that could be meant for either type. Those, and all rows for a constant, are marked `needsKnownStart`: their
 * rewrite is made only if the project is known to be written for a Zig release from before the change.
 */
export function retypedRows(owner: string, name: string, change: TypeChange): Row[] {
  const [container, member] = [quotePath(owner), quotePath(name)];
  const { arity, parameter } = change;
  if (change.isConstant)
    return takingRows(change, "it", `${container}.${member}`).map((row) => ({ ...row, needsKnownStart: true }));
  if (arity === undefined) {
    const types = { value: owner };
    return [
      ...givingRows(change, "it", (value) => `$value.${member} = ${value}`, types),
      ...givingRows(change, "it", (value) => `${container}{ .${member} = ${value}, .$rest... }`),
      ...takingRows(change, "it", `$value.${member}`, types),
    ];
  }
  const call = (args: readonly string[]): string => `${container}.${member}(${args.join(", ")})`;
  if (parameter === undefined) return takingRows(change, "its result", call(holesFor(arity)));
  return givingRows(change, "an argument", (value) => call(holesFor(arity).with(parameter, value)));
}

/**
 * Makes the rows for code that passes or assigns a value of the old type. `around` builds the pattern of the whole call
 * or assignment from the text of the value.
 */
function givingRows(
  change: TypeChange,
  subject: string,
  around: (value: string) => string,
  types?: Row["types"],
): Row[] {
  const { was, now } = change;
  const row = { match: around("$x"), types, advice: describe(subject, change) };
  if (isResized(change)) {
    const stopsFitting = (given: string): boolean =>
      hasAllValuesOf(coreOf(was), given) && !hasAllValuesOf(coreOf(now), given);
    return [{ ...row, when: ({ unit, holes }) => stopsFitting(coreOf(typeCodeOf(unit.typeOf(holes.x)))) }];
  }
  const make = now === `*${was}` ? "&$x" : isInteger(was) ? WRAPPED_INTEGERS[coreOf(now)]?.make : undefined;
  // The `x` of `x.method()` needs no `&`, since a method call takes its address automatically.
  const isReceiver = ({ node, holes }: Found): boolean => holes.x.first === node.first;
  const isOld = (found: Found): boolean => !isReceiver(found) && isOldValue(found.unit, found.holes.x, change);
  const rows: Row[] = [{ ...row, when: isOld, write: make && around(make) }];
  const isUnproved = (found: Found): boolean => !isOld(found) && !isNewValue(found.unit, found.holes.x, change);
  return isContainerNow(change) ? [...rows, { ...row, when: isUnproved, needsKnownStart: true }] : rows;
}

/**
 * Whether an integer, a `bool` or a string became a container of `std`, such as an enum, so that no value of the old
 * type still fits.
 */
function isContainerNow({ was, now }: TypeChange): boolean {
  return (isInteger(was) || /^(?:bool|\[u8)$/.test(coreOf(was))) && coreOf(now).startsWith(".");
}

/** Makes the rows for code that reads a field or a call's result as if it had the old type. `code` is its pattern. */
function takingRows(change: TypeChange, subject: string, code: string, types?: Row["types"]): Row[] {
  const { was, now, arity } = change;
  const advice = describe(subject, change);
  const isOld = ({ unit, node }: Found): boolean => ageOfUse(unit, node, change) === "old";
  if (isResized(change)) {
    const stopsFitting = (wanted: string): boolean =>
      hasAllValuesOf(wanted, coreOf(was)) && !hasAllValuesOf(wanted, coreOf(now));
    const when = ({ unit, node }: Found): boolean => stopsFitting(coreOf(typeCodeOf(expectedType(unit.frame, node))));
    return [{ match: code, types, when, advice }];
  }
  if (was === `!${now}`)
    return [
      { match: `try ${code}`, write: code, advice },
      { match: `${code} catch unreachable`, write: code, advice },
      { match: `${code} catch return $error`, write: code, advice },
      { match: code, when: isOld, advice },
    ];
  const read =
    isInteger(was) && wrappersOf(was) === "" ? WRAPPED_INTEGERS[now]?.read?.replace("$x", () => code) : undefined;
  // A result that became optional gets a `.?`, since it is null only for calls that used to be illegal. A field that
  // became optional can be null in a correct program, so it gets no `.?`.
  const unwrapped = now === `?${was}` && arity !== undefined ? `${code}.?` : undefined;
  const write = now === `!${was}` ? `try ${code}` : (read ?? unwrapped);
  const row = { match: code, types, write, advice };
  const isUnclear = ({ unit, node }: Found): boolean =>
    !isAssigned(unit.file.nodeIndex.parentOf(node), node) && ageOfUse(unit, node, change) === "unclear";
  const rows: Row[] = [{ ...row, when: isOld }, ...(write ? [{ ...row, when: isUnclear, needsKnownStart: true }] : [])];
  if (!write && isContainerNow(change) && wrappersOf(was) === wrappersOf(now) && !was.startsWith("?")) {
    const isUnproved = (found: Found): boolean => isUnclear(found) && !isNewUse(found.unit, found.node, change);
    return [...rows, { ...row, when: isUnproved, needsKnownStart: true }];
  }
  if (!read || was !== "i128") return rows;
  // The old value was an `i128`, but the field `nanoseconds` is an `i96`. It is cast back to `i128` wherever the
  // narrower type could overflow or change the type of a result.
  const widened = rows.map((one) => ({
    ...one,
    when: (found: Found) => one.when?.(found) === true && widthShows(found.unit, found.node),
    write: `@as(i128, ${write})`,
  }));
  if (!now.startsWith("?")) return [...widened, ...rows];
  // A field that may be null cannot be changed in place, as by `-=`, so the row for that comes first and only lists it.
  const isChanged = (found: Found): boolean =>
    isAssigned(found.unit.file.nodeIndex.parentOf(found.node), found.node) && isOld(found);
  return [{ match: code, types, advice, when: isChanged }, ...widened, ...rows];
}

const KEEPING_VALUE = /^(?:[-+/]|@(?:div\w+|mod|rem))$/;
const CONVERTING = /^@(?:as|intCast|floatFromInt)$/;

/**
 * Tells whether the program may depend on the bit width of the integer `node`, as in `node * 1000`. It does not if
 * `node` is the target of an assignment. Nor does it if `node`, or a sum, difference, quotient or remainder made from
 * it, is only compared, cast, or used where a number of a known type is expected.
 */
function widthShows(unit: Unit, node: Node): boolean {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(node);
  if (!parent || isAssigned(parent, node)) return false;
  const operation = tokens.slice(mainToken(tokens, parent));
  const isOperation = parent.kind === Kind.Binary || parent.kind === Kind.BuiltinCall;
  if (parent.kind === Kind.Group || (isOperation && KEEPING_VALUE.test(operation))) return widthShows(unit, parent);
  if (parent.kind === Kind.Binary) return YIELDS_BOOL[parent.operator] !== 1;
  return isOperation ? !CONVERTING.test(operation) : expectedType(unit.frame, node).kind !== "primitive";
}

function isAssigned(parent: Node | undefined, node: Node): boolean {
  return node.kind === Kind.Init || (parent?.kind === Kind.Assign && parent.target === node);
}

function describe(subject: string, { was, now }: TypeChange): string {
  const hint = now.endsWith(".SIG") ? "; @intFromEnum and @enumFromInt convert it" : "";
  return `${subject} is now ${spelledType(now)}, not ${was === "comptime_int" ? "a number" : spelledType(was)}${hint}`;
}
