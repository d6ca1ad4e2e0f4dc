import { remembered } from "../../../src/base/collections.js";
import { splices } from "../../../src/fixups/table.js";
import { fileNameOf, withSlashes } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { WholeProject } from "../../../src/project/workspace.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type BuiltinCall, Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isBuiltin, stringOf } from "../../../src/syntax/queries.js";
import { type ChangeSet, fixAcross, type Rule } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { filesReachedFrom, projectAround } from "../matching/file-reach.js";
import { changed } from "../matching/findings.js";
import { commentsIn } from "../matching/new-code.js";
import { codeOf } from "../matching/source-text.js";
import { type Header, modulesIn, type ScriptModule, translateFor } from "./translate-step.js";

export const cImport: Rule = {
  name: "c-import",
  task: "upgrade",
  summary: "Replaces `@cImport` with a module that a step of `build.zig` translates",
  explanation:
    "The includes and macros become a header that the build writes. The step gets the include paths, macros and " +
    "system libraries of each module that holds the file. Upgrade `build.zig` in the same run.\n\n" +
    "A `@cImport` that is computed, or that is meant for only some targets, is listed: the step would run for all of them.",
  example: `
-pub const c = @cImport(@cInclude("stdio.h"));
+pub const c = @import("c");
`,
  isPermanent: true,
  needs: "project",
  step: 17,

  check: (file, context) =>
    cImportsIn(file).map((call) => {
      const unit = context.unitOf(file);
      const { changeSet, refusals } = planFor(projectAround(unit));
      const refusal = refusals.get(call);
      const advice = "translate the header with b.addTranslateC, and import its module";
      const message = `'@cImport' is gone in 0.17: ${advice}${refusal ? `; ${refusal}` : ""}`;
      const fix = refusal ? undefined : fixAcross(unit, "Translate the headers in build.zig", changeSet);
      return { ...changed(file, { first: call.first, last: call.first }, message), fix };
    }),
};

function cImportsIn({ text, tokens, nodeIndex }: SourceFile): BuiltinCall[] {
  return text.includes("@cImport") ? builtinCalls(tokens, nodeIndex, "@cImport") : [];
}

/**
 * Plans the replacement of every `@cImport` as one fix for the whole project, so that files with the same includes
 * share a module and its types.
 */
const planFor = remembered((project: WholeProject): { changeSet: ChangeSet; refusals: Map<Node, string> } => {
  const changeSet = new ChangeSetBuilder();
  const refusals = new Map<Node, string>();
  const headers = new Map<string, Header>();
  const needs = new Map<ScriptModule, Set<Header>>();
  for (const unit of project.units) {
    for (const call of cImportsIn(unit.file)) {
      const text = headerOf(unit.file, call);
      const modules = text === undefined ? "its includes or macros are computed" : modulesFor(project, unit, call);
      if (typeof modules === "string" || text === undefined) {
        refusals.set(call, String(modules));
        continue;
      }
      const header = headers.get(text) ?? { text, name: importNameFor(project, unit, call, [...headers.values()]) };
      headers.set(text, header);
      for (const module of modules) needs.set(module, (needs.get(module) ?? new Set<Header>()).add(header));
      changeSet.add(
        unit,
        splices([{ ...unit.file.tokens.span(call.first, call.last), text: `@import("${header.name}")` }]),
      );
    }
  }
  for (const [module, wanted] of needs) changeSet.add(module.script, splices(translateFor(module, [...wanted])));
  return { changeSet, refusals };
});

/**
 * Translates the body of a `@cImport` to C, keeping its comments: `@cInclude("a.h")` becomes `#include <a.h>`. Returns
 * undefined unless each statement is a `@cInclude`, `@cDefine` or `@cUndef` with literal arguments.
 */
function headerOf(file: SourceFile, call: BuiltinCall): string | undefined {
  const [body] = call.args;
  const statements = body?.kind === Kind.Block ? body.statements : call.args;
  const lines = statements.flatMap((statement, index) => [
    ...commentsIn(file, { first: statements[index - 1]?.first ?? call.first, last: statement.first }),
    directiveOf(file, statement),
  ]);
  const closing = commentsIn(file, { first: statements.at(-1)?.first ?? call.first, last: call.last });
  // In C, a backslash at the end of a comment would join the next line to it.
  return lines.includes(undefined) ? undefined : [...lines, ...closing].join("\n").replace(/\\$/gm, "");
}

function directiveOf(file: SourceFile, statement: Node): string | undefined {
  const { tokens } = file;
  const [first, second] = statement.kind === Kind.BuiltinCall ? statement.args : [];
  const name = stringOf(tokens, first);
  if (name === undefined) return undefined;
  if (isBuiltin(tokens, statement, "@cInclude")) return `#include <${name}>`;
  if (isBuiltin(tokens, statement, "@cUndef")) return `#undef ${name}`;
  if (!isBuiltin(tokens, statement, "@cDefine") || !second) return undefined;
  const value = codeOf(file, second) === "{}" ? "" : stringOf(tokens, second);
  return value === undefined ? undefined : `#define ${name} ${value}`.trimEnd();
}

const OF_ONE_SYSTEM = /windows|win32|darwin|macos|cocoa|android|emscripten|\b(?:free|open|net)bsd|\bmach\//i;

/**
 * Returns the modules of `build.zig` that contain the file `unit`, each of which has to import the translated C header.
 * If the `@cImport` cannot be replaced, it returns the reason as a string.
 */
function modulesFor(project: WholeProject, unit: Unit, call: BuiltinCall): ScriptModule[] | string {
  const isImportedBehindCheck = project.units.some((importer) =>
    builtinCalls(importer.file.tokens, importer.file.nodeIndex, "@import").some(
      (one) => isBehindTargetCheck(importer.file, one) && importer.importedPath(one) === unit.path,
    ),
  );
  const isOfOneSystem = OF_ONE_SYSTEM.test(`${fileNameOf(withSlashes(unit.path))} ${codeOf(unit.file, call)}`);
  if (isOfOneSystem || isImportedBehindCheck || isBehindTargetCheck(unit.file, call))
    return "it may be meant for only some targets, and the step would run for all";
  const holds = (root: string): boolean => filesReachedFrom(project, root).has(unit.path);
  const modules = project.units.flatMap(modulesIn).filter(({ root }) => holds(root));
  const isUntraced = project.listing?.roots?.some((root) => holds(root) && !modules.some((one) => one.root === root));
  if (modules.length === 0 || isUntraced) return "the modules that hold this file could not be found in build.zig";
  return modules.find(({ obstacle }) => obstacle)?.obstacle ?? modules;
}

/**
 * Tells whether `node` is inside an `if` or `switch` that may depend on the build target. Every condition counts except
 * a `@hasDecl(…)`, which is assumed to give the same answer on every target.
 */
function isBehindTargetCheck(file: SourceFile, node: Node): boolean {
  const branches = [...file.nodeIndex.allEnclosing(node, Kind.If), ...file.nodeIndex.allEnclosing(node, Kind.Switch)];
  return branches.some(({ condition }) => !isBuiltin(file.tokens, condition, "@hasDecl"));
}

/**
 * Chooses an unused module name for the header of a `@cImport`. For `const c = @cImport(…)` in `net.zig`, it tries `c`,
 * then `net_c`, then `net_c_2` and so on.
 */
function importNameFor({ units }: WholeProject, { file, path }: Unit, call: Node, others: readonly Header[]): string {
  const declaration = file.nodeIndex.parentOf(call);
  const own = declaration?.kind === Kind.VarDecl ? file.tokens.name(declaration.name) : "c";
  const stem = `${fileNameOf(withSlashes(path)).replace(/\.zig$/, "")}_${own}`.replace(/\W/g, "_");
  const isFree = (name: string): boolean =>
    /^\w+$/.test(name) &&
    !["std", "builtin", "root"].includes(name) &&
    !others.some((header) => header.name === name) &&
    !units.some(({ file: { text } }) => new RegExp(`(?:[iI]mport\\(|addOptions\\(|\\.name = )"${name}"`).test(text));
  let name = [own, stem].find(isFree);
  for (let number = 2; !name; number++) name = [`${stem}_${number}`].find(isFree);
  return name;
}
