// Finds the modules that a build script makes, and writes the `b.addTranslateC` steps through which a module imports
// the C headers that replace its uses of `@cImport`.

import { Tag } from "../../../lexer/tags.js";
import { remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { fileNameOf, importNameFor, withSlashes } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import { isVisibleAt } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, fieldOf, isDiscard, isInBlock, stringOf } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { behindConstant } from "../matching/constant-text.js";
import { freeName } from "../matching/free-names.js";
import { addHelper } from "../matching/helpers.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { addedAfter, indented } from "../matching/new-code.js";
import { codeOf } from "../matching/source-text.js";
import { isPath } from "../matching/spelling.js";

/** The text of a C header, with the module name under which Zig code will `@import` its translation. */
export interface Header {
  readonly name: string;
  readonly text: string;
  /**
   * Whether the code may use the header for only some targets. The added `TranslateC` step must then not make the
   * importing module link libc, which the other targets may not have.
   */
  readonly isConditional: boolean;
  /** The paths of the files that may be the root of a module which needs the header. */
  readonly roots: Set<string>;
}

/**
 * A call of `createModule` or `addModule` in `build.zig` whose root source file belongs to the script's own package, as
 * opposed to being generated or coming from a dependency.
 */
export interface ScriptModule {
  readonly script: Unit;
  readonly call: Call;
  /** The path of the root file. It is undefined if the script computes it, as in a loop over examples. */
  readonly root: string | undefined;
  /**
   * The statement around the call, such as `const mod = …`, `const exe = b.addExecutable(…)` or `_ = b.addModule(…)`.
   * If `obstacle` is set, it may be any node around the call.
   */
  readonly statement: Node;
  /** The code for the module's target. It is empty if none was found, and `obstacle` is then set. */
  readonly target: string;
  /** The reason why no `addTranslateC` step can be added for the module. It is undefined if one can. */
  readonly obstacle?: string;
}

/** Matches code that looks like a generated root, as `run.getOutput()` does, or like one of a dependency. */
const NOT_IN_PACKAGE = /[oO]utput|captureStd|\.add\(|[dD]ep\w*(?:\(.*\))?\.path\(/;

export const modulesIn = remembered((script: Unit): ScriptModule[] => {
  const { file, path, project } = script;
  if (fileNameOf(withSlashes(path)) !== "build.zig") return [];
  return libraryCalls(script, /^std\.Build$/, "createModule addModule").flatMap((call) => {
    const source = behindConstant(script.file, fieldOf(file.tokens, call.args.at(-1), "root_source_file"));
    const isOwn = source?.kind === Kind.Call && libraryCalls(script, /^std\.Build$/, "path").includes(source);
    const name = isOwn ? stringOf(file.tokens, behindConstant(script.file, source.args[0])) : undefined;
    const root = name === undefined ? undefined : project.host?.resolveImport(name, path);
    if (!source || (root === undefined && (name !== undefined || NOT_IN_PACKAGE.test(codeOf(file, source))))) return [];
    const statement = file.nodeIndex.parentOf(compileStepAround(file, call) ?? call) ?? call;
    const isNamed = statement.kind === Kind.VarDecl || (isDiscard(file.tokens, statement) && statement.value === call);
    const target = optionOf(script, call, "target") ?? nameOfType(script, call, "std.Build.ResolvedTarget");
    const obstacle =
      !isNamed || file.nodeIndex.parentOf(statement)?.kind !== Kind.Block
        ? `build.zig keeps the module of ${name ?? codeOf(file, source)} in no constant`
        : target
          ? undefined
          : `the module of ${name ?? codeOf(file, source)} has no target, which the step needs`;
    return { script, call, root, statement, target: target ?? "", obstacle };
  });
});

/** The call such as `addExecutable` that is given `module` as its `root_module`. */
function compileStepAround({ tokens, nodeIndex }: SourceFile, module: Node): Node | undefined {
  const options = nodeIndex.parentOf(module);
  const call = options && fieldOf(tokens, options, "root_module") === module ? nodeIndex.parentOf(options) : undefined;
  return call?.kind === Kind.Call ? call : undefined;
}

/**
 * The code for the target or the optimization mode of a module, which the step that translates C is to have too. It is
 * undefined if the call does not spell out that option.
 */
function optionOf(script: Unit, { args }: Call, name: "target" | "optimize"): string | undefined {
  const value = fieldOf(script.file.tokens, args.at(-1), name);
  if (!value) return undefined;
  const isRepeatable = isPath(script.file, value) || value.kind === Kind.Literal;
  if (isRepeatable && script.typeOf(value).kind !== "optional") return codeOf(script.file, value);
  return `${MODULE}.${name === "target" ? "resolved_target.?" : "optimize orelse .debug"}`;
}

/**
 * A placeholder for the module's variable in generated code. `translateFor` replaces it once it has chosen the name.
 */
const MODULE = "\0";

/**
 * Looks among the names in scope at `place` for those whose value has the `std` type `type`. Returns the name if there
 * is exactly one.
 */
function nameOfType(script: Unit, place: Node, type: string): string | undefined {
  const { tokens, liveness } = script.file;
  const names = liveness.bindings.filter((one) => isVisibleAt(one, place.first) && libraryTypeOf(script, one) === type);
  return names.length === 1 ? tokens.slice(names[0].name) : undefined;
}

/** Maps each method of a module that affects how C headers are read to the equivalent call on a `TranslateC` step. */
const MIRRORS: Readonly<Record<string, (args: string) => string>> = {
  ...Object.fromEntries(
    `addIncludePath addSystemIncludePath addAfterIncludePath addConfigHeader addFrameworkPath addSystemFrameworkPath
     linkSystemLibrary`
      .split(/\s+/)
      .map((name) => [name, (args: string) => `${name}(${args})`]),
  ),
  addCMacro: (args) => `defineCMacro(${args})`,
  linkLibrary: (args) => `addIncludePath(${args}.getEmittedIncludeTree())`,
};

const OF_LIBC = /<(?:sys\/\w+|stdio|stdlib|string|math|time|errno|signal|locale|ctype|unistd|fcntl|pthread)\.h>/;

const COPY_SETTINGS = `/// Gives a step that translates C the include paths, macros and system libraries that a module has by now.
fn $copyCSettings($from: *std.Build.Module, $to: *std.Build.Step.TranslateC) void {
    for ($from.include_dirs.items) |$include| switch ($include) {
        .path => |$path| $to.addIncludePath($path),
        .path_system => |$path| $to.addSystemIncludePath($path),
        .path_after => |$path| $to.addAfterIncludePath($path),
        .framework_path => |$path| $to.addFrameworkPath($path),
        .framework_path_system => |$path| $to.addSystemFrameworkPath($path),
        .other_step => |$library| $to.addIncludePath($library.getEmittedIncludeTree()),
        .config_header_step => |$header| $to.addConfigHeader($header),
        .embed_path => {},
    };
    $to.addCFlags($from.c_macros.items);
    for ($from.link_objects.items) |$object| switch ($object) {
        .system_lib => |$library| $to.linkSystemLibrary($library.name, .{ .use_pkg_config = $library.use_pkg_config }),
        else => {},
    };
}`;

const HAS_ROOT = `/// Whether the root file of a module is one of some files of this package.
fn $hasRoot($module: *std.Build.Module, $paths: []const []const u8) bool {
    const $root = $module.owner.pathResolve(&.{$module.owner.fmt("{f}", .{$module.root_source_file.?})});
    for ($paths) |$path| {
        const $folder = std.mem.cutSuffix(u8, $root, $module.owner.pathResolve(&.{$path})) orelse continue;
        if ($folder.len == 0 or std.Io.Dir.path.isSep($folder[$folder.len - 1])) return true;
    }
    return false;
}`;

/**
 * Returns the edits that add a `TranslateC` step for each header, right after the statement that makes the module. The
 * include paths, macros and libraries that the script gives to the module are given to each step too.
 */
export function translateFor(module: ScriptModule, headers: readonly Header[]): Edit[] {
  const { script, call, statement, target } = module;
  const { file } = script;
  const { tokens } = file;
  const scope = { first: statement.first, last: file.nodeIndex.parentOf(statement)?.last ?? statement.last };
  const own = statement.kind === Kind.VarDecl ? tokens.slice(statement.name) : freeName(file, scope, "module");
  const name = compileStepAround(file, call) ? `${own}.root_module` : own;
  const builder = call.callee.kind === Kind.Field ? codeOf(file, call.callee.object) : "b";
  const optimize = optionOf(script, call, "optimize") ?? nameOfType(script, call, "std.lang.Optimize") ?? ".debug";
  // A `TranslateC` step links libc by default. That default is left on if the script mentions `link_libc` or links any
  // library. It is also left on if the header includes a header of libc, such as `<stdio.h>`, since a package may need
  // libc and expect the programs that use it to link it. None of this applies to a header with `isConditional`, whose
  // step links libc unless the target is freestanding.
  const mayLinkLibc = ({ text }: Header): boolean =>
    /link_libc|linkSystemLibrary|linkLibrary/.test(file.text) || OF_LIBC.test(text);
  const settings = settingsOf(module);
  const helper = settings ? undefined : addHelper(script, COPY_SETTINGS);
  const steps = headers.map((header) => freeName(file, scope, `translate_${header.name}`, `${own}_${header.name}`));
  const importOf = ({ isConditional }: Header, step: string): string =>
    isConditional ? `${builder}.createModule(.{ .root_source_file = ${step}.getOutput() })` : `${step}.createModule()`;
  const rootTest = module.root === undefined ? addHelper(script, HAS_ROOT) : undefined;
  const guardFor = ({ roots }: Header): string => {
    const paths = [...roots].map((root) => `"${importNameFor(script.path, root)}"`);
    return rootTest
      ? `if (${rootTest.name}(${name}, &.{${paths.length > 1 ? ` ${paths.join(", ")} ` : paths[0]}})) `
      : "";
  };
  const declarations = headers.flatMap((header, index) => [
    `const ${steps[index]} = ${builder}.addTranslateC(.{`,
    `    .root_source_file = ${builder}.addWriteFiles().add("${header.name}.h",`,
    indented(indented(`${header.text}\n`.replace(/^/gm, "\\\\"))),
    "    ),",
    `    .target = ${target},`,
    `    .optimize = ${optimize},`,
    ...(header.isConditional ? [`    .link_libc = ${target}.result.os.tag != .freestanding,`] : []),
    ...(header.isConditional || mayLinkLibc(header) ? [] : ["    .link_libc = false,"]),
    "});",
    `${guardFor(header)}${name}.addImport("${header.name}", ${importOf(header, steps[index])});`,
    ...(helper ? [`defer ${helper.name}(${name}, ${steps[index]});`] : []),
  ]);
  const mirrored = (settings ?? []).map((setting) => {
    const code = MIRRORS[tokens.name(setting.callee.last)](setting.args.map((arg) => codeOf(file, arg)).join(", "));
    return addedAfter(file, setting, steps.map((step) => `${step}.${code};`).join("\n"));
  });
  return [
    ...(statement.kind === Kind.VarDecl
      ? []
      : replaceRun(file, { first: statement.first, last: statement.first }, `const ${own}`)),
    addedAfter(file, statement, declarations.join("\n").replaceAll(MODULE, name)),
    ...mirrored,
    ...(helper?.edits ?? []),
    ...(rootTest?.edits ?? []),
  ];
}

/** Tells whether the script is known to give each of `modules` the same include paths, macros and libraries. */
export function haveSameSettings(modules: readonly ScriptModule[]): boolean {
  const spell = (module: ScriptModule): string | undefined =>
    settingsOf(module)
      ?.map(({ callee, last }) => module.script.file.tokens.slice(callee.last, last))
      .join();
  const [first, ...others] = modules.map(spell);
  return others.every((other) => other !== undefined && other === first);
}

/**
 * Returns the calls that give the module settings for C, such as `addIncludePath`. Returns undefined if the module may
 * get settings elsewhere, as when the script passes it to a function of its own, or if one of the calls cannot safely
 * be repeated for the `TranslateC` step.
 */
function settingsOf({ script, call, statement }: ScriptModule): Call[] | undefined {
  const { file } = script;
  const { tokens, nodeIndex, references } = file;
  const settings: Call[] = [];
  // The expressions whose value is the module, or a compile step that is built from it. The loop below adds to this
  // list while it goes through it.
  const handles: Node[] = [call];
  for (const handle of handles) {
    const parent = nodeIndex.parentOf(handle);
    const step = compileStepAround(file, handle);
    const binding = references.variableOf(parent);
    const method = parent?.kind === Kind.Field ? callOf(nodeIndex, parent) : undefined;
    if (step) handles.push(step);
    else if (binding) handles.push(...mentionNodes(file, binding));
    else if (parent?.kind === Kind.Field && tokens.spells(parent.last, "root_module")) handles.push(parent);
    else if (method && Object.hasOwn(MIRRORS, tokens.name(method.callee.last))) settings.push(method);
    else if (parent !== statement && !isHarmlessUse(script, handle, parent)) return undefined;
  }
  const block = nodeIndex.parentOf(statement);
  const canRepeat = (setting: Call): boolean =>
    isInBlock(nodeIndex, setting) &&
    setting.last < (block?.last ?? 0) &&
    setting.args.every(
      (arg) =>
        !codeOf(file, arg).includes("\n") &&
        !mayHaveEffects(tokens, arg, undefined, callsNamed(file, "path fmt pathJoin artifact dependency")),
    );
  return settings.every(canRepeat) ? settings : undefined;
}

/**
 * Tells whether `parent` uses `handle`, a module or compile step, in a way that is assumed to add no include paths or
 * macros to it. The caller has already ruled out the methods in `MIRRORS`, which do add some.
 */
function isHarmlessUse(script: Unit, handle: Node, parent: Node | undefined): boolean {
  const { tokens } = script.file;
  if (parent?.kind === Kind.Field) return !/^(?:include_dirs|c_macros)$/.test(tokens.name(parent.last));
  if (parent?.kind === Kind.Init)
    return tokens.spells(handle.first - 2, "module") && tokens.tags[handle.first - 1] === Tag.Equal;
  return (
    parent?.kind === Kind.Call &&
    parent.callee.kind === Kind.Field &&
    libraryTypeOf(script, parent.callee.object) !== undefined
  );
}
