// Translates the body of a `@cImport` to the text of a C header.

import type { Unit } from "../../../src/project/types/project.js";
import { type BuiltinCall, type If, Kind, type Node, type Switch } from "../../../src/syntax/ast.js";
import { isBuiltin, stringOf } from "../../../src/syntax/queries.js";
import { commentsIn } from "../matching/new-code.js";
import { codeOf } from "../matching/source-text.js";
import { conditionInC, hasValue } from "./c-conditions.js";

/** The lines of a C header. An undefined entry stands for Zig code that cannot be translated. */
type HeaderLines = (string | undefined)[];

/**
 * Translates the `@cImport` in `call` to a C header, keeping its comments: `@cInclude("a.h")` becomes `#include <a.h>`.
 * The body may have `@cInclude`, `@cDefine`, `@cUndef` and `@compileError` with literal arguments, and an `if` or
 * `switch` on the build target. Anything else gives undefined.
 */
export function headerOf(unit: Unit, call: BuiltinCall): string | undefined {
  const [body] = call.args;
  const lines = linesOfAll(unit, call, body?.kind === Kind.Block ? body.statements : call.args);
  // Backslashes at the ends of lines are removed, since in C one at the end of a `//` comment would make the next line
  // part of the comment.
  return lines.includes(undefined) ? undefined : lines.join("\n").replace(/\\$/gm, "");
}

/**
 * Guards a header's includes with `__has_include`, so that the header can be translated even for a target that lacks an
 * included file. If the header has an `#if`, each include is guarded on its own. Otherwise one `#if` surrounds the
 * whole header, which is then empty if any included file is missing.
 */
export function onlyWhereAvailable(header: string): string {
  const tests = Array.from(header.matchAll(/^#include (.*)/gm), ([, name]) => `__has_include(${name})`);
  if (/^#if /m.test(header)) return header.replace(/^#include (.*)/gm, "#if __has_include($1)\n$&\n#endif");
  return tests.length > 0 ? `#if ${tests.join(" && ")}\n${header}\n#endif` : header;
}

function linesOfAll(unit: Unit, whole: Node, statements: readonly Node[]): HeaderLines {
  const commentsBefore = (index: number): string[] =>
    commentsIn(unit.file, {
      first: statements[index - 1]?.last ?? whole.first,
      last: statements[index]?.first ?? whole.last,
    });
  return [
    ...statements.flatMap((statement, index) => [...commentsBefore(index), ...linesOf(unit, statement)]),
    ...commentsBefore(statements.length),
  ];
}

function linesOf(unit: Unit, code: Node): HeaderLines {
  if (code.kind === Kind.Block) return linesOfAll(unit, code, code.statements);
  if (code.kind === Kind.If) return linesOfIf(unit, code);
  return code.kind === Kind.Switch
    ? linesOfSwitch(unit, code)
    : [...commentsIn(unit.file, code), directiveOf(unit, code)];
}

function linesOfIf(unit: Unit, { condition, branch, otherwise }: If): HeaderLines {
  const test = conditionInC(unit, condition);
  const others = otherwise ? ["#else", ...linesOf(unit, otherwise.body)] : [];
  return [test && `#if ${test}`, ...linesOf(unit, branch.body), ...others, "#endif"];
}

function linesOfSwitch(unit: Unit, { condition, prongs }: Switch): HeaderLines {
  const lines = prongs.flatMap(({ items, branch }, index) => {
    const tests = items.map((item) => hasValue(unit, condition, item));
    const head = items.length > 0 ? `#${index > 0 ? "elif" : "if"} ${tests.join(" || ")}` : "#else";
    const isSound = !tests.includes(undefined) && (items.length > 0 || (index > 0 && index === prongs.length - 1));
    return [isSound ? head : undefined, ...linesOf(unit, branch.body)];
  });
  return [...lines, "#endif"];
}

function directiveOf({ file }: Unit, statement: Node): string | undefined {
  const { tokens } = file;
  const [first, second] = statement.kind === Kind.BuiltinCall ? statement.args : [];
  const name = stringOf(tokens, first);
  if (name === undefined) return undefined;
  if (isBuiltin(tokens, statement, "@cInclude")) return `#include <${name}>`;
  if (isBuiltin(tokens, statement, "@cUndef")) return `#undef ${name}`;
  if (isBuiltin(tokens, statement, "@compileError")) return `#error ${JSON.stringify(name)}`;
  if (!isBuiltin(tokens, statement, "@cDefine") || !second) return undefined;
  const value = codeOf(file, second) === "{}" ? "" : stringOf(tokens, second);
  return value === undefined ? undefined : `#define ${name} ${value}`.trimEnd();
}
