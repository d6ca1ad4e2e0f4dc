import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { behindPointer, unwrapped } from "../../../src/project/types/types.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Assign, type Fn, Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf, isDiscard } from "../../../src/syntax/queries.js";
import { calledOwner } from "../../shared/receivers.js";
import { type Finding, fixAcross, type Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { atStartOf } from "./passing/first-statement.js";

export const signalHandlers: Rule = {
  name: "signal-handlers",
  task: "upgrade",
  summary: "Lets the handler of a signal take a `std.posix.SIG`",
  explanation: "A handler that uses the signal as a number gets a constant with that number.",
  example: `
 const std = @import("std");
 
-fn ignore(_: i32) callconv(.c) void {}
+fn ignore(_: std.posix.SIG) callconv(.c) void {}
 
 pub const action: std.posix.Sigaction = .{ .handler = .{ .handler = ignore }, .mask = undefined, .flags = 0 };
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    const unit = context.unitOf(file);
    const values = new Set(
      [...handlerFields(file), ...handlersByType(unit)].flatMap((value) => alternativesOf(file, value)),
    );
    return [...values].flatMap((handler) => mend(unit, handler) ?? []);
  },
};

/**
 * Returns the `f` of each `.handler = .{ .handler = f }` and `.handler.handler = f`, and likewise for the field
 * `sigaction`. The search goes by these field names, because the type `Sigaction` is seldom written on the initializer
 * itself.
 */
function handlerFields({ tokens, nodeIndex }: SourceFile): Node[] {
  if (!tokens.occurrences.has("Sigaction") && !tokens.occurrences.has("sigaction")) return [];
  return tokens.occurrences.of("handler").flatMap((token) => {
    if (/^\.handler\.(?:handler|sigaction) =$/.test(tokens.slice(token - 1, token + 3)))
      return (nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Assign) as Assign).value;
    const union =
      tokens.tags[token + 1] === Tag.Equal && tokens.tags[token + 3] === Tag.LBrace
        ? nodeIndex.nodeAt(token + 3)
        : undefined;
    return (
      (union?.kind === Kind.Init && (fieldOf(tokens, union, "handler") ?? fieldOf(tokens, union, "sigaction"))) || []
    );
  });
}

/** Returns the uses of this file's functions in places of the type `Sigaction.handler_fn` or `sigaction_fn`. */
function handlersByType(unit: Unit): Node[] {
  const { file } = unit;
  const functions = nodesAt(file, Tag.Callconv).filter((node) => node.kind === Kind.Function);
  return functions
    .flatMap(({ name }) => mentionNodes(file, file.references.bindingAt(name)))
    .filter((mention) => {
      const wanted = unwrapped(expectedType(unit.frame, mention));
      return wanted.kind === "library" && /\.(?:handler|sigaction)_fn$/.test(wanted.path);
    });
}

function mend(unit: Unit, value: Node): Finding | undefined {
  const handler = behindPointer(unit.typeOf(value));
  if (handler.kind !== "function" || typeNamedBy(handler.frame, handler.node.params[0]?.type).kind !== "primitive")
    return undefined;
  const finding = changed(
    unit.file,
    value,
    "a signal's handler changed in 0.16: it takes a std.posix.SIG, not an integer",
  );
  const home = handler.frame.unit;
  const edits = takingSignal(home, handler.node);
  return edits
    ? { ...finding, fix: fixAcross(unit, "Write it the new way", new Map([[home, splices(edits)]])) }
    : finding;
}

/** The functions of `std.posix` that take a signal. */
const TAKING_SIGNALS = new Set(["sigaction", "sigaddset", "sigdelset", "sigismember", "raise", "kill"]);

/**
 * Returns the edits that change the type of a handler's first parameter to `std.posix.SIG`. If the handler uses it as a
 * number, the parameter is renamed, and a constant with the old name holds the number. Returns undefined if the handler
 * uses that parameter both as a number and as a signal, or if some code calls the handler directly.
 */
function takingSignal(unit: Unit, fn: Fn): Edit[] | undefined {
  const { file } = unit;
  const { tokens, nodeIndex, references } = file;
  const [{ name, type }] = fn.params;
  const binding = references.bindingAt(fn.name);
  if (!fn.body || !type || !binding || callersOf({ unit, binding }, fn).calls.length > 0) return undefined;
  const parameter = references.bindingAt(name);
  const users = (parameter ? references.mentionsOf(parameter) : [])
    .map((token) => nodeIndex.parentOf(nodeIndex.nodeAt(token)) as Node)
    .filter((user) => !isDiscard(tokens, user));
  const wantsSignal = (user: Node): boolean =>
    user.kind === Kind.Call
      ? TAKING_SIGNALS.has(tokens.name(user.callee.last)) && /^std\./.test(calledOwner(unit, user) ?? "")
      : (user.kind === Kind.Switch ||
          (user.kind === Kind.Binary && [Tag.EqualEqual, Tag.BangEqual].includes(user.operator))) &&
        /\bSIG\./.test(codeOf(file, user));
  const retyping = replaceRun(file, type, spellAt(unit, fn, "std.posix.SIG"));
  if (users.every(wantsSignal)) return retyping;
  if (users.some(wantsSignal)) return undefined;
  const signal = freeName(file, fn, "signal", "raised_signal");
  const number = `const ${tokens.slice(name)}: ${codeOf(file, type)} = @intCast(@intFromEnum(${signal}));`;
  return [...replaceRun(file, { first: name, last: name }, signal), ...retyping, atStartOf(file, fn.body, number)];
}
