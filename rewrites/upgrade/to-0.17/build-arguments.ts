import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { type Run, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isEmptyList, isOrelse, statementAround, statementEnd } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { addHelper } from "../matching/helpers.js";
import { rewritten } from "../matching/new-code.js";
import { releaseNames } from "../matching/released-names.js";
import { codeOf } from "../matching/source-text.js";

const findArguments = searchFor({ match: "$b.args", types: { b: "std.Build" } });

export const buildArguments: Rule = {
  name: "build-arguments",
  task: "upgrade",
  summary: "Passes the arguments after `--` to a run step in the new way",
  explanation:
    "For a statement that does nothing but hand `b.args` to run steps. A script can no longer read them itself. One " +
    "that does gets them from a new option `-Darg`, and each such place is listed as a changed meaning.",
  example: `
 const std = @import("std");
 
 pub fn forward(b: *std.Build, run: *std.Build.Step.Run) void {
-    if (b.args) |args| {
-        run.addArgs(args);
-    }
+    run.addPassthruArgs();
     b.default_step.dependOn(&run.step);
 }
`,
  isPermanent: true,
  step: 17,

  check: (file, context) =>
    findArguments(context.unitOf(file)).flatMap(({ unit, node, holes }) => {
      const message = "'Build.args' is gone in 0.17: ";
      const edits = forward(file, node);
      if (edits)
        return changed(file, node, `${message}call addPassthruArgs on the run step`, edits, releaseNames(file, [node]));
      if (file.tokens.tags[node.last + 1] === Tag.Equal) return [];
      const helper = addHelper(unit, OPTION);
      const call = replaceRun(file, node, `${helper.name}(${codeOf(file, holes.b)})`);
      return changed(file, node, `${message}a script that reads them needs an option`, [...call, ...helper.edits]);
    }),
};

const OPTION_SUMMARY =
  "/// The values of `-Darg`, which stand for the arguments after `--` that a script no longer sees.";

const OPTION = `${OPTION_SUMMARY}
fn $scriptArguments($b: *std.Build) ?[]const []const u8 {
    // An option may be declared only once.
    _ = $b.available_options_map.orderedRemove("arg");
    return $b.option([]const []const u8, "arg", "An argument for the build script; may be repeated");
}`;

/**
 * Finds the calls of the function that the upgrade added in place of `b.args`. That function reads the option `-Darg`,
 * so the user has to pass these arguments to `zig build` in a new way.
 */
export function readsOfArguments(unit: Unit): Run[] {
  const { text, references, tree } = unit.file;
  const helper = text.includes(OPTION_SUMMARY)
    ? references.lookUp(addHelper(unit, OPTION).name, tree.root.last)
    : undefined;
  return (helper ? references.mentionsOf(helper) : []).map((token) => ({ first: token, last: token }));
}

/**
 * Replaces the statement around `args`, the expression `b.args`, with calls of `run.addPassthruArgs()`. Returns
 * undefined unless all that the statement does is to pass those arguments to `Run` steps.
 */
function forward(file: SourceFile, args: Node): Edit[] | undefined {
  const { tokens, nodeIndex } = file;
  const statement = statementAround(nodeIndex, args);
  const steps = statement && stepsGiven(file, statement, (list) => withoutDefault(list) === args);
  if (!statement || !steps?.length) return undefined;
  const calls = steps.map((step) => `${codeOf(file, step)}.addPassthruArgs();`);
  return [rewritten(file, { first: statement.first, last: statementEnd(tokens, statement) }, calls.join("\n"))];
}

/** Returns the `list` of `list orelse &.{}`. Any other node is returned unchanged. */
function withoutDefault(node: Node): Node {
  return isOrelse(node) && isEmptyList(node.right) ? node.left : node;
}

/**
 * Returns each `run` to which `code` passes all the arguments, by `run.addArgs(list)` or by `run.addArg` in a loop.
 * `isList` recognizes the list of arguments. Returns undefined if `code` does anything else.
 */
function stepsGiven(file: SourceFile, code: Node, isList: (node: Node) => boolean): Node[] | undefined {
  const { tokens, references } = file;
  if (code.kind === Kind.Block) {
    const steps = code.statements.map((statement) => stepsGiven(file, statement, isList));
    return steps.every((some) => some !== undefined) ? steps.flat() : undefined;
  }
  if (code.kind !== Kind.If && code.kind !== Kind.For) return receiversOfCall(file, code, "addArgs", isList);
  if (code.otherwise) return undefined;
  const { body, payload } = code.branch;
  const capture = payload && references.bindingAt(payload.captures[0].name);
  const isCapture = (node: Node): boolean =>
    node.kind === Kind.Identifier && capture !== undefined && references.bindingAt(node.first) === capture;
  if (code.kind === Kind.For) {
    const only = body.kind === Kind.Block && body.statements.length === 1 ? body.statements[0] : body;
    return code.inputs.length === 1 && isList(code.inputs[0])
      ? receiversOfCall(file, only, "addArg", isCapture)
      : undefined;
  }
  const { condition } = code;
  if (isList(condition)) return stepsGiven(file, body, isCapture);
  const length = condition.kind === Kind.Binary ? condition.left : undefined;
  const isNotEmpty =
    length?.kind === Kind.Field &&
    isList(length.object) &&
    /^len (?:>|!=) 0$/.test(tokens.slice(length.last, condition.last));
  return isNotEmpty ? stepsGiven(file, body, isList) : undefined;
}

/** If `call` is `step.method(argument)` and `fits` accepts the argument, returns a list that holds just `step`. */
function receiversOfCall(
  { tokens }: SourceFile,
  call: Node,
  method: string,
  fits: (argument: Node) => boolean,
): Node[] | undefined {
  if (call.kind !== Kind.Call || call.callee.kind !== Kind.Field || call.args.length !== 1) return undefined;
  return tokens.spells(call.callee.last, method) && fits(call.args[0]) ? [call.callee.object] : undefined;
}
