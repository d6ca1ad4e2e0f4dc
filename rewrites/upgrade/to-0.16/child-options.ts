// Translates the settings of a child process from their old fields to the options of `std.process.spawn` and `run`.

import type { Unit } from "../../../src/project/types/project.js";
import { isKnown } from "../../../src/project/types/types.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import type { Node } from "../../../src/syntax/ast.js";
import { freeName } from "../matching/free-names.js";
import { callsNamed } from "../matching/library-calls.js";
import { movedCode } from "../matching/new-code.js";
import { spellAt } from "../matching/spelling.js";

export type ChildOption = readonly [name: string, code: string];

const UNCHANGED =
  /^(?:argv|uid|gid|pgid|expand_arg0|progress_node|disable_aslr|start_suspended|create_no_window|request_resource_usage_statistics)$/;

/**
 * Returns the new options that replace an old field and its value: `env_map = &map` becomes `environ_map = &map`.
 * Returns undefined if the field cannot be translated automatically.
 */
export function optionsFor(unit: Unit, field: string, value: Node): ChildOption[] | undefined {
  const code = movedCode(unit.file, value);
  if (UNCHANGED.test(field)) return [[field, code]];
  if (field.endsWith("_behavior")) return [[field.replace("_behavior", ""), code]];
  if (field === "env_map") return [["environ_map", code]];
  if (field === "cwd") return [["cwd", workingFolder(unit, value, "path")]];
  if (field === "cwd_dir") return [["cwd", workingFolder(unit, value, "dir")]];
  // The limit is written twice, so it must have no effects. A call of `maxInt` has none.
  const constants = callsNamed(unit.file, "maxInt");
  if (field !== "max_output_bytes" || mayHaveEffects(unit.file.tokens, value, undefined, constants)) return undefined;
  return ["stdout_limit", "stderr_limit"].map((name) => [name, `.limited(${code})`]);
}

/**
 * Returns the code for the new `cwd` option, a union, given the value of the old optional field `cwd` or `cwd_dir`:
 * `null` becomes `.inherit`, and a path becomes `.{ .path = path }`.
 */
function workingFolder(unit: Unit, value: Node, tag: "path" | "dir"): string {
  const code = movedCode(unit.file, value);
  const type = unit.typeOf(value);
  if (code === "null") return ".inherit";
  if (isKnown(type) && type.kind !== "optional" && type.kind !== "either") return `.{ .${tag} = ${code} }`;
  const payload = tag === "path" ? "[]const u8" : spellAt(unit, value, "std.Io.Dir");
  const optional = type.kind === "optional" ? code : `@as(?${payload}, ${code})`;
  const name = freeName(unit.file, value, tag, `cwd_${tag}`);
  return `if (${optional}) |${name}| .{ .${tag} = ${name} } else .inherit`;
}

export function asField([name, code]: ChildOption): string {
  return `.${name} = ${code}`;
}
