// Finds where a reader or writer is used, following it through local variables and into the functions it is passed to.
// A "new" stream is a `std.Io.Reader` or `std.Io.Writer` of Zig 0.15, and an "old" one is of the generic kinds that
// `std` had before.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { type Type, withoutError } from "../../../src/project/types/types.js";
import { type Binding, isLocal } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Assign, type Call, type Fn, Kind, type Node, type Param } from "../../../src/syntax/ast.js";
import { callOf, divertsControl, hasKeyword, isAddressOf, isDiscard, isTry } from "../../../src/syntax/queries.js";

/** If `receiver` is the `x` of a call `x.name(…)`, returns that call and the method's name. */
export function methodOn(file: SourceFile, receiver: Node): { name: string; call: Call } | undefined {
  const member = file.nodeIndex.parentOf(receiver);
  const call = member?.kind === Kind.Field ? callOf(file.nodeIndex, member) : undefined;
  return member && call && { name: file.tokens.name(member.last), call };
}

/**
 * Returns the statement `_ = try writer.write(…)`, if that is how `writer` is used. The form
 * `_ = writer.write(…) catch …` is accepted too, unless the handler yields a value, as `catch 0` does.
 */
export function uncountedWrite(file: SourceFile, writer: Node): Assign | undefined {
  const method = methodOn(file, writer);
  const isPart = (node: Node): boolean => {
    if (node.kind !== Kind.Catch) return node === method?.call || isTry(node);
    const { body } = node.handler;
    return body.kind === Kind.Block ? body.label === NO_TOKEN : divertsControl(file.tokens, body);
  };
  const user = method?.name === "write" ? file.nodeIndex.closest(method.call, (node) => !isPart(node)) : undefined;
  return user && isDiscard(file.tokens, user) ? user : undefined;
}

/** The call that has `argument` among its arguments. */
export function callGiven(file: SourceFile, argument: Node): Call | undefined {
  const call = file.nodeIndex.parentOf(argument);
  return call?.kind === Kind.Call && call.args.includes(argument) ? call : undefined;
}

/** Returns the local variable or constant whose initializer is exactly `value`, if there is one. */
export function localHolding({ nodeIndex, references }: SourceFile, value: Node): Binding | undefined {
  const parent = nodeIndex.parentOf(value);
  const binding =
    parent?.kind === Kind.VarDecl && parent.value === value ? references.bindingAt(parent.name) : undefined;
  return binding && isLocal(binding) ? binding : undefined;
}

export function loopAround({ nodeIndex }: SourceFile, node: Node): Node | undefined {
  return nodeIndex.closest(node, ({ kind }) => kind === Kind.While || kind === Kind.For);
}

/** Returns each call `variable.name(…)`. */
export function callsOfMethod(file: SourceFile, variable: Binding, name: string): Call[] {
  const methods = mentionNodes(file, variable).map((mention) => methodOn(file, mention));
  return methods.flatMap((method) => (method?.name === name ? method.call : []));
}

/** Tells whether a slice, or its `len` or `ptr`, is assigned to or has its address taken. */
export function isSliceChanged({ nodeIndex }: SourceFile, slice: Node): boolean {
  const parent = nodeIndex.parentOf(slice) as Node;
  const [target, user] = parent.kind === Kind.Field ? [parent, nodeIndex.parentOf(parent)] : [slice, parent];
  return isAddressOf(user) || (user?.kind === Kind.Assign && user.target === target);
}

/**
 * Finds the uses of a stream within its function, looking through `&`, parentheses and `.any()`. A local such as
 * `const w = stream` is returned among the `aliases`, and its uses count as uses of the stream.
 */
export function localUses(file: SourceFile, stream: Node): { uses: Node[]; aliases: Binding[] } {
  const uses: Node[] = [];
  const aliases: Binding[] = [];
  const pending = [stream];
  for (const node of pending) {
    const parent = file.nodeIndex.parentOf(node) as Node;
    const method = methodOn(file, node);
    const alias = localHolding(file, node);
    if (alias) aliases.push(alias);
    if (alias) pending.push(...mentionNodes(file, alias));
    else if (method?.name === "any") pending.push(method.call);
    else if (parent.kind === Kind.Group || isAddressOf(parent)) pending.push(parent);
    else uses.push(node);
  }
  return { uses, aliases };
}

/** A parameter to which a stream is passed, of a function whose source is available. */
export interface Recipient {
  readonly unit: Unit;
  readonly fn: Fn;
  readonly param: Param;
}

export function recipientOf(unit: Unit, call: Call, argument: Node): Recipient | undefined {
  const target = typeOfCallee(unit.frame, call.callee);
  if (target.kind !== "function") return undefined;
  const param = target.node.params.at(call.args.indexOf(argument) - call.args.length);
  return param && target.node.body ? { unit: target.frame.unit, fn: target.node, param } : undefined;
}

export function mentionsOfParameter(file: SourceFile, { name }: Param): Node[] {
  return mentionNodes(file, file.references.bindingAt(name));
}

/**
 * Returns the parameter that `use` is passed to, and every further parameter that the stream is passed on to from
 * there.
 */
export function recipientsOf(unit: Unit, use: Node): Recipient[] {
  const recipients = new Map<Param, Recipient>();
  const pending: [Unit, Node][] = [[unit, use]];
  for (const [home, node] of pending) {
    const call = callGiven(home.file, node);
    const recipient = call && recipientOf(home, call, node);
    if (!recipient || recipients.has(recipient.param)) continue;
    recipients.set(recipient.param, recipient);
    for (const next of finalUsesOf(recipient)) pending.push([recipient.unit, next]);
  }
  return [...recipients.values()];
}

/**
 * The names of the methods that are called on a stream, in the function where the expression `stream` is, or in any
 * function that the stream is passed on to.
 */
export function methodsReached(unit: Unit, stream: Node): string[] {
  const { uses } = localUses(unit.file, stream);
  const namesIn = (file: SourceFile, nodes: Node[]): string[] =>
    nodes.flatMap((use) => methodOn(file, use)?.name ?? []);
  const recipients = uses.flatMap((use) => recipientsOf(unit, use));
  return [...namesIn(unit.file, uses), ...recipients.flatMap((one) => namesIn(one.unit.file, finalUsesOf(one)))];
}

export function finalUsesOf({ unit: { file }, param }: Pick<Recipient, "unit" | "param">): Node[] {
  return mentionsOfParameter(file, param).flatMap((mention) => localUses(file, mention).uses);
}

/** The methods of an old writer that also work on a new one, or can be rewritten to work on both. */
const SHARED_METHODS = /^(?:write|writeAll|writeByte|writeByteNTimes|writeInt|print)$/;

/**
 * Tells whether a function must still be given an old stream. That is assumed if its parameter has a declared type. For
 * an `anytype` parameter, it is so if the function does more with the stream than call `SHARED_METHODS` and pass it on,
 * and is public or used more than once, so that another caller may still give it an old stream.
 */
export function needsOldStream(recipient: Recipient): boolean {
  const { unit, fn, param } = recipient;
  const { file } = unit;
  const hasOneCaller = !hasKeyword(file.tokens, fn, Tag.Pub) && file.references.bindingAt(fn.name)?.uses === 1;
  if (hasOneCaller && !param.type) return false;
  const uses = finalUsesOf(recipient);
  return (
    param.type !== undefined ||
    uses.some((use) => !callGiven(file, use) && !SHARED_METHODS.test(methodOn(file, use)?.name ?? ""))
  );
}

/** How long a value is kept, from the shortest to the longest. */
export enum Lifetime {
  Statement,
  /** The value is kept in a local variable, possibly inside another value, such as a parser that wraps the stream. */
  Local,
  Returned,
  Stored,
}

/**
 * Matches the methods by which the containers of `std` keep their argument. Any function of such a name whose source is
 * not available is assumed to keep its argument.
 */
const STORING_METHODS = /^(?:append|prepend|insert|put|fetchPut|getOrPutValue|add|push|set)(?:[A-Z]\w*)?$/;

/**
 * Returns how long a value, such as a stream, is kept by the code that uses it. `known` caches the answer for each
 * parameter that has been followed, which also stops the search at recursive functions.
 */
export function lifetimeOf(unit: Unit, value: Node, known = new Map<Param, Lifetime>()): Lifetime {
  const { file } = unit;
  const parent = file.nodeIndex.parentOf(value) as Node;
  const longest = (home: Unit, nodes: readonly Node[]): Lifetime =>
    Math.max(Lifetime.Statement, ...nodes.map((node) => lifetimeOf(home, node, known)));
  switch (parent.kind) {
    case Kind.Field:
    case Kind.Block:
    case Kind.Defer:
      return Lifetime.Statement;
    case Kind.BuiltinCall:
      return file.tokens.spells(parent.first, "@as") ? lifetimeOf(unit, parent, known) : Lifetime.Statement;
    case Kind.VarDecl: {
      const local = localHolding(file, value);
      return local ? Math.max(Lifetime.Local, longest(unit, mentionNodes(file, local))) : Lifetime.Stored;
    }
    case Kind.Assign:
      return isDiscard(file.tokens, parent) || parent.target === value ? Lifetime.Statement : Lifetime.Stored;
    case Kind.Jump:
      return file.tokens.tags[parent.first] === Tag.Return ? Lifetime.Returned : Lifetime.Stored;
    case Kind.Call: {
      const recipient = recipientOf(unit, parent, value);
      if (recipient && !known.has(recipient.param)) {
        known.set(recipient.param, Lifetime.Statement);
        known.set(recipient.param, longest(recipient.unit, mentionsOfParameter(recipient.unit.file, recipient.param)));
      }
      const unseen = STORING_METHODS.test(file.tokens.name(parent.callee.last)) ? Lifetime.Stored : Lifetime.Returned;
      const inside = recipient ? known.get(recipient.param) : unseen;
      if (inside === Lifetime.Stored) return inside;
      return inside === Lifetime.Returned && !isPlainData(withoutError(unit.typeOf(parent)))
        ? lifetimeOf(unit, parent, known)
        : Lifetime.Statement;
    }
    default:
      return lifetimeOf(unit, parent, known);
  }
}

function isPlainData(type: Type): boolean {
  return type.kind === "primitive" || ("child" in type && isPlainData(type.child));
}

/** If `argument` is passed to a function of the standard library, returns its full name, such as `std.fmt.format`. */
export function libraryFunctionGiven(unit: Unit, argument: Node): string | undefined {
  const call = callGiven(unit.file, argument);
  return call && namedPath(unit.typeOf(call.callee));
}
