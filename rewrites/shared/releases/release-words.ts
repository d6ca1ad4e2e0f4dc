// Finds the "release words": the names whose value may depend on the Zig release. Code without any of them holds no
// check of the release, and is not evaluated at all.

import { Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import { hasBetween } from "../../../src/base/sorted.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Binding, BindingKind } from "../../../src/semantic/model.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant, isWord } from "../../../src/syntax/queries.js";
import { dependsOnRelease } from "./outcomes.js";

const PROBES = ["@hasDecl", "@hasField"];

/** A version check is recognized only if it uses one of these names, either directly or through other declarations. */
export const FIRST_WORDS: readonly string[] = ["zig_version", "zig_version_string", "hasFn", "hasMethod", ...PROBES];

export function isProbe(tokens: Tokens, token: Token): boolean {
  return PROBES.some((name) => tokens.spells(token, name));
}

/** Returns the names that a text asks for in calls such as `@hasDecl(lib, "open")`. */
export function namesProbedIn(text: string): string[] {
  return Array.from(text.matchAll(/@has(?:Decl|Field)\([^;]{1,200}?,\s*"(\w+)"/g), ([, name]) => name);
}

export function patternFor(words: Iterable<string>): RegExp {
  const escaped = Array.from(words, (word) => word.replace(/[^\w@]/g, "\\$&"));
  return new RegExp(`(?<![\\w@])(?:${escaped.join("|")})\\b`, "g");
}

export interface ReleaseWords {
  /** The tokens of the file that spell a release word, in order. */
  readonly mentions: readonly Token[];
  /** The names of the file's container-level constants and functions whose values may depend on the release. */
  readonly declared: readonly string[];
}

/** Finds the release words of a file: the `known` ones, and the constants and functions that are computed from them. */
export function releaseWordsIn(unit: Unit, known: Iterable<string>): ReleaseWords {
  const { tokens, liveness } = unit.file;
  const words = new Set(known);
  const declared: string[] = [];
  const judged = new Set<Binding>();
  for (;;) {
    const mentions = [...words].flatMap((word) => tokens.occurrences.of(word)).sort((a, b) => a - b);
    const { size } = words;
    for (const binding of mentions.length > 0 ? liveness.bindings : []) {
      const { node, name, kind } = binding;
      if (judged.has(binding) || !hasBetween(mentions, name, node.last)) continue;
      judged.add(binding);
      if (!mayTellRelease(unit, node)) continue;
      words.add(tokens.name(name));
      if (kind === BindingKind.Declaration) declared.push(tokens.name(name));
    }
    if (words.size === size) return { mentions, declared };
  }
}

function mayTellRelease(unit: Unit, declaration: Node): boolean {
  const { tokens } = unit.file;
  if (declaration.kind === Kind.Function) {
    // A function such as `atLeast(15)` cannot be evaluated without its arguments. It is assumed to be a version check
    // if it returns `bool` and each parameter is `comptime`, an integer or a version.
    const takesConstants = declaration.params.every(
      ({ first, type }) =>
        tokens.tags[first] === Tag.Comptime || (type && /^[ui]\d+$|size$|Version$/.test(tokens.slice(type.last))),
    );
    if (declaration.params.length > 0) return takesConstants && isWord(tokens, declaration.returnType, "bool");
    return declaration.body !== undefined && dependsOnRelease(unit, declaration.body);
  }
  const value = declaration.kind === Kind.VarDecl && isConstant(tokens, declaration) ? declaration.value : undefined;
  if (value?.kind === Kind.Init && value.named) return value.elements.some((field) => dependsOnRelease(unit, field));
  return value !== undefined && dependsOnRelease(unit, value);
}
