import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { replaceRun, unwrapCall } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import type { Binding } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type BuiltinCall, Kind, type Node } from "../../src/syntax/ast.js";
import { branchesOf, builtinCalls, isDiscard, isInBlock, statementEnd } from "../../src/syntax/queries.js";
import { FreshNames } from "../shared/fresh-names.js";
import type { Finding, Rule } from "../shared/rule.js";

export const hideBuiltin: Rule = {
  name: "hide-builtin",
  task: "fix",
  summary: "Lowers `@hide(x)` to a comment",
  explanation:
    "No compiler has `@hide`, so it becomes the comment that `hidden-name` checks. A declaration that reuses the " +
    "hidden name gets a fresh one. A `@hide` that is the whole body of a branch or a `defer` is only listed.",
  example: `
 fn descend(depth: u8, budget: u8) u8 {
-    var left = @hide(budget);
-    const depth = @hide(depth) + 1;
-    left -= depth;
+    var left = budget; // @hide(budget)
+    const depth_2 = depth + 1; // @hide(depth)
+    left -= depth_2;
     return left;
 }
`,
  isPermanent: true,

  check(file) {
    const renamed = new Map<Binding | undefined, string>();
    return builtinCalls(file.tokens, file.nodeIndex, "@hide").flatMap((call) => lower(file, call, renamed) ?? []);
  },
};

function lower(file: SourceFile, call: BuiltinCall, renamed: Map<Binding | undefined, string>): Finding | undefined {
  const { tokens, nodeIndex, references } = file;
  const statement = nodeIndex.closest(call, (node) => isInBlock(nodeIndex, node));
  if (!statement || call.args.length !== 1 || call.args[0].kind !== Kind.Identifier) return undefined;
  const error = {
    severity: "error",
    message: "invalid builtin function: '@hide'",
    span: tokens.span(call.first),
  } as const;
  if (statement !== call && isValueIgnored(file, call)) {
    const message = "a name is hidden until the end of a block, so make this a statement of one";
    return { ...error, notes: [{ message, span: error.span }] };
  }
  const name = call.args[0].first;
  const hidden = references.bindingAt(name);
  const comment = `// @hide(${renamed.get(hidden) ?? tokens.slice(name)})`;
  const standsAlone = statement === call || (isDiscard(tokens, statement) && statement.value === call);
  const fixups: Fixup[] = standsAlone
    ? [{ kind: "remove", node: statement, leaving: comment }]
    : [...splices(unwrapCall(file, call)), { kind: "comment", after: statementEnd(tokens, statement), text: comment }];
  const successor = statement.kind === Kind.VarDecl && tokens.nameIds[statement.name] === tokens.nameIds[name];
  const binding = successor ? references.bindingAt(statement.name) : undefined;
  if (binding && !renamed.has(binding)) {
    const fresh = file.once(FreshNames.of).take(tokens.name(name).replace(/^\d|\W/g, "_"));
    renamed.set(binding, fresh);
    const rename = (token: Token): Fixup[] => splices(replaceRun(file, { first: token, last: token }, fresh));
    fixups.push(...[binding.name, ...references.mentionsOf(binding)].flatMap(rename));
  }
  return {
    ...error,
    fix: { title: `Write '${comment}' instead`, fixups },
    cures: binding ? [binding.name] : [],
  };
}

/**
 * Whether `node` is a statement, or the whole body of a branch of one, as in `if (c) node;` and `defer node;`. Nothing
 * then receives its value, unlike in `const x = node;`.
 */
function isValueIgnored({ nodeIndex }: SourceFile, node: Node): boolean {
  const outermost = nodeIndex.closest(node, (inner) => !isResultOf(nodeIndex.parentOf(inner), inner));
  return outermost !== undefined && isInBlock(nodeIndex, outermost);
}

function isResultOf(parent: Node | undefined, child: Node): boolean {
  if (!parent) return false;
  if (parent.kind === Kind.Prefix) return [Tag.Comptime, Tag.Nosuspend, Tag.Suspend].includes(parent.operator);
  if (parent.kind === Kind.Binary) return parent.operator === Tag.Orelse && parent.right === child;
  if (parent.kind === Kind.Switch) return parent.condition !== child;
  return parent.kind === Kind.Group || branchesOf(parent).some(({ body }) => body === child);
}
