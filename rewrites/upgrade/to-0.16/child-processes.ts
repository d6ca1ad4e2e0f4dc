import { Tag } from "../../../lexer/tags.js";
import { groupBy } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { dropItems, itemsOf } from "../../../src/fixups/item-lists.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Assign, type Block, type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, fieldOf, isDiscard, isTry } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { isPlainAllocator } from "../matching/allocator.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { bodyAround } from "../matching/holders.js";
import { indented, movedCode, rewritten } from "../matching/new-code.js";
import { freshLabel, neverEnds } from "../matching/outcomes.js";
import { releaseNames } from "../matching/released-names.js";
import { findIo, wantingIo } from "../matching/resources.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { asField, type ChildOption, optionsFor } from "./child-options.js";

const findCalls = searchFor(
  { match: "std.process.Child.run($options)" },
  { match: "std.process.Child.init($argv, $gpa)" },
);

export const childProcesses: Rule = {
  name: "child-processes",
  task: "upgrade",
  summary: "Starts a child process with `std.process.spawn` or `std.process.run`",
  explanation:
    "The fields that were set between `Child.init` and `spawn` become options. The child must be a local variable " +
    "that is spawned in the block which declares it.",
  example: `
 const std = @import("std");
 
-pub fn start(gpa: std.mem.Allocator, io: std.Io) !std.process.Child {
-    var child = std.process.Child.init(&.{"make"}, gpa);
-    child.stdout_behavior = .Pipe;
-    try child.spawn();
-    try child.waitForSpawn();
+pub fn start(_: std.mem.Allocator, io: std.Io) !std.process.Child {
+    const child = try std.process.spawn(io, .{
+        .argv = &.{"make"},
+        .stdout = .pipe,
+    });
     return child;
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    if (!file.text.includes("Child")) return [];
    const unit = context.unitOf(file);
    const calls = findCalls(unit).map(({ node }) => node as Call);
    // Only one call in a function is fixed at a time, and the next when the rewritten file is checked again. `spawn`
    // takes no allocator, so the fixes may leave the allocator's name unused, which Zig rejects. A fix handles that
    // only if it removes the last use itself, which it cannot tell while other fixes remove uses too.
    return [...groupBy(calls, (call) => bodyAround(file, call)).values()].flatMap((siblings) => {
      const findings = siblings.flatMap((call) => mend(unit, call) ?? []);
      return findings.find(({ fix }) => fix) ?? findings;
    });
  },
};

/** A function that makes the edits, given the code for an `Io`. */
type EditsWithIo = (io: string) => Edit[];

function mend(unit: Unit, call: Call): Finding | undefined {
  const { file } = unit;
  const isRun = call.args.length === 1;
  const plan = isRun ? planRun(unit, call) : planSpawn(unit, call);
  if (!plan) return undefined;
  const message = `'Child.${isRun ? "run" : "init"}' is gone in 0.16: use std.process.${isRun ? "run" : "spawn"}, which takes an Io`;
  const io = findIo(unit, call);
  const name = { first: call.callee.last, last: call.callee.last };
  if (!io) return { ...changed(file, name, message), wants: wantingIo(call) };
  const idleWait = isRun ? undefined : setupOf(unit, call)?.idleWait;
  const keepsHolder = isRun || io.text.startsWith(`${file.tokens.slice(call.args[1].first)}.`);
  return changed(file, name, message, plan(io.text), [
    ...io.fixups,
    ...(idleWait ? [{ kind: "remove", node: idleWait } as const] : []),
    ...(keepsHolder ? [] : releaseNames(file, [call.args[1]])),
  ]);
}

function planRun(unit: Unit, call: Call): EditsWithIo | undefined {
  const { file } = unit;
  const [init] = call.args;
  const gpa = fieldOf(file.tokens, init, "allocator");
  const hasTwoFolders = fieldOf(file.tokens, init, "cwd") && fieldOf(file.tokens, init, "cwd_dir");
  if (init.kind !== Kind.Init || !gpa || hasTwoFolders) return undefined;
  const items = itemsOf(init);
  const separator = file.tokens.endsLine(init.open) ? ",\n" : ", ";
  const edits = dropItems(file, items, new Set([init.elements.indexOf(gpa)]));
  for (const [index, value] of init.elements.entries()) {
    const field = file.tokens.name(value.first - 2);
    const options = value === gpa ? [] : optionsFor(unit, field, value);
    if (!options) return undefined;
    if (options.length > 0 && (options[0][0] !== field || field === "cwd"))
      edits.push(rewritten(file, items[index], options.map(asField).join(separator)));
  }
  return (io) => [
    ...replaceRun(file, call.callee, spellAt(unit, call, "std.process.run")),
    { ...file.tokens.span(call.open), text: `(${codeOf(file, gpa)}, ${io}, ` },
    ...edits,
  ];
}

/**
 * Describes the code that sets up a child process in a local variable. That code starts at `var child = Child.init(…)`
 * and ends at the call of `spawn` or `spawnAndWait`.
 */
interface Setup {
  readonly name: string;
  readonly declaration: Node;
  readonly settings: readonly { readonly assignment: Assign; readonly option: ChildOption }[];
  readonly start: Call;
  /** The statement that contains the call `start`, in the same block as the declaration. */
  readonly statement: Node;
  /** True if the assignments in `settings` are the only statements between `declaration` and `statement`. */
  readonly isUnbroken: boolean;
  /**
   * A `try child.waitForSpawn()` that directly follows `statement`. It is removed, since `spawn` itself now reports
   * that a child cannot be started. Any other call of `waitForSpawn` stays, and another rule reports it.
   */
  readonly idleWait: Node | undefined;
  /** Whether the child is used, and whether it is changed, after it has been started. `idleWait` does not count. */
  readonly isUsedLater: boolean;
  readonly isChangedLater: boolean;
}

function setupOf(unit: Unit, call: Call): Setup | undefined {
  const { tokens, nodeIndex, references } = unit.file;
  const declaration = nodeIndex.parentOf(call);
  const child = references.variableOf(declaration);
  if (!declaration || child?.scope.kind !== Kind.Block) return undefined;
  const { statements } = child.scope as Block;
  const settings: Setup["settings"][number][] = [];
  const uses = references.mentionsOf(child);
  // The old `cwd` and `cwd_dir` become one option, so setting the second would undo the first.
  if (["cwd", "cwd_dir"].every((field) => uses.some((use) => tokens.spells(use + 2, field)))) return undefined;
  for (const [index, use] of uses.entries()) {
    const member = nodeIndex.nodeAt(use + 2);
    if (tokens.tags[use + 1] !== Tag.Dot) return undefined;
    const [parent, start] = [nodeIndex.parentOf(member), callOf(nodeIndex, member)];
    if (start && /^spawn(?:AndWait)?$/.test(tokens.name(use + 2))) {
      const statement = statements.find(({ last }) => last >= use) as Node;
      // `child.spawn() catch …` becomes `var child = std.process.spawn(…) catch …`, where the code after `catch` can no
      // longer mention `child`.
      if (tokens.spells(use + 2, "spawn") && uses[index + 1] <= statement.last) return undefined;
      const between = statements.slice(statements.indexOf(declaration) + 1, statements.indexOf(statement));
      const name = tokens.slice(child.name);
      const next = statements[statements.indexOf(statement) + 1];
      const idleWait = next && codeOf(unit.file, next) === `try ${name}.waitForSpawn()` ? next : undefined;
      const done = index + (idleWait ? 2 : 1);
      const isUnbroken =
        between.length === settings.length && settings.every(({ assignment }) => between.includes(assignment));
      return {
        name,
        declaration,
        settings,
        start,
        statement,
        isUnbroken,
        idleWait,
        isUsedLater: done < uses.length,
        isChangedLater: child.mutations > done,
      };
    }
    if (parent?.kind !== Kind.Assign || parent.target !== member) return undefined;
    const [option] = optionsFor(unit, tokens.name(use + 2), parent.value) ?? [];
    if (!option) return undefined;
    settings.push({ assignment: parent, option });
  }
  return undefined;
}

function planSpawn(unit: Unit, call: Call): EditsWithIo | undefined {
  const { file } = unit;
  const [argv, gpa] = call.args;
  const setup = setupOf(unit, call);
  const starting = setup && startingCode(unit, setup);
  if (!setup || !starting || !isPlainAllocator(file, gpa)) return undefined;
  const { name, declaration, settings, statement } = setup;
  const spawn = (io: string, options: string): string =>
    `${spellAt(unit, call, "std.process.spawn")}(${io}, ${options})`;
  const first: ChildOption = ["argv", movedCode(file, argv)];
  const all = [first, ...settings.map(({ option }) => option)];
  if (setup.isUnbroken && new Map(all).size === all.length) {
    const fields =
      all.length === 1 ? ` ${asField(first)} ` : `\n${indented(all.map((one) => `${asField(one)},`).join("\n"))}\n`;
    return (io) => [
      rewritten(file, { first: declaration.first, last: statement.last }, starting(spawn(io, `.{${fields}}`), io)),
    ];
  }
  return (io) => {
    const options = freeName(
      file,
      { first: declaration.first, last: file.nodeIndex.parentOf(statement)?.last ?? 0 },
      `${name}_options`,
    );
    const type = spellAt(unit, call, "std.process.SpawnOptions");
    return [
      rewritten(
        file,
        declaration,
        `${settings.length > 0 ? "var" : "const"} ${options}: ${type} = .{ ${asField(first)} }`,
      ),
      ...settings.map(({ assignment, option }) => rewritten(file, assignment, options + asField(option))),
      rewritten(file, statement, starting(spawn(io, options), io)),
    ];
  };
}

/**
 * Returns a function that builds the replacement for the statement that starts the child, given the code of the new
 * `spawn` call and of an `Io`. Returns undefined if the statement cannot be rewritten automatically.
 */
function startingCode(
  unit: Unit,
  { name, start, statement, isUsedLater, isChangedLater }: Setup,
): ((spawn: string, io: string) => string) | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const handling = nodeIndex.parentOf(start) as Node;
  const isTried = isTry(handling);
  const whole = movedCode(file, statement);
  const old = codeOf(file, start);
  if (tokens.spells(start.callee.last, "spawn")) {
    const isWhole = handling === statement || (isDiscard(tokens, statement) && statement.value === handling);
    const handler = handling.kind === Kind.Catch ? handling.handler.body : undefined;
    if (!isWhole || !(isTried || (handler && neverEnds(unit, handler)))) return undefined;
    // The error for a program that cannot be run used to come from `wait`, and now comes from `spawn`. A `try spawn`
    // would bypass later code that handles that error. So it is not rewritten if the rest of the block has a handler on
    // a `wait` or mentions `error.FileNotFound`, unless the block also calls `waitForSpawn`, which already gave that
    // error early.
    const rest = codeOf(file, { first: statement.last + 1, last: (nodeIndex.parentOf(statement) as Node).last });
    if (
      !rest.includes(".waitForSpawn(") &&
      /\.wait\([\w.]*\) catch (?!unreachable|\{\})|error\.FileNotFound/.test(rest) &&
      isTried
    )
      return undefined;
    const declared = !isUsedLater ? "_" : `${isChangedLater ? "var" : "const"} ${name}`;
    return (spawn) => `${declared} = ${movedCode(file, handling).replace(old, () => spawn)}`;
  }
  // The call is `spawnAndWait`, which has to be split into `spawn` and `wait`. That is done only if the call is the
  // first thing that the statement evaluates, so that the order of effects stays the same.
  const isFirst = /^(?:(?:(?:const|var) \w+(?:: [\w.]+)?|_) = |return |switch \(|if \()?\(?(?:try )?$/.test(
    whole.slice(0, whole.indexOf(old)),
  );
  if (isTried && isFirst)
    return (spawn, io) => `var ${name} = try ${spawn};\n${whole.replace(old, `${name}.wait(${io})`)}`;
  if (isUsedLater || !isFirst) return undefined;
  const err = freeName(file, start, "err", "spawn_error");
  const label = freshLabel("run_child")({ unit, node: start, holes: {} });
  return (spawn, io) =>
    whole.replace(
      old,
      () =>
        `${label}: {\n${indented(`var ${name} = ${spawn} catch |${err}| break :${label} ${err};\nbreak :${label} ${name}.wait(${io});`)}\n}`,
    );
}
