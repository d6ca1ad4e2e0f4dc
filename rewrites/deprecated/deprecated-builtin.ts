import { layoutOf } from "../../src/fixups/layout.js";
import { insertBefore, unwrapCall } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { deprecationInDoc, deprecationOf } from "../../src/project/deprecations/deprecations.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type BuiltinCall, Kind } from "../../src/syntax/ast.js";
import { builtinCalls } from "../../src/syntax/queries.js";
import type { Rule } from "../shared/rule.js";

export const deprecatedBuiltin: Rule = {
  name: "deprecated-builtin",
  task: "deprecated",
  summary: "Lowers `@deprecated` to a doc comment",
  explanation:
    "No compiler takes `@deprecated(value)` or `@deprecated();`. One that marks no declaration, or has other " +
    "arguments, is only listed.",
  example: `
 pub const size = 4;
-pub const len = @deprecated(size);
+/// Deprecated: use \`size\`.
+pub const len = size;
 
-pub fn reset() void {
-    @deprecated();
-}
+/// Deprecated.
+pub fn reset() void {}
`,
  isPermanent: true,

  check: (file) =>
    builtinCalls(file.tokens, file.nodeIndex, "@deprecated").map((call) => {
      const fixups = lower(file, call);
      return {
        severity: "error",
        message: "invalid builtin function: '@deprecated'",
        span: file.tokens.span(call.first),
        fix: fixups && { title: "Say it in a doc comment", fixups },
      };
    }),
};

/**
 * Returns the fixups that turn a call of `@deprecated` into a doc comment. Returns undefined unless the call is the
 * whole value of a container-level declaration, or a statement directly in the body of a container-level function.
 */
function lower(file: SourceFile, call: BuiltinCall): Fixup[] | undefined {
  const { tokens, nodeIndex } = file;
  const layout = layoutOf(file);
  const parent = nodeIndex.parentOf(call);
  const isStatement = parent?.kind === Kind.Block && call.args.length === 0;
  const declaration = isStatement ? nodeIndex.parentOf(parent) : parent;
  if (declaration?.kind !== Kind.Function && declaration?.kind !== Kind.VarDecl) return undefined;
  if (!isStatement && (declaration.kind !== Kind.VarDecl || declaration.value !== call)) return undefined;
  if (!isStatement && call.args.length !== 1) return undefined;
  const message = deprecationOf(file, declaration);
  if (message === undefined || nodeIndex.parentOf(declaration)?.kind !== Kind.Container) return undefined;
  const { first } = declaration;
  const lineBreak = layout.newlineAt(first) + layout.indentAt(first);
  const doc = `${tokens.endsLine(first - 1) ? "" : lineBreak}/// ${message}${lineBreak}`;
  return [
    ...(deprecationInDoc(file, declaration) === undefined ? splices([insertBefore(file, first, doc)]) : []),
    ...(isStatement ? [{ kind: "remove", node: call } as const] : splices(unwrapCall(file, call))),
  ];
}
