// A reader or writer of Zig 0.15 fails with `ReadFailed` or `WriteFailed`, whatever the cause, whereas the old streams
// returned specific errors such as `NoSpaceLeft`. This file makes the edits that keep error handling working, usually
// by turning the new error back into the old one.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Branch, type Call, type Fn, Kind, type Node, type Switch } from "../../../src/syntax/ast.js";
import { branchesOf, isTry } from "../../../src/syntax/queries.js";
import { someNode, walk } from "../../../src/syntax/walk.js";
import { testOf } from "../matching/error-tests.js";
import { occursInProject } from "../matching/file-reach.js";
import { freeName } from "../matching/free-names.js";
import { bodyAround } from "../matching/holders.js";
import { codeOf } from "../matching/source-text.js";
import { laidOut } from "./lines.js";

/** The error that a stream returns once it is converted to the new kind, and the errors that it returned before. */
export interface Failure {
  readonly now: "error.WriteFailed" | "error.ReadFailed";
  /** An expression for the old error. It is absent if the old stream could not fail. */
  readonly before?: string;
  /**
   * Matches the names of the old errors in Zig source, such as the `NoSpaceLeft` of `error.NoSpaceLeft`. It is absent
   * if the old stream could not fail.
   */
  readonly names?: RegExp;
}

export const FULL_BUFFER: Failure = { now: "error.WriteFailed", before: "error.NoSpaceLeft", names: /\bNoSpaceLeft\b/ };
export const NO_MEMORY: Failure = { now: "error.WriteFailed", before: "error.OutOfMemory", names: /\bOutOfMemory\b/ };
export const NEVER_FAILS: Failure = { now: "error.ReadFailed" };

/**
 * Makes a pattern for the errors that both reading and writing a file could give, and for those in `own`. It does not
 * match `return error.Name`, which makes an error and does not test for one.
 */
function fileErrors(own: string): RegExp {
  const common =
    "InputOutput|SystemResources|OperationAborted|BrokenPipe|ConnectionResetByPeer|WouldBlock|AccessDenied|ProcessNotFound|LockViolation|Unexpected";
  return new RegExp(`(?<!return error)\\.(?:${common}|${own})\\b`);
}

const FILE_READ_ERRORS = fileErrors("IsDir|NotOpenForReading|ConnectionTimedOut|SocketNotConnected|Canceled");
const FILE_WRITE_ERRORS = fileErrors(
  "NoSpaceLeft|DiskQuota|FileTooBig|DeviceBusy|InvalidArgument|NotOpenForWriting|NoDevice",
);

/**
 * Returns the `Failure` of the `File.Reader` or `File.Writer` that the Zig variable named `variable` holds. Both types
 * store the specific error in their field `err`.
 */
export function failureOfFile(variable: string, direction: "reader" | "writer"): Failure {
  const before = `${variable}.err.?`;
  return direction === "writer"
    ? { now: "error.WriteFailed", before, names: FILE_WRITE_ERRORS }
    : { now: "error.ReadFailed", before, names: FILE_READ_ERRORS };
}

/** Tells whether a function has an explicit error set that appears not to include `ReadFailed` or `WriteFailed`. */
export function hasClosedErrors(unit: Unit, { returnType }: Fn): boolean {
  if (returnType.kind !== Kind.Binary || returnType.operator !== Tag.Bang) return false;
  const declaration = unit.resolve(returnType.left);
  const value = declaration && constantValue(declaration);
  const code = codeOf(unit.file, returnType.left) + (value ? codeOf(declaration.frame.unit.file, value) : "");
  // `File.Writer.Error` and `File.Reader.Error` hold the errors of the operating system, and not `WriteFailed` or
  // `ReadFailed`. They are taken out so that the next pattern does not match them.
  const rest = code.replace(/\bFile\.\w+\.Error\b/g, "");
  return !/anyerror|@TypeOf|(?:Writer|Reader|Stream)\w*\.\w*Error|(?:Write|Read)Failed/.test(rest);
}

/**
 * Whether the callers of the function around `place` could tell the new error from the old. They could if it has an
 * explicit error set without the new error. Otherwise that is assumed unless the function is `main`, the old stream
 * could not fail, or the stream is a file's and the project names none of the errors in `names`. In a
 * `test`, which has no callers, the result is false.
 */
export function isObservable(unit: Unit, place: Node, { before, names }: Failure): boolean {
  const fn = bodyAround(unit.file, place);
  if (fn?.kind !== Kind.Function) return false;
  if (hasClosedErrors(unit, fn)) return true;
  if (unit.file.tokens.spells(fn.name, "main") || !names) return false;
  return before?.startsWith("error.") || occursInProject(unit, names);
}

/**
 * Returns the edits that keep the error handling of one call working with a new stream. The list is empty if no edit is
 * needed, and the result is undefined if no edit would do.
 */
export function keepErrors(unit: Unit, call: Call, failure: Failure, kind: CallKind): Edit[] | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(call) as Node;
  if (isTry(parent) || (parent.kind === Kind.Jump && tokens.tags[parent.first] === Tag.Return))
    return isObservable(unit, call, failure) ? handledBy(file, call, translation(file, call, failure, kind)) : [];
  const handler = branchesOf(parent).at(-1);
  if (parent.kind === Kind.Catch || ("otherwise" in parent && parent.otherwise))
    return handler?.payload && handler.body !== call ? mendHandler(unit, call, handler, failure, kind) : [];
  const expected = parent.kind === Kind.Call ? parent.args[0] : undefined;
  if (expected && testOf(file, expected)?.source === call) {
    if (!failure.names?.test(codeOf(file, expected))) return [];
    return isOnlyCause(failure, kind) ? replaceRun(file, expected, failure.now) : undefined;
  }
  // The error union is stored or passed on rather than handled here. If any code depends on the old error, the new one
  // has to be converted right at the call.
  const body = bodyAround(file, call) ?? call;
  if (testsOfOldError(file, body, failure).length === 0 && !isObservable(unit, call, failure)) return [];
  if (kind === "write" && failure.before) return withOldError(file, call, failure.before);
  return failure.before && unit.typeOf(call).kind === "errorUnion" ? undefined : [];
}

function withOldError(file: SourceFile, call: Call, error: string): Edit[] {
  return [insertBefore(file, call.first, "("), ...replaceRun(file, { ...call, first: call.last }, `) catch ${error})`)];
}

/** The places in `code` that compare an error with one that the old stream gave. */
export function testsOfOldError(file: SourceFile, code: Node, { names }: Failure): Node[] {
  const tests: Node[] = [];
  walk(code, (node) => {
    const test = node.kind === Kind.ErrorValue && names?.test(codeOf(file, node)) ? testOf(file, node) : undefined;
    if (!test) return;
    // A test of a parameter, as in `fn report(err: anyerror) void { switch (err) … }`, is left out. That error comes
    // from the caller, and not from a stream that the function uses.
    const { first } = test.whole.kind === Kind.Switch ? test.whole.condition : (file.nodeIndex.parentOf(node) as Node);
    const isGiven =
      file.references.bindingAt(first)?.kind === BindingKind.Parameter && file.tokens.tags[first + 1] !== Tag.Dot;
    if (!isGiven) tests.push(node);
  });
  return tests;
}

/**
 * Says what can make a call fail. A `"write"` call, such as `writer.print(…)`, can fail only because of the stream. An
 * `"other"` call uses the stream but may have further errors. An `"unsure"` call may not use the stream at all.
 */
export type CallKind = "write" | "other" | "unsure";

/**
 * Tells whether the old error can be assumed to have come from the stream, and not from something else that the call
 * does. Unless the call is a `"write"`, that is assumed of `NoSpaceLeft` but not of `OutOfMemory`, which has many
 * sources.
 */
function isOnlyCause(failure: Failure, kind: CallKind): boolean {
  return kind === "write" || failure === FULL_BUFFER;
}

function resultFor({ before }: Failure): string {
  return before ? `return ${before}` : "unreachable";
}

function translation(file: SourceFile, call: Call, failure: Failure, kind: CallKind): string {
  if (kind === "write") return resultFor(failure);
  const [error, other] = [freeName(file, call, "err", "failure"), freeName(file, call, "e", "other")];
  const prongs = `\t${failure.now} => ${resultFor(failure)},\n\telse => |${other}| return ${other},`;
  // Zig refuses a prong for an error that is not in the set of the operand. An `"unsure"` call may lack the stream's
  // error, so its set is widened first.
  const operand =
    kind === "unsure" ? `@as(@TypeOf(${error}) || error{${failure.now.replace("error.", "")}}, ${error})` : error;
  return laidOut(file, call.last, `|${error}| switch (${operand}) {\n${prongs}\n}`);
}

/** Returns the edits that turn `try call()` into `call() catch handler`. A call without `try` just gets the `catch`. */
export function handledBy(file: SourceFile, call: Node, handler: string): Edit[] {
  const { tokens, nodeIndex } = file;
  const tried = nodeIndex.parentOf(call) as Node;
  const outer = nodeIndex.parentOf(tried);
  const isOperand = tried.kind === Kind.Prefix && (outer?.kind === Kind.Binary || outer?.kind === Kind.Prefix);
  const [open, close] = isOperand ? "()" : ["", ""];
  return [
    ...(tried.kind === Kind.Prefix ? replaceRun(file, { first: tried.first, last: tried.first }, open, "after") : []),
    // The last token is replaced, rather than appended to, so that two fixes that add a `catch` to the same call
    // overlap. Only one of them is then applied, and the file is checked again before the other is.
    ...replaceRun(file, { first: call.last, last: call.last }, `${tokens.slice(call.last)} catch ${handler}${close}`),
  ];
}

function mendHandler(unit: Unit, call: Call, { body }: Branch, failure: Failure, kind: CallKind): Edit[] | undefined {
  const { file } = unit;
  const tests = testsOfOldError(file, body, failure);
  const switches: Switch[] = [];
  walk(body, (node) => {
    if (node.kind === Kind.Switch && node.prongs.some(({ items }) => items[0]?.kind === Kind.ErrorValue))
      switches.push(node);
  });
  const [choice] = switches;
  const rest = choice?.prongs.find(({ items }) => items.length === 0);
  const mayReturnIt = returnsCapture(file, rest ?? body) && isObservable(unit, call, failure);
  if (tests.length === 0 && !mayReturnIt && (!choice || rest)) return [];
  if (kind === "write" && failure.before) return withOldError(file, call, failure.before);
  if (tests.length > 0)
    return isOnlyCause(failure, kind) && !mayReturnIt
      ? tests.flatMap((test) => replaceRun(file, test, failure.now))
      : undefined;
  if (!choice || (!rest && failure.before)) return undefined;
  const { first } = choice.prongs[0];
  const separator = file.tokens.endsLine(first - 1) ? "\n" : " ";
  return [insertBefore(file, first, laidOut(file, first, `${failure.now} => ${resultFor(failure)},${separator}`))];
}

export function returnsCapture({ references }: SourceFile, code: Node): boolean {
  return someNode(
    code,
    (node) => node.kind === Kind.Jump && references.namedBy(node.value)?.kind === BindingKind.Capture,
  );
}
