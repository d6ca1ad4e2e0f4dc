import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { removeItems, replaceRun } from "../../../src/fixups/splices.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, optionsOf, type Type } from "../../../src/project/types/types.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { type Call, type Fn, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, isDiscard, statementAround, stringOf } from "../../../src/syntax/queries.js";
import { someNode } from "../../../src/syntax/walk.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { typesOf } from "../matching/instantiations.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { returnsCapture } from "../streams/failures.js";
import { callGiven, mentionsOfParameter } from "../streams/flow.js";
import { hasFormatWith, keepAsFormatWith, oldCallFindings } from "./format-with.js";
import { jsonHookFindings } from "./json-hooks.js";
import { hasOldParameters, isOldFormatMethod } from "./old-format-signature.js";
import { asWriteFailed, otherFailures } from "./other-failures.js";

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
  step: 15,

  check(file, context) {
    const methods = nodesAt(file, Tag.Fn).flatMap((fn) => {
      if (fn.kind !== Kind.Function || fn.name === NO_TOKEN) return [];
      if (fn.params.length === 2 && file.tokens.spells(fn.name, "jsonStringify") && context.journey.mayPredate(15))
        return jsonHookFindings(context.unitOf(file), fn);
      if (!hasOldParameters(file, fn)) return [];
      const unit = context.unitOf(file);
      return isOldFormatMethod(file, fn) || servesAsFormatMethod(unit, fn) ? port(unit, fn) : [];
    });
    return file.tokens.occurrences.has("format") ? [...methods, ...oldCallFindings(context.unitOf(file))] : methods;
  },
};

/** Whether `fn` is given to `std.fmt.Formatter` or `std.fmt.Alt`, or is the value of a `pub const format`. */
function servesAsFormatMethod(unit: Unit, fn: Fn): boolean {
  const binding = unit.file.references.bindingAt(fn.name);
  const mentions = mentionNodes(unit.file, binding);
  // A function that is also called directly is left alone, since those calls would keep their old arguments.
  if (mentions.some((mention) => callOf(unit.file.nodeIndex, mention))) return false;
  return mentions.some((mention) => {
    const holder = unit.file.nodeIndex.parentOf(mention);
    if (holder?.kind === Kind.VarDecl) return codeOf(unit.file, holder).startsWith("pub const format =");
    const call = callGiven(unit.file, mention);
    return call !== undefined && /^std\.fmt\.(?:Formatter|Alt)$/.test(namedPath(unit.typeOf(call.callee)) ?? "");
  });
}

/**
 * Before 0.15, a `format` method also took a specifier (the `x` of `{x}`) and options (such as a width). These are the
 * uses of those two parameters that can be removed along with them.
 */
interface IdleUses {
  /** The statements that only discard the two parameters, or only reject an unsupported specifier. */
  readonly removed: ReadonlySet<Node>;
  /** The calls that pass the two parameters to another `format` method, which is not known to need them. */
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
  const [specifiers, options] = [1, 2].map((index) => mentionsOfParameter(file, fn.params[index]));
  const mentions = [...specifiers, ...options];
  const isIdleDiscard = (statement: Node): boolean =>
    isDiscard(file.tokens, statement) &&
    !someNode(statement.value, (node) => node.kind === Kind.Identifier && !mentions.includes(node));
  for (const mention of mentions) {
    const statement = statementAround(file.nodeIndex, mention);
    const call = callGiven(file, mention);
    const isForward =
      call?.args.length === 3 &&
      call.callee.kind === Kind.Field &&
      file.tokens.spells(call.callee.last, "format") &&
      (specifiers.includes(call.args[0]) || stringOf(file.tokens, call.args[0]) === "") &&
      (options.includes(call.args[1]) || codeOf(file, call.args[1]) === ".{}");
    if (statement && (isIdleDiscard(statement) || REJECTS_SPECIFIER.test(codeOf(file, statement))))
      removed.add(statement);
    else if (isForward && !typesOf(unit, call.callee.object).some((type) => needsSpecifier(type, [...outer, fn])))
      forwards.add(call);
    else return undefined;
  }
  return { removed, forwards };
}

/**
 * Tells whether the `format` method of the type `value` depends on the specifier or the options. That includes a method
 * which the upgrade has already renamed to `formatWith`, as it does to keep those two parameters.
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
    ...otherFailures(unit, fn, writer).flatMap((failure) => asWriteFailed(unit, failure)),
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
