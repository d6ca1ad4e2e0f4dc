// Tells what a `std.Build.LazyPath` in a build script points to, as far as the code that makes it shows.

import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf, ungrouped } from "../../../src/syntax/queries.js";
import { calledOwner } from "../../shared/receivers.js";
import { behindConstant } from "../matching/constant-text.js";
import { codeOf } from "../matching/source-text.js";

/**
 * A "package" path lies in the folder of a package, as `b.path("src")` does, and a "given" one is a string in a
 * `.cwd_relative`. The others are made by a step: "generated file" is known to be a file, and "generated" may be a file
 * or a folder.
 */
export type PathOrigin = "package" | "given" | "generated" | "generated file";

const MAKES_FOLDER =
  /^(?:getDirectory|addCopyDirectory|getOutputDir|getEmitted(?:Docs|BinDirectory|IncludeTree)|add(?:Prefixed)?OutputDirectoryArg2?)$/;
const MAKES_FILE =
  /^(?:add|addCopyFile|getOutput(?:File)?|getEmitted\w+|captureStd(?:Out|Err)|add(?:Prefixed)?OutputFileArg2?)$/;
const MOST_HOPS = 8;

/**
 * Returns where the `LazyPath` expression `path` comes from, or undefined if the code does not show that, as for a
 * parameter. It follows the constants of this file, and methods such as `dirname` that derive one path from another.
 */
export function originOfPath(unit: Unit, path: Node, hops = 0): PathOrigin | undefined {
  const { file } = unit;
  if (hops > MOST_HOPS) return undefined;
  const value = behindConstant(file, ungrouped(path));
  if (value !== path) return originOfPath(unit, value, hops + 1);
  const given = fieldOf(file.tokens, value, "cwd_relative");
  // A path from `getInstallPath` is not "given", because the upgrade replaces
  // `.{ .cwd_relative = b.getInstallPath(…) }` with a call of `b.graph.path`.
  if (given) return codeOf(file, given).includes("getInstallPath") ? undefined : "given";
  if (value.kind !== Kind.Call || value.callee.kind !== Kind.Field) return undefined;
  const owner = calledOwner(unit, value) ?? "";
  const method = file.tokens.name(value.callee.last);
  if (owner === "std.Build.LazyPath") {
    const origin = originOfPath(unit, value.callee.object, hops + 1);
    return origin === "generated file" ? "generated" : origin;
  }
  if (/^std\.Build(?:\.Dependency)?$/.test(owner)) return method === "path" ? "package" : undefined;
  if (!owner.startsWith("std.Build.Step.")) return undefined;
  return MAKES_FOLDER.test(method) ? "generated" : MAKES_FILE.test(method) ? "generated file" : undefined;
}
