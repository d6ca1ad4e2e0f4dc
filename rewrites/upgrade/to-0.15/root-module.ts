import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Field, type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { codeOf } from "../matching/source-text.js";

export const rootModule: Rule = {
  name: "root-module",
  task: "upgrade",
  summary: "Moves the source, target and their relatives of an artifact into `root_module`",
  explanation:
    "For options that are written out in the call. `addStaticLibrary` and `addSharedLibrary` become `addLibrary`, " +
    "and a test that named no target gets the host's.",
  example: `
 const std = @import("std");
 
 pub fn build(b: *std.Build) void {
     b.installArtifact(b.addExecutable(.{
         .name = "app",
-        .root_source_file = b.path("main.zig"),
-        .target = b.graph.host,
+        .root_module = b.createModule(.{
+            .root_source_file = b.path("main.zig"),
+            .target = b.graph.host,
+        }),
     }));
 }
`,
  isPermanent: true,
  step: 15,

  check(file, context) {
    if (!/add(?:Executable|Test|Object|S\w+Library)\b/.test(file.text)) return [];
    const unit = context.unitOf(file);
    const findings: Finding[] = [];
    walk(file.tree.root, (node) => {
      if (node.kind !== Kind.Call || node.callee.kind !== Kind.Field || node.args.length !== 1) return;
      const { callee, args } = node;
      if (!ARTIFACTS.has(file.tokens.name(callee.last)) || libraryTypeOf(unit, callee.object) !== "std.Build") return;
      // A test with a null target was built for the host, but the root module of an artifact must have a target.
      const target = fieldOf(file.tokens, args[0], "target");
      if (target && unit.typeOf(target).kind === "optional") return;
      const edits = args[0].kind === Kind.Init && args[0].named ? regroup(file, callee, args[0]) : undefined;
      const message = `'${file.tokens.name(callee.last)}' changed in 0.15: an artifact is made from a root_module`;
      if (edits) findings.push(changed(file, { first: callee.last, last: node.last }, message, edits));
    });
    return findings;
  },
};

/** The functions that add an artifact to a build, each with the linkage that it implies if it adds a library. */
const ARTIFACTS: ReadonlyMap<string, string | undefined> = new Map([
  ["addExecutable", undefined],
  ["addTest", undefined],
  ["addObject", undefined],
  ["addStaticLibrary", "static"],
  ["addSharedLibrary", "dynamic"],
]);

const OF_MODULE: ReadonlySet<string> = new Set(
  `root_source_file target optimize code_model link_libc link_libcpp single_threaded pic strip unwind_tables
   omit_frame_pointer sanitize_thread error_tracing`.split(/\s+/),
);

/**
 * One `.name = value` of the struct that is passed to a call such as `addExecutable`. `lines` is its source text,
 * including the comments above it and after it.
 */
interface ModuleOption {
  readonly name: string;
  readonly value: Node;
  readonly lines: readonly string[];
}

function regroup(file: SourceFile, callee: Field, init: Init): Edit[] | undefined {
  const { tokens } = file;
  const [method, builder] = [tokens.name(callee.last), codeOf(file, callee.object)];
  const linkage = ARTIFACTS.get(method);
  const isTall = tokens.tags[init.last - 1] === Tag.Comma;
  const options = optionsIn(file, init, isTall);
  const moving = options.filter(({ name }) => OF_MODULE.has(name));
  if (moving.length === 0 && !linkage && !options.some(({ name }) => name === "filter")) return undefined;
  const start = options.indexOf(moving[0]);
  const overtaken = options
    .slice(start, options.indexOf(moving[moving.length - 1]))
    .filter((option) => !moving.includes(option));
  const isInTheWay = [callee.object, ...overtaken.map(({ value }) => value)].some((node) => hasEffects(file, node));
  const has = (name: string): boolean => fieldOf(tokens, init, name) !== undefined;
  const isMixed = (moving.length > 0 && has("root_module")) || (has("filter") && has("filters"));
  if (isInTheWay || isMixed || (!isTall && layoutOf(file).hasComment(init.open, init.last))) return undefined;

  const layout = layoutOf(file);
  const indent = layout.indentAt(init.elements[0].first);
  const step = indent.slice(layout.indentAt(init.last).length) || "    ";
  const comma = isTall ? "," : "";
  const inner = moving.flatMap(({ lines }) => lines);
  if (method === "addTest" && !has("target")) inner.push(`.target = ${builder}.graph.host${comma}`);
  const head = `.root_module = ${builder}.createModule(.{`;
  const module = isTall
    ? [head, ...inner.map((line) => line && step + line), "}),"]
    : [`${head} ${inner.join(", ")} })`];
  const lines = options.flatMap((option) =>
    option === moving[0] ? module : moving.includes(option) ? [] : renewed(file, option, comma),
  );
  if (linkage) lines.unshift(`.linkage = .${linkage}${comma}`);
  const newline = layout.newlineAt(init.open);
  const lastLine = tokens.endWithComment(init.last - 1);
  const text = isTall ? lines.map((line) => newline + (line && indent + line)).join("") : ` ${lines.join(", ")}`;
  return [
    ...(linkage ? replaceRun(file, { first: callee.last, last: callee.last }, "addLibrary") : []),
    { start: tokens.endWithComment(init.open), end: lastLine, text },
  ];
}

/**
 * Tells whether evaluating `value` may have side effects, so that its order matters. If `value` is a call of any
 * function named `path` or `fmt`, such as `b.path(…)`, only its arguments count.
 */
function hasEffects({ tokens }: SourceFile, value: Node): boolean {
  const isHarmless = value.kind === Kind.Call && /^(?:path|fmt)$/.test(tokens.slice(value.callee.last));
  return (isHarmless ? value.args : [value]).some((node) => mayHaveEffects(tokens, node));
}

/**
 * Splits `.{ .a = x, .b = y }` into its options, with their shared indentation removed. `isTall` says that the
 * initializer has a trailing comma, and so one option on each line.
 */
function optionsIn(file: SourceFile, init: Init, isTall: boolean): ModuleOption[] {
  const { tokens, text } = file;
  const indent = layoutOf(file).indentAt(init.elements[0].first);
  return init.elements.map((value) => {
    const dot = value.first - 3;
    const name = tokens.name(dot + 1);
    if (!isTall) return { name, value, lines: [tokens.slice(dot, value.last)] };
    const lines = text
      .slice(tokens.endWithComment(dot - 1), tokens.endWithComment(value.last + 1))
      .replace(/^[ \t]*\r?\n|^[ \t]+/, "")
      .split(/\r?\n/);
    return {
      name,
      value,
      lines: lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart())),
    };
  });
}

/**
 * Returns the lines of an option as 0.15 wants them. Only a test's optional `.filter` changes, to the list `.filters`.
 */
function renewed(file: SourceFile, { name, value, lines }: ModuleOption, comma: string): readonly string[] {
  if (name !== "filter") return lines;
  const only = freeName(file, value, "filter", "only_filter");
  const isString = file.tokens.tags[value.first] === Tag.String && value.kind === Kind.Literal;
  const [before, after] = isString ? ["&.{", "}"] : ["if (@as(?[]const u8, ", `)) |${only}| &.{${only}} else &.{}`];
  // The lines may have comments above and behind the option, and its value may span several of them.
  const first = lines.findIndex((line) => line.startsWith(".filter"));
  const last = first + file.tokens.line(value.last) - file.tokens.line(value.first - 3);
  const rest = file.text.slice(file.tokens.ends[value.last], file.tokens.endWithComment(value.last + comma.length));
  const end = lines[last].length - (comma ? rest.length : 0);
  return lines
    .with(last, lines[last].slice(0, end) + after + lines[last].slice(end))
    .map((line, index) => (index === first ? line.replace(/^\.filter\s*= ?/, `.filters = ${before}`) : line));
}
