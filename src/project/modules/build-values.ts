// Describes the values that are tracked while a `build.zig` is read to find its modules.

import type { SourceFile } from "../../semantic/source-file.js";
import type { Container, Fn } from "../../syntax/ast.js";

/** A file by its path in a package. Without a `dependency`, that is the script's own package. */
export interface PackageFile {
  readonly dependency?: string;
  readonly path: string;
}

/** A module that the script makes, or takes from a dependency. */
export interface BuildModule {
  /**
   * The module's root file, or the name under which a dependency exports the module. It is "generated" if a build step
   * writes the root file or there is none, and "unknown" if only running the script would tell.
   */
  readonly root: PackageFile | { readonly dependency: string; readonly exportedAs: string } | "generated" | "unknown";
  /** The modules that each import name may stand for. There are several if the script chooses one by a condition. */
  readonly imports: Map<string, Set<BuildModule>>;
  /** Whether the module may have imports beyond those in `imports`. */
  hasUnknownImports: boolean;
  /** Set if the module may get another root file after it is made. An import of it then means no known file. */
  mayChangeRoot?: boolean;
}

/** `build.zig`, or a file that it imports. The path starts at the package's folder. */
export interface ScriptFile {
  readonly path: string;
  readonly file: SourceFile;
}

export interface ScriptContainer {
  readonly kind: "container";
  readonly script: ScriptFile;
  readonly node: Container;
}

export interface ScriptFunction {
  readonly kind: "function";
  readonly script: ScriptFile;
  readonly node: Fn;
}

export type ScriptValue =
  | { readonly kind: "unknown" }
  /** Something from the build script of a dependency, whose code is not read. */
  | { readonly kind: "foreign" }
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "path"; readonly file: PackageFile | "generated" }
  | { readonly kind: "dependency"; readonly name: string }
  | { readonly kind: "module"; readonly module: BuildModule }
  /**
   * A struct value, whose `type` is where its methods are found. The result of a call such as `b.addExecutable` is
   * modelled as a struct with the one field `root_module`.
   */
  | { readonly kind: "struct"; readonly fields: Map<string, Values>; type?: ScriptContainer }
  | { readonly kind: "list"; readonly items: readonly Values[] }
  | ScriptContainer
  | ScriptFunction;

/** All the values that an expression may have. It is empty for `null`, `undefined`, `return` and `break`. */
export type Values = readonly ScriptValue[];

export const UNKNOWN_VALUE: Values = [{ kind: "unknown" }];

/**
 * An expression with more possible values than this counts as unknown. Without the limit, a loop that builds on its own
 * results could multiply them in each round.
 */
const MOST_VALUES = 256;

export function merged(groups: readonly Values[]): Values {
  const values = groups.length === 1 ? groups[0] : [...new Set(groups.flat())];
  return values.length > MOST_VALUES ? UNKNOWN_VALUE : values;
}

/**
 * Returns the values of the field `name` in each struct among `values`. A struct that omits it contributes none, and a
 * value that is neither a struct nor a list contributes an unknown one.
 */
export function fieldValues(values: Values, name: string): Values {
  // An empty `.{}` is stored as a list, since it looks like an empty tuple. It counts here as a struct with no fields.
  const lacking = (value: ScriptValue): Values => (value.kind === "list" ? [] : UNKNOWN_VALUE);
  return merged(values.map((value) => (value.kind === "struct" ? (value.fields.get(name) ?? []) : lacking(value))));
}

/** The elements of each list among `values`. Any other value counts as a list of one unknown element. */
export function itemsOf(values: Values): Values[] {
  return values.flatMap((value) => (value.kind === "list" ? value.items : [UNKNOWN_VALUE]));
}

export function itemAt(lists: Values, index: number): Values {
  return merged(lists.map((list) => (list.kind === "list" ? list.items[index] : undefined) ?? UNKNOWN_VALUE));
}

/** Returns the text of each value, or `undefined` in its place if the value is not a known string. */
export function textsOf(values: Values): (string | undefined)[] {
  return values.map((value) => (value.kind === "string" ? value.text : undefined));
}

/** Returns every string that can be made by picking one value from each of `parts` and joining them in order. */
export function concatenated(parts: readonly Values[]): Values {
  const joinTwo = (start: ScriptValue, end: ScriptValue): Values =>
    start.kind === "string" && end.kind === "string"
      ? [{ kind: "string", text: start.text + end.text }]
      : UNKNOWN_VALUE;
  return parts.reduce(
    (starts, ends) => merged(starts.flatMap((start) => ends.map((end) => joinTwo(start, end)))),
    stringValues(""),
  );
}

export function stringValues(text: string): Values {
  return [{ kind: "string", text }];
}
