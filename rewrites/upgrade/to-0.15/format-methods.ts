import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { removeItems, replaceRun } from "../../../src/fixups/splices.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, optionsOf, type Type } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Fn, Kind, type Node, type Param } from "../../../src/syntax/ast.js";
import { callOf, hasKeyword, isDiscard, isTry, statementAround } from "../../../src/syntax/queries.js";
import { childrenOf, walk } from "../../../src/syntax/walk.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { typesOf } from "../matching/instantiations.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { handledBy, returnsCapture } from "../streams/failures.js";
import { callGiven, localUses, mentionNodes, recipientsOf } from "../streams/flow.js";
import { hasFormatWith, keepAsFormatWith, oldCallFindings } from "./format-with.js";

export const formatMethods: Rule = {
  name: "format-methods",
  task: "upgrade",
  summary: "Gives a `format` method the two parameters of 0.15",
  explanation:
    "It also takes a function that is given to `std.fmt.Formatter`. A method that looks at its specifier or its " +
    "options is kept as `formatWith`, and the placeholders that give it those call it through `fmtWith`. Any other failure inside the method becomes `WriteFailed`, " +
    "which is the only error that it may return.",
  example: `
 const std = @import("std");
 
 pub const Id = struct {
     number: u32,
 
-    pub fn format(id: Id, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
+    pub fn format(id: Id, writer: *std.Io.Writer) std.Io.Writer.Error!void {
         try writer.print("#{d}", .{id.number});
     }
 };
`,
  isPermanent: true,
  needs: "project",
  step: 15,

  check(file, context) {
    const methods = nodesAt(file, Tag.Fn).flatMap((fn) => {
      if (fn.kind !== Kind.Function || fn.name === NO_TOKEN) return [];
      if (fn.params.length === 2 && file.tokens.spells(fn.name, "jsonStringify") && context.journey.mayPredate(15))
        return reportJsonHook(context.unitOf(file), fn);
      if (!hasOldParameters(file, fn)) return [];
      const unit = context.unitOf(file);
      return isOldFormatMethod(file, fn) || servesAsFormatMethod(unit, fn) ? port(unit, fn) : [];
    });
    return file.tokens.occurrences.has("format") ? [...methods, ...oldCallFindings(context.unitOf(file))] : methods;
  },
};

function hasOldParameters({ tokens }: SourceFile, { name, params }: Fn): boolean {
  if (name === NO_TOKEN || params.length !== 4) return false;
  const [, specifier, options, writer] = params;
  // A method that already takes a `*std.Io.Writer` is assumed to have been upgraded by hand, and to be called directly.
  if (writer.type?.kind === Kind.PointerType && tokens.spells(writer.last, "Writer")) return false;
  const isSpecifier = !specifier.type || tokens.tags[specifier.first] === Tag.Comptime;
  return (
    isSpecifier && (options.type ? /Options$/.test(tokens.slice(options.last)) : tokens.slice(options.name) !== "args")
  );
}

export function isOldFormatMethod(file: SourceFile, fn: Fn): boolean {
  return hasOldParameters(file, fn) && file.tokens.spells(fn.name, "format") && hasKeyword(file.tokens, fn, Tag.Pub);
}

/** Whether `fn` is given to `std.fmt.Formatter`, or is the value of a `pub const format`. */
function servesAsFormatMethod(unit: Unit, fn: Fn): boolean {
  const binding = unit.file.references.bindingAt(fn.name);
  const mentions = binding ? mentionNodes(unit.file, binding) : [];
  // A function that is also called directly is left alone, since those calls would keep their old arguments.
  if (mentions.some((mention) => callOf(unit.file.nodeIndex, mention))) return false;
  return mentions.some((mention) => {
    const holder = unit.file.nodeIndex.parentOf(mention);
    if (holder?.kind === Kind.VarDecl) return codeOf(unit.file, holder).startsWith("pub const format =");
    const call = callGiven(unit.file, mention);
    return call !== undefined && /^std\.fmt\.(?:Formatter|Alt)$/.test(namedPath(unit.typeOf(call.callee)) ?? "");
  });
}

function mentionsOf(file: SourceFile, { name }: Param): Node[] {
  const binding = file.references.bindingAt(name);
  return binding ? mentionNodes(file, binding) : [];
}

/**
 * Before 0.15, a `format` method also took a specifier (the `x` of `{x}`) and options (such as a width). These are the
 * uses of those two parameters that can be removed along with them.
 */
interface IdleUses {
  /** The statements that only discard the two parameters, or only reject an unsupported specifier. */
  readonly removed: ReadonlySet<Node>;
  /** The calls that pass the two parameters to another `format` method, which does not need them either. */
  readonly forwards: ReadonlySet<Call>;
}

/**
 * Finds the uses of a `format` method's specifier and options, or returns undefined if the method really needs either.
 * It follows calls into other `format` methods. `outer` holds the methods that are already being followed, which ends a
 * recursion.
 */
function usesOfSpecifier(unit: Unit, fn: Fn, outer: readonly Fn[] = []): IdleUses | undefined {
  const { file } = unit;
  const [removed, forwards] = [new Set<Node>(), new Set<Call>()];
  for (const mention of fn.params.slice(1, 3).flatMap((param) => mentionsOf(file, param))) {
    const statement = statementAround(file.nodeIndex, mention);
    const call = callGiven(file, mention);
    const isForward =
      call?.args.length === 3 && call.callee.kind === Kind.Field && file.tokens.spells(call.callee.last, "format");
    if (statement && (isDiscard(file.tokens, statement) || REJECTS_SPECIFIER.test(codeOf(file, statement))))
      removed.add(statement);
    else if (isForward && !typesOf(unit, call.callee.object).some((type) => needsSpecifier(type, [...outer, fn])))
      forwards.add(call);
    else return undefined;
  }
  return { removed, forwards };
}

/**
 * Tells whether the `format` method of the type `value` depends on the specifier or the options. That includes a method
 * which the upgrade has already renamed to `formatWith` for that reason.
 */
export function needsSpecifier(value: Type, outer: readonly Fn[] = []): boolean {
  return optionsOf(behindPointer(value)).some((type) => {
    if (type.kind !== "container") return false;
    const { unit } = type.frame;
    const method = membersOf(type).declarations.get("format");
    const isOld = method?.kind === Kind.Function && isOldFormatMethod(unit.file, method);
    return isOld ? !outer.includes(method) && !usesOfSpecifier(unit, method, outer) : hasFormatWith(type);
  });
}

function port(unit: Unit, fn: Fn): Finding {
  const { file } = unit;
  const writer = fn.params[3];
  const place = { first: fn.name, last: fn.name };
  const message = "a 'format' method changed in 0.15: it takes only the value and a *std.Io.Writer";
  const uses = usesOfSpecifier(unit, fn);
  if (!uses) {
    const advice = "this one looks at its specifier or options, so write a method for each form, for std.fmt.alt";
    const edits = isOldFormatMethod(file, fn) ? keepAsFormatWith(unit, fn) : undefined;
    return changed(file, place, `${message}; ${edits ? "keep this one as formatWith" : advice}`, edits);
  }
  if (returnsCapture(file, fn)) return changed(file, place, `${message}; let it return no error but error.WriteFailed`);
  const { removed, forwards } = uses;
  const type = spellAt(unit, fn, "std.Io.Writer");
  const result = { first: fn.returnType.first - (fn.infersError ? 1 : 0), last: fn.returnType.last };
  const edits = [
    ...removeItems(file, fn.params, (index) => index === 1 || index === 2),
    ...replaceRun(file, writer.type ?? { first: writer.last, last: writer.last }, `*${type}`),
    ...replaceRun(file, result, `${type}.Error!void`),
    ...[...forwards].flatMap(({ args }) => removeItems(file, args, (index) => index < 2)),
    ...otherFailures(unit, fn, writer).flatMap((failure) => asWriteFailed(file, failure)),
  ];
  return changed(
    file,
    place,
    message,
    edits,
    [...removed].map((node): Fixup => ({ kind: "remove", node })),
  );
}

/** Matches a statement that only checks that the format specifier is empty, such as `comptime assert(fmt.len == 0)`. */
const REJECTS_SPECIFIER =
  /^(?:comptime )?(?:[\w.]*assert\(\w+\.len == 0\)|if \((?:comptime )?\w+\.len (?:!=|>) 0\)[\s{]*(?:return )?(?:[\w.]*invalidFmtError|@compileError)\([^;]*\);?[\s}]*)$/;

/**
 * Returns the `try` and `return` expressions through which `fn` may return an error that does not come from writing to
 * `writer`. A call that passes `writer` to a function with such errors counts too.
 */
function otherFailures(unit: Unit, fn: Fn, writer: Param): Node[] {
  const { file } = unit;
  const uses = mentionsOf(file, writer).flatMap((mention) => localUses(file, mention).uses);
  return ownFailures(file, fn, writer).concat(
    uses.flatMap((use) => {
      const user = file.nodeIndex.parentOf(callGiven(file, use) ?? use);
      const mayFail = recipientsOf(unit, use).some(
        (one) => !isOldFormatMethod(one.unit.file, one.fn) && ownFailures(one.unit.file, one.fn, one.param).length > 0,
      );
      return mayFail && (user?.kind === Kind.Prefix || user?.kind === Kind.Jump) ? user : [];
    }),
  );
}

/**
 * Returns each `try` in `fn` that does not mention `writer`, and each `return error.X` other than `WriteFailed`. Unlike
 * `otherFailures`, it does not look into the functions that `fn` calls.
 */
function ownFailures(file: SourceFile, fn: Fn, writer: Param): Node[] {
  const mentions = mentionsOf(file, writer).flatMap((mention) => localUses(file, mention).uses);
  const failures: Node[] = [];
  walk(fn.body ?? fn, (node) => {
    const isTried = isTry(node);
    const fails = isTried
      ? !mentions.some(({ first }) => node.first < first && first <= node.last)
      : node.kind === Kind.Jump &&
        node.value?.kind === Kind.ErrorValue &&
        !file.tokens.spells(node.last, "WriteFailed");
    if (fails && file.nodeIndex.closest(node, ({ kind }) => kind === Kind.Function) === fn) failures.push(node);
  });
  return failures;
}

function asWriteFailed(file: SourceFile, failure: Node): Edit[] {
  const [source] = childrenOf(failure);
  return source.kind === Kind.ErrorValue
    ? replaceRun(file, source, "error.WriteFailed")
    : handledBy(file, source, "return error.WriteFailed");
}

/**
 * Reports where a `jsonStringify` method may return an error that does not come from writing. From 0.15 on it may only
 * return `error.WriteFailed`. There is no fix, since the user has to decide how to handle the other errors.
 */
function reportJsonHook(unit: Unit, fn: Fn): Finding[] {
  const message = "'jsonStringify' may only fail with error.WriteFailed from 0.15 on: catch this error";
  return otherFailures(unit, fn, fn.params[1]).map((failure) => changed(unit.file, failure, message));
}
