// A `Port` collects the edits that replace one reader or writer from before Zig 0.15 (an "old" stream) with a
// `std.Io.Reader` or `std.Io.Writer`. Those are the "new" streams. If some use cannot be converted, `refuse` records
// the first reason, and the caller then discards the edits.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertBefore, type Run, replaceRun, surrounds } from "../../../src/fixups/splices.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { type Binding, BindingKind } from "../../../src/semantic/model.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Field, type Fn, Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import { isAddressOf, isEmptyList } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { occursInProject } from "../matching/file-reach.js";
import { bodyAround } from "../matching/holders.js";
import { neverEnds } from "../matching/outcomes.js";
import { releaseNames } from "../matching/released-names.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import {
  type CallKind,
  type Failure,
  FULL_BUFFER,
  hasClosedErrors,
  isObservable,
  keepErrors,
  NO_MEMORY,
  returnsCapture,
  testsOfOldError,
} from "./failures.js";
import {
  callGiven,
  finalUsesOf,
  Lifetime,
  libraryFunctionGiven,
  lifetimeOf,
  localHolding,
  localUses,
  loopAround,
  methodOn,
  needsOldStream,
  type Recipient,
  recipientOf,
  recipientsOf,
  uncountedWrite,
} from "./flow.js";
import { laidOut } from "./lines.js";

export const NOT_A_LOCAL = "it is not the value of a local variable";

/**
 * Rewrites one use of a member of the stream variable called `name`. `use` is the whole call for a method, and the
 * field access for a field.
 */
export type MemberPort = (use: Node, name: string) => void;

/**
 * Another rule turns calls of these functions into simpler ones, such as `std.fmt.format(w, …)` into `w.print(…)`. A
 * stream that is passed to one of them is not replaced until that has happened.
 */
const SOON_A_METHOD = /^std\.(?:fmt\.format\w*|json\.stringify\w*)$/;

/**
 * Matches code that tells `OutOfMemory` from other errors: a comparison, a `switch` prong or a test that expects it.
 */
const TESTS_FOR_NO_MEMORY =
  /(?:[=!]= |expectError\()[\w.]+\.OutOfMemory\b|\.OutOfMemory(?:,\s*error\.\w+)*,?\s*(?:=>|[=!]=)|checkAllAllocationFailures/;

export class Port {
  readonly file: SourceFile;
  readonly edits: Edit[] = [];
  readonly fixups: Fixup[] = [];
  refusal: string | undefined;
  /**
   * Set if other code has to be rewritten before the stream can be. `refusal` is then set too, though it may give an
   * earlier, lasting reason.
   */
  isWaiting = false;
  /** The functions whose explicit error sets have to get the new stream's error before the edits can be made. */
  readonly tooNarrow = new Map<Fn, { readonly unit: Unit; readonly error: string }>();
  /**
   * Set if a write to the new fixed-buffer writer stores the part that fits, as `fixedBufferStream` did. A plain
   * `std.Io.Writer.fixed` fails instead.
   */
  writesParts = false;
  /** Set if the new stream may have been given an empty buffer. Some functions of `std` need a writer that has one. */
  private mayLackBuffer = false;

  constructor(
    readonly unit: Unit,
    readonly target: ZigVersion,
  ) {
    this.file = unit.file;
  }

  refuse(reason: string): undefined {
    this.refusal ??= reason;
  }

  /**
   * Tries one way to replace the stream, on a fresh `Port`. If that succeeds or has to wait for another rewrite, this
   * object takes over its state and the result is true. Otherwise nothing is kept, and the caller can try another way.
   */
  attempt(way: (trial: Port) => void): boolean {
    const trial = new Port(this.unit, this.target);
    way(trial);
    if (trial.refusal && !trial.isWaiting) return false;
    Object.assign(this, trial);
    return true;
  }

  wait(subject: string): void {
    this.refuse(`${subject} has to be ported first`);
    this.isWaiting = true;
  }

  replace(run: Run, text: string): void {
    this.edits.push(...replaceRun(this.file, run, text));
  }

  /**
   * Replaces the text from the start of `call` up to its argument at `index`: the `list.append(gpa, ` of
   * `list.append(gpa, x)` if `index` is 1.
   */
  replaceHead(call: Call, text: string, index = 0): void {
    const last = index === 0 ? call.open : call.args[index - 1].last + 1;
    const isOneLine = !this.file.tokens.endsLine(last);
    this.edits.push(
      ...replaceRun(
        this.file,
        { first: call.first, last },
        isOneLine ? text : text.trimEnd(),
        isOneLine ? "after" : undefined,
      ),
    );
  }

  /** If `writer` is used as in `_ = try writer.write(…)`, removes the `_ =` and returns true. */
  dropCount(writer: Node): boolean {
    const discard = uncountedWrite(this.file, writer);
    if (discard)
      this.edits.push(...replaceRun(this.file, { first: discard.first, last: discard.first + 1 }, "", "after"));
    return discard !== undefined;
  }

  declareBefore(statement: Node, ...lines: string[]): void {
    this.edits.push(
      insertBefore(this.file, statement.first, laidOut(this.file, statement.first, `${lines.join("\n")}\n`)),
    );
  }

  /**
   * Replaces a local's declaration, from its `const` or `var` through the token `last`, with `var name: type = value`.
   */
  redeclare({ name }: VarDecl, last: Token, type: string | undefined, value: string): void {
    this.replace({ first: name - 1, last }, `var ${this.file.tokens.slice(name)}${type ? `: ${type}` : ""} = ${value}`);
  }

  /**
   * Rewrites each use `variable.member` with the function that `members` has for that member, and refuses any other
   * use. If `newName` is given, the new code uses it in place of the variable's name.
   */
  portMembers(mentions: readonly Node[], members: Readonly<Record<string, MemberPort>>, newName?: string): void {
    const { file } = this;
    for (const mention of mentions) {
      const name = newName ?? codeOf(file, mention);
      const parent = file.nodeIndex.parentOf(mention) as Node;
      const member = parent.kind === Kind.Field ? file.tokens.name(parent.last) : undefined;
      if (member && Object.hasOwn(members, member)) members[member](methodOn(file, mention)?.call ?? parent, name);
      else this.refuse(member ? `'${name}.${member}' has no equal there` : `'${name}' is passed on or copied`);
    }
  }

  /**
   * Replaces `old`, an expression such as `stream.writer()`, with a pointer to the new stream, and checks all its uses.
   * `place` is the code for the new stream itself, such as `out.interface`.
   */
  handOver(old: Node, place: string, failure: Failure): void {
    const { file } = this;
    this.mayLackBuffer = place.endsWith(".interface");
    const erased = methodOn(file, old);
    const whole = erased?.name === "any" ? erased.call : old;
    const parent = file.nodeIndex.parentOf(whole) as Node;
    const owner = old.kind === Kind.Call && old.callee.kind === Kind.Field ? old.callee.object : undefined;
    const isPointer = owner && codeOf(file, owner) === place && this.unit.typeOf(owner).kind === "pointer";
    const isReceiver = parent.kind === Kind.Field && !file.tokens.spells(parent.last, "adaptToNewApi");
    this.replace(isAddressOf(parent) ? parent : whole, isReceiver || isPointer ? place : `&${place}`);
    const { uses, aliases } = localUses(file, whole);
    for (const alias of aliases) this.makePointer(alias);
    for (const use of uses) this.checkUse(use, failure);
    const variable = file.references.namedBy(owner);
    const all = [...uses, ...mentionNodes(file, variable)];
    for (const use of uses) {
      const loop = loopEndedByShortRead(file, use);
      if (loop && all.some(({ first }) => first > loop.last))
        this.refuse("the read that ends the loop used to consume the rest of the stream");
    }
  }

  /**
   * Adapts a local such as `var w = stream.writer()`, which now holds a pointer: it becomes `const`, and `&w` becomes
   * `w`.
   */
  private makePointer(alias: Binding): void {
    const { file } = this;
    const parents = mentionNodes(file, alias).map((node) => file.nodeIndex.parentOf(node) as Node);
    if (parents.some(({ kind }) => kind === Kind.Assign) && alias.kind === BindingKind.Variable)
      this.refuse(`'${file.tokens.slice(alias.name)}' is given another stream`);
    if ((alias.node as VarDecl).type && this.target < 16) this.refuse("it is stored as an old stream");
    for (const { first } of parents.filter(isAddressOf)) this.replace({ first, last: first }, "");
    if (alias.kind === BindingKind.Variable) this.replace({ first: alias.name - 1, last: alias.name - 1 }, "const");
  }

  /**
   * Checks that `use` still works with a new stream, and refuses if not. Adds the edits that its error handling needs.
   */
  checkUse(use: Node, failure: Failure): undefined {
    const { unit, file } = this;
    const parent = file.nodeIndex.parentOf(use) as Node;
    const method = methodOn(file, use);
    if (method?.name === "adaptToNewApi") return this.dropAdapter(method.call, failure);
    if (parent.kind === Kind.Field && !method) this.refuse(`'${codeOf(file, parent)}' has no equal there`);
    if (SOON_A_METHOD.test(libraryFunctionGiven(unit, use) ?? "")) this.wait("the call that it is given to");
    const recipients = recipientsOf(unit, use);
    for (const recipient of recipients) {
      const name = recipient.unit.file.tokens.slice(recipient.fn.name);
      if (hasClosedErrors(recipient.unit, recipient.fn) && returnsErrorsOfStream(recipient)) {
        if (this.target < 16 || recipients.some(namesEveryError) || recipient.unit.isDependencyOf(unit))
          this.refuse(`add ${failure.now} to the errors of '${name}' first`);
        this.tooNarrow.set(recipient.fn, { unit: recipient.unit, error: failure.now.replace("error.", "") });
      }
      if (testsOfOldError(recipient.unit.file, recipient.fn, failure).length > 0)
        this.refuse(`'${name}' tests for an error that becomes ${failure.now}`);
      if (this.target < 16 && needsOldStream(recipient)) this.refuse(`'${name}' takes an old stream`);
    }
    if (method && goesOnAfterShortRead(unit, method.call))
      this.refuse(`'${method.name}' used to consume the rest of the stream when it failed`);
    const call = method?.call ?? callGiven(file, use);
    const isKept = !method && lifetimeOf(unit, use) > Lifetime.Statement;
    if (isKept) this.checkKept(use, failure);
    else if (call) this.keepErrors(call, failure, method && failure.now === "error.WriteFailed" ? "write" : "other");
  }

  /**
   * Turns `var adapter = writer.adaptToNewApi(buffer)` into `const adapter = writer`, since `writer` is now a
   * `*std.Io.Writer` itself. The code that used the adapter already expects `error.WriteFailed`.
   */
  private dropAdapter(call: Call, failure: Failure): undefined {
    const { file } = this;
    const adapter = localHolding(file, call);
    if (!adapter || failure.now !== "error.WriteFailed")
      return this.refuse("drop its adapter too, and use the new stream in the place of 'new_interface'");
    if (this.mayLackBuffer && !isEmptyList(call.args[0]))
      return this.refuse("give the new writer the buffer of its adapter");
    const { object } = call.callee as Field;
    this.replace({ first: adapter.name - 1, last: adapter.name - 1 }, "const");
    this.replace({ first: object.last + 1, last: call.last }, "");
    this.fixups.push(...releaseNames(file, call.args));
    this.portMembers(mentionNodes(file, adapter), {
      new_interface: (use, name) => {
        const parent = file.nodeIndex.parentOf(use) as Node;
        if (!isAddressOf(parent) && parent.kind !== Kind.Field) this.refuse(`'${name}.new_interface' is copied`);
        this.replace(isAddressOf(parent) ? parent : use, name);
      },
    });
  }

  keepErrors(call: Call, failure: Failure, kind: CallKind): void {
    const edits = keepErrors(this.unit, call, failure, kind);
    if (edits) this.edits.push(...edits);
    else this.refuse(`the errors that are tested here become ${failure.now}`);
  }

  /**
   * Checks a stream that is stored in another value, such as a parser. If that value is a local on which only methods
   * are called, the errors of those calls are converted back to the old ones where that matters. Otherwise it is not
   * known which later calls use the stream. The rewrite is then refused if the function names an old error, if its
   * explicit error set lacks the new one, or if its callers could miss `NoSpaceLeft`, or an `OutOfMemory` that the
   * project tests for.
   */
  private checkKept(use: Node, failure: Failure): void {
    const { unit, file } = this;
    const body = bodyAround(file, use) ?? use;
    const isTested = failure.names?.test(codeOf(file, body)) === true;
    const isClosed = body.kind === Kind.Function && hasClosedErrors(unit, body);
    const calls = isObservable(unit, use, failure) || isTested ? fallibleCallsOnKeeper(unit, use) : undefined;
    const isMissed = failure === FULL_BUFFER || (failure === NO_MEMORY && occursInProject(unit, TESTS_FOR_NO_MEMORY));
    if (calls) for (const call of calls) this.keepErrors(call, failure, "unsure");
    else if (isTested || isClosed || (isMissed && isObservable(unit, use, failure)))
      this.refuse(`another value keeps it, whose errors become ${failure.now}`);
  }
}

/**
 * For `var encoder = Encoder.init(stream)`, looks at the `init` call and at each method call on `encoder`, and returns
 * those that can fail. Returns undefined if `encoder` is used in any other way, if a call that can fail has no `try`,
 * or if a call goes to a function that is unknown or has an explicit error set without `ReadFailed` or `WriteFailed`.
 */
function fallibleCallsOnKeeper(unit: Unit, stream: Node): Call[] | undefined {
  const { file } = unit;
  const making = file.nodeIndex.parentOf(stream) as Node;
  const tried = file.nodeIndex.parentOf(making) as Node;
  const keeper = localHolding(file, tried.kind === Kind.Prefix ? tried : making);
  const uses = keeper && mentionNodes(file, keeper).map((mention) => methodOn(file, mention)?.call);
  if (!uses?.every((call) => call !== undefined)) return undefined;
  const calls = making.kind === Kind.Call ? [making, ...uses] : uses;
  const callees = calls.map((call) => typeOfCallee(unit.frame, call.callee));
  if (!callees.every((one) => one.kind === "function" && !hasClosedErrors(one.frame.unit, one.node))) return undefined;
  const fallible = calls.filter((call) => unit.typeOf(call).kind === "errorUnion");
  return fallible.every(({ first }) => file.tokens.tags[first - 1] === Tag.Try) ? fallible : undefined;
}

/** Tells whether a function may return an error of the stream that it is given, rather than one of its own. */
function returnsErrorsOfStream(recipient: Recipient): boolean {
  const { unit } = recipient;
  const { file } = unit;
  return finalUsesOf(recipient).some((use) => {
    const call = methodOn(file, use)?.call ?? callGiven(file, use);
    const next = call && !methodOn(file, use) ? recipientOf(unit, call, use) : undefined;
    // A further function whose explicit error set lacks `WriteFailed` and `ReadFailed` cannot return those to this one.
    // `checkUse` checks that function separately.
    if (next && hasClosedErrors(next.unit, next.fn)) return false;
    const handling = call && file.nodeIndex.parentOf(call);
    if (handling?.kind !== Kind.Catch) return true;
    return handling.handler.body.kind === Kind.Switch || returnsCapture(file, handling.handler.body);
  });
}

/** Tells whether a function has a `switch` over errors that has no `else`, and so would miss a new one. */
function namesEveryError({ unit, fn }: Recipient): boolean {
  return nodesAt(unit.file, Tag.Switch).some(
    (node) =>
      node.kind === Kind.Switch &&
      surrounds(fn, node) &&
      node.prongs.every(({ items }) => items[0]?.kind === Kind.ErrorValue),
  );
}

const READS_SEVERAL_BYTES = /^read(?:Int|VarInt|Enum)$/;

/**
 * If `stream` is the receiver of a read of several bytes whose failure ends a loop, returns that loop. Examples are
 * `while (stream.readInt(…)) |n| {} else |_| {}` and `stream.readInt(…) catch break`.
 */
function loopEndedByShortRead(file: SourceFile, stream: Node): Node | undefined {
  const method = methodOn(file, stream);
  const handling = method && READS_SEVERAL_BYTES.test(method.name) ? file.nodeIndex.parentOf(method.call) : undefined;
  if (handling?.kind === Kind.While) return handling;
  const breaks = handling?.kind === Kind.Catch && /\bbreak\b/.test(codeOf(file, handling.handler.body));
  return breaks ? loopAround(file, handling) : undefined;
}

/**
 * Tells whether the code carries on from a failed read of several bytes, as `reader.readInt(u32, .big) catch 0` does.
 * Later reads would then differ: the old reader consumed the remaining bytes when it failed, and the new one leaves
 * them. The code carries on in two cases: the read has a `catch` that may yield a value or is empty, or it is the
 * condition of an `if` whose `else` may run to its end.
 */
function goesOnAfterShortRead(unit: Unit, call: Call): boolean {
  const { file } = unit;
  if (!READS_SEVERAL_BYTES.test(file.tokens.name(call.callee.last))) return false;
  const parent = file.nodeIndex.parentOf(call);
  const yieldsValue = (handler: Node): boolean => alternativesOf(file, handler).some((one) => !neverEnds(unit, one));
  if (parent?.kind === Kind.If && parent.condition === call && parent.otherwise) {
    const { body } = parent.otherwise;
    return body.kind === Kind.Block ? !neverEnds(unit, body) : yieldsValue(body);
  }
  if (parent?.kind !== Kind.Catch || parent.left !== call) return false;
  const { body } = parent.handler;
  return yieldsValue(body) || (body.kind === Kind.Block && body.statements.length === 0);
}
