// Makes rows for a field, a parameter or a result of the standard library that keeps its name but changes its type. A
// row is one migration written as data: a pattern of old code, and the new code or advice for it. In a pattern, `$x`
// stands for any expression.

import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { mainToken } from "../../../src/syntax/queries.js";
import { holesFor, quotePath } from "../matching/pattern.js";
import type { Found, Row } from "../matching/row.js";
import type { TypeChange } from "../matching/tables.js";
import { ageOfUse, coreOf, isOldValue, wrappersOf } from "../matching/type-evidence.js";

/**
 * The types that replaced plain integers in the standard library. `make` is the code that converts the integer `$x` to
 * the type, and `field` is the field from which to read the integer back.
 */
const WRAPPED_INTEGERS: Readonly<Record<string, { readonly make: string; readonly field?: string }>> = {
  ".mem.Alignment": { make: ".fromByteUnits($x)" },
  ".Io.Duration": { make: ".fromNanoseconds($x)", field: "nanoseconds" },
  ".Io.Timestamp": { make: ".fromNanoseconds(@intCast($x))", field: "nanoseconds" },
};

/**
 * Returns the rows for one change of type. They match code that was evidently written for the old type. Code that could
 * be meant for either type is rewritten only if the project is known to be written for a Zig release from before the
 * change.
 */
export function retypedRows(owner: string, name: string, change: TypeChange): Row[] {
  const [container, member] = [quotePath(owner), quotePath(name)];
  const { arity, parameter } = change;
  if (arity === undefined) {
    const types = { value: owner };
    return [
      givingRow(change, "it", (value) => `$value.${member} = ${value}`, types),
      givingRow(change, "it", (value) => `${container}{ .${member} = ${value}, .$rest... }`),
      ...takingRows(change, "it", `$value.${member}`, types),
    ];
  }
  const call = (args: readonly string[]): string => `${container}.${member}(${args.join(", ")})`;
  if (parameter === undefined) return takingRows(change, "its result", call(holesFor(arity)));
  return [givingRow(change, "an argument", (value) => call(holesFor(arity).with(parameter, value)))];
}

/**
 * Makes the row for code that passes or assigns a value of the old type. `around` builds the pattern of the whole call
 * or assignment from the text of the value.
 */
function givingRow(change: TypeChange, subject: string, around: (value: string) => string, types?: Row["types"]): Row {
  const { was, now } = change;
  const make = now === `*${was}` ? "&$x" : isIntegerCode(was) ? WRAPPED_INTEGERS[coreOf(now)]?.make : undefined;
  // The `x` of `x.method()` needs no `&`, since a method call takes its address automatically.
  const isReceiver = ({ node, holes }: Found): boolean => holes.x.first === node.first;
  return {
    match: around("$x"),
    types,
    when: (found) => !isReceiver(found) && isOldValue(found.unit, found.holes.x, change),
    write: make && around(make),
    advice: describe(subject, change),
  };
}

/** Makes the rows for code that reads a field or a call's result as if it had the old type. `code` is its pattern. */
function takingRows(change: TypeChange, subject: string, code: string, types?: Row["types"]): Row[] {
  const { was, now, arity } = change;
  const advice = describe(subject, change);
  const isOld = ({ unit, node }: Found): boolean => ageOfUse(unit, node, change) === "old";
  if (was === `!${now}`)
    return [
      { match: `try ${code}`, write: code, advice },
      { match: `${code} catch unreachable`, write: code, advice },
      { match: `${code} catch return $error`, write: code, advice },
      { match: code, when: isOld, advice },
    ];
  const field =
    isIntegerCode(was) && wrappersOf(was) + wrappersOf(now) === "" ? WRAPPED_INTEGERS[now]?.field : undefined;
  // A result that became optional gets a `.?`, since it is null only for calls that used to be illegal. A field that
  // became optional can be null in a correct program, so it gets no `.?`.
  const unwrapped = now === `?${was}` && arity !== undefined ? `${code}.?` : undefined;
  const write = now === `!${was}` ? `try ${code}` : field ? `${code}.${field}` : unwrapped;
  const row = { match: code, types, write, advice };
  const isUnclear = ({ unit, node }: Found): boolean =>
    !isAssigned(unit.file.nodeIndex.parentOf(node), node) && ageOfUse(unit, node, change) === "unclear";
  const rows: Row[] = [{ ...row, when: isOld }, ...(write ? [{ ...row, when: isUnclear, needsKnownStart: true }] : [])];
  if (!field || was !== "i128") return rows;
  // The old value was an `i128`, but the field `nanoseconds` is an `i96`. It is cast back to `i128` wherever the
  // narrower type could overflow or change the type of a result.
  const widened = rows.map((one) => ({
    ...one,
    when: (found: Found) => one.when?.(found) === true && widthShows(found.unit, found.node),
    write: `@as(i128, ${write})`,
  }));
  return [...widened, ...rows];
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

function isIntegerCode(code: string): boolean {
  return /^\??[iu](?:\d+|size)$/.test(code);
}

function describe(subject: string, { was, now }: TypeChange): string {
  const spell = (code: string): string =>
    code
      .replace(/[[\]]/g, "[]")
      .replace(/(?<!\w)\./, "std.")
      .replace(/[#$]\d/, "T");
  return `${subject} is now ${spell(now)}, not ${spell(was)}`;
}
