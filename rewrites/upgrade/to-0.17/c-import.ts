import { remembered } from "../../../src/base/collections.js";
import { splices } from "../../../src/fixups/table.js";
import { fileNameOf, withSlashes } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isListedRoot, projectAround, type WholeProject } from "../../../src/project/workspace.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type BuiltinCall, Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isBuiltin } from "../../../src/syntax/queries.js";
import { type ChangeSet, fixAcross, type Rule } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { moduleRoots } from "../matching/file-reach.js";
import { changed } from "../matching/findings.js";
import { firstFree } from "../matching/free-names.js";
import { headerOf, onlyWhereAvailable } from "./c-header.js";
import { type Header, haveSameSettings, modulesIn, type ScriptModule, translateFor } from "./translate-step.js";

export const cImport: Rule = {
  name: "c-import",
  task: "upgrade",
  summary: "Replaces `@cImport` with a module that a step of `build.zig` translates",
  explanation:
    "The includes and macros become a header that the build writes. The step gets the include paths, macros and " +
    "system libraries of each module that holds the file. A module whose root is computed checks that root when the " +
    "script runs. Upgrade `build.zig` in the same run.\n\n" +
    "The step runs for every target. So a branch on the system or the processor becomes an `#if`, and a header that " +
    "may be meant for only some targets is included only where it exists. Any other computed `@cImport` is listed.",
  example: `
-pub const c = @cImport(@cInclude("stdio.h"));
+pub const c = @import("c");
`,
  isPermanent: true,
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
 * Plans the replacement of every `@cImport` as one fix for the whole project, so that those which give the same header
 * text, comments included, share a module and its types. `refusals` has the reason for each that cannot be replaced.
 */
const planFor = remembered((project: WholeProject): { changeSet: ChangeSet; refusals: Map<Node, string> } => {
  const changeSet = new ChangeSetBuilder();
  const refusals = new Map<Node, string>();
  const headers = new Map<string, Header>();
  const needs = new Map<ScriptModule, Set<Header>>();
  for (const unit of project.units) {
    for (const call of cImportsIn(unit.file)) {
      const written = headerOf(unit, call);
      const modules = written === undefined ? "its includes or macros are computed" : modulesFor(project, unit);
      if (typeof modules === "string" || written === undefined) {
        refusals.set(call, String(modules));
        continue;
      }
      const isConditional = mayBeForSomeTargets(project, unit, call, written);
      // The header is translated for every module that contains the file. Zig analyzes code lazily, so some of those
      // modules or targets may never have evaluated the `@cImport`, and may lack its include paths. Where that is
      // possible, the includes are guarded with `__has_include`.
      const text = isConditional || !haveSameSettings(modules) ? onlyWhereAvailable(written) : written;
      const header = headers.get(text) ?? {
        text,
        isConditional,
        roots: new Set<string>(),
        name: moduleNameFor(project, unit, call, [...headers.values()]),
      };
      headers.set(text, header);
      for (const root of rootsHolding(project, unit)) header.roots.add(root);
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

const OF_ONE_SYSTEM = /windows|win32|darwin|macos|cocoa|android|emscripten|\b(?:free|open|net)bsd|\bmach\//i;

/**
 * Tells whether a `@cImport` may have been compiled for only some targets or build options. The signs are an operating
 * system's name in the file's name or in a header that has no `#if`, and an `if` or `switch` around the `@cImport` or
 * around an `@import` of its file.
 */
function mayBeForSomeTargets(project: WholeProject, unit: Unit, call: BuiltinCall, header: string): boolean {
  const isOfOneSystem = OF_ONE_SYSTEM.test(
    `${fileNameOf(withSlashes(unit.path))} ${header.includes("#if ") ? "" : header}`,
  );
  return isOfOneSystem || importedBehindChecks(project).has(unit.path) || isBehindTargetCheck(unit.file, call);
}

/**
 * Returns the modules of `build.zig` that may contain the file `unit`, each of which has to import the translated C
 * header. They may include modules whose root file the script computes. If the `@cImport` cannot be replaced, it
 * returns the reason as a string.
 */
function modulesFor(project: WholeProject, unit: Unit): ScriptModule[] | string {
  const roots = rootsHolding(project, unit);
  const all = project.units.flatMap(modulesIn);
  const traced = all.filter(({ root }) => root !== undefined && roots.includes(root));
  const untraced = roots.filter((root) => !traced.some((one) => one.root === root));
  const isAbove = ({ script }: ScriptModule): boolean =>
    withSlashes(unit.path).startsWith(withSlashes(script.path).slice(0, -"build.zig".length));
  const computed = untraced.length > 0 ? all.filter((one) => one.root === undefined && isAbove(one)) : [];
  const isMissed = traced.length === 0 || untraced.some((root) => isListedRoot(project, root));
  if (isMissed && computed.length === 0) return "the modules that hold this file could not be found in build.zig";
  const modules = [...traced, ...computed.filter(({ obstacle }) => isMissed || !obstacle)];
  return modules.find(({ obstacle }) => obstacle)?.obstacle ?? modules;
}

/** The files that may be the root of a module which holds `unit`. */
function rootsHolding(project: WholeProject, unit: Unit): string[] {
  return possibleRoots(project).flatMap(({ path, reached }) => (reached.has(unit.path) ? path : []));
}

/** The files that may be the root of a module. They include those whose name a build script has in a string. */
const possibleRoots = remembered((project: WholeProject) => {
  const scripts = project.units.filter((one) => modulesIn(one).length > 0);
  const named = new Set(scripts.flatMap(({ file }) => file.text.match(/(?<=["/])[^"/\n]+\.zig(?=")/g) ?? []));
  return moduleRoots(project, (path) => named.has(fileNameOf(withSlashes(path))));
});

/** The files that some file imports inside a branch that may depend on the build target. */
const importedBehindChecks = remembered(
  ({ units }: WholeProject) =>
    new Set(
      units.flatMap((importer) =>
        builtinCalls(importer.file.tokens, importer.file.nodeIndex, "@import")
          .filter((call) => isBehindTargetCheck(importer.file, call))
          .map((call) => importer.importedPath(call)),
      ),
    ),
);

/**
 * The module names that the project already uses, as in `@import("name")` or `addImport("name", …)`. A new module must
 * not have one of them.
 */
const moduleNamesIn = remembered(
  ({ units }: WholeProject) =>
    new Set(
      units.flatMap(({ file }) =>
        Array.from(file.text.matchAll(/(?:[iI]mport\(|addOptions\(|\.name = )"(\w+)"/g), ([, name]) => name),
      ),
    ),
);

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
function moduleNameFor(project: WholeProject, { file, path }: Unit, call: Node, others: readonly Header[]): string {
  const declaration = file.nodeIndex.parentOf(call);
  const own = declaration?.kind === Kind.VarDecl ? file.tokens.name(declaration.name) : "c";
  const stem = `${fileNameOf(withSlashes(path)).replace(/\.zig$/, "")}_${own}`.replace(/\W/g, "_");
  const isFree = (name: string): boolean =>
    /^\w+$/.test(name) &&
    !["std", "builtin", "root"].includes(name) &&
    !others.some((header) => header.name === name) &&
    !moduleNamesIn(project).has(name);
  return firstFree([own, stem], isFree, stem);
}
